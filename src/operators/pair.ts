// Two Futures at once. In each operator the Future given last starts first, as it is the one being piped.
import { withFuture } from '../core/build.js';
import type { Node, Op } from '../core/node.js';
import { isResolved, resolved } from '../core/outcome.js';
import { asFunction, mapped } from '../core/steps.js';
import type { Future } from '../core/types.js';
import { concurrent, RACE, type Plan } from '../runtime/group.js';

/**
 * `race(b)(a)` starts `a`, then `b`, and settles as the first of them does. It goes on once the loser is canceled and
 * has cleaned up. If `a` needs no wait, `b` never starts.
 *
 * @example
 * await promise(race(after(5)('hare'))(after(50)('tortoise'))); // => 'hare'
 */
export function race<E, A>(rival: Future<E, A>, ...rest: []): <E2, B>(future: Future<E2, B>) => Future<E | E2, A | B> {
  return withFuture(RACE, rival, rest);
}

function joining(first: Node, second: Node, join: (first: unknown, second: unknown) => Node): Plan {
  const children = [first, second];
  const values: unknown[] = [undefined, undefined];
  return {
    limit: 2,
    next: (index) => children[index],
    collect: (outcome, index) => (isResolved(outcome) ? void (values[index] = outcome.a) : outcome),
    finish: () => join(values[0], values[1]),
  };
}

const BOTH = /*#__PURE__*/ concurrent<Node>('both', 1, ({ a: left, source: right }) =>
  joining(right, left, (b, a) => resolved([a, b])),
);

/**
 * `both(left)(right)` starts `right`, then `left`, and resolves with `[left, right]`. A rejection cancels the other.
 *
 * @example
 * await promise(both(after(5)('tea'))(resolve(2))); // => ['tea', 2]
 */
export function both<E, A>(
  left: Future<E, A>,
  ...rest: []
): <B, E2 = E>(right: Future<E2, B>) => Future<E | E2, [A, B]> {
  return withFuture(BOTH, left, rest);
}

export const PAP: Op<Node> = /*#__PURE__*/ concurrent<Node>('pap', 1, ({ a: argument, source }) =>
  joining(
    mapped(source, (f) => asFunction('pap', f)),
    argument,
    (f, value) => mapped(resolved(value), asFunction('pap', f)),
  ),
);

/**
 * Like `ap`, but `pap(argument)(functions)` runs the two at once. A rejection cancels the other.
 *
 * @example
 * await promise(pap(after(5)(21))(after(5)((n: number) => n * 2))); // => 42
 */
export function pap<E, A>(
  argument: Future<E, A>,
  ...rest: []
): <B, E2 = E>(functions: Future<E2, (value: A) => B>) => Future<E | E2, B> {
  return withFuture(PAP, argument, rest);
}
