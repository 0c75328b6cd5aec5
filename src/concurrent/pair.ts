// Two Futures at once. In each operator the Future given last starts first, as it is the one being piped.
import { derived, operator } from '../core/build.js';
import { Kind } from '../core/kind.js';
import type { Node } from '../core/node.js';
import { resolved } from '../core/outcome.js';
import { expectFuture, firstFuture, type Callback } from '../core/refuse.js';
import { asFunction, chained, mapped } from '../core/steps.js';
import type { Future } from '../core/types.js';
import { RACE } from '../runtime/group.js';
import { Gathering } from './jobs.js';
import { pooled, poolOf } from './pool.js';

/** Runs both at once, and goes on with `onBoth` of their values. */
function pair(name: string, futures: [Node, Node], onBoth: (values: unknown[]) => Node): Node {
  return chained(
    pooled(poolOf(name, futures, 2, new Gathering((future) => expectFuture(name, future), Kind.Resolved))),
    onBoth,
  );
}

/**
 * `race(b)(a)` starts `a`, then `b`, and settles as the first of them does. It goes on once the loser is canceled and
 * has cleaned up. If `a` needs no wait, `b` never starts.
 *
 * @example
 * await promise(race(after(5)('hare'))(after(50)('tortoise'))); // => 'hare'
 */
export function race<E, A>(rival: Future<E, A>, ...rest: []): <E2, B>(future: Future<E2, B>) => Future<E | E2, A | B> {
  return operator(RACE, firstFuture('race', rival, rest));
}

const BOTH = /*#__PURE__*/ derived<Node>('both', (left, right) =>
  pair('both', [right, left], (values) => resolved(values.reverse())),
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
  return operator(BOTH, firstFuture('both', left, rest));
}

export function applying(name: string, argument: Node): (functions: unknown) => Node {
  const check = (f: unknown): Callback => asFunction(name, f);
  const op = derived('pap', (_, functions) =>
    pair(name, [mapped(functions, check), argument], ([f, value]) => mapped(resolved(value), check(f))),
  );
  return operator(op, argument);
}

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
  return applying('pap', firstFuture('pap', argument, rest));
}
