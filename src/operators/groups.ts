// Many Futures at once, with a result in the shape that they came in.
import { build, derived } from '../core/build.js';
import type { Node, Op } from '../core/node.js';
import { isResolved, rejected, resolved } from '../core/outcome.js';
import { expectCount, expectCurried, refuse } from '../core/refuse.js';
import { stateOf } from '../core/state.js';
import type { AnyFuture, Future, ReasonOf, ValueOf } from '../core/types.js';
import { NEVER } from '../runtime/computation.js';
import { concurrencyOf, gathering, pool, type Collector, type ConcurrencyOptions } from './pool.js';
import { expectGroup, expectMember, open } from './shape.js';
import type { Each, Group, MemberOf, Members, Selected, Shape } from './shape.js';

function grouping(name: string, collector: (shape: Shape) => Collector): Op<Members, number> {
  return derived(name, 1, ({ a: group, b: limit }) => {
    const [members, shape] = open(group);
    return pool(name, members, limit, (member) => expectMember(name, member), collector(shape));
  });
}

function together(op: Op<Members, number>, group: unknown, options?: ConcurrencyOptions): Node {
  return build(op, expectGroup(op.name, group), concurrencyOf(op.name, options, Infinity));
}

const ALL = /*#__PURE__*/ grouping('all', ({ rebuild }) => gathering((values) => resolved(rebuild(values))));

/**
 * Resolves with every value of a tuple, iterable or record, in its shape. The first rejection cancels the rest.
 *
 * @example
 * await promise(all({ drink: after(5)('tea'), cups: resolve(2) })); // => { drink: 'tea', cups: 2 }
 */
export function all<G extends Group<G>>(
  group: G,
  options?: ConcurrencyOptions,
): Future<ReasonOf<MemberOf<G>>, Each<G, 'value'>> {
  return together(ALL, group, options);
}

const PARALLEL = /*#__PURE__*/ derived<number, readonly unknown[]>('parallel', 2, ({ a: limit, b: futures }) =>
  pool('parallel', futures, limit, (member) => expectMember('parallel', member), gathering(resolved)),
);

/**
 * Runs an array of Futures, at most `limit` at once, and resolves with their values in order. The first rejection
 * cancels the rest.
 *
 * @example
 * await promise(parallel(2)([after(10)('a'), after(5)('b'), resolve('c')])); // => ['a', 'b', 'c']
 */
export function parallel(
  limit: number,
  ...rest: []
): <E = never, A = never, F extends AnyFuture = Future<E, A>>(
  futures: readonly F[],
) => Future<ReasonOf<F>, ValueOf<F>[]> {
  expectCurried('parallel', rest);
  expectCount('parallel', 'its limit', limit);
  return (futures) => {
    if (!Array.isArray(futures)) refuse('parallel', 'an array of Futures', futures);
    expectGroup('parallel', futures);
    return build(PARALLEL, limit, futures);
  };
}

const ALL_SETTLED = /*#__PURE__*/ grouping('allSettled', ({ rebuild }) => {
  const states: unknown[] = [];
  return {
    collect: (outcome, index) => void (states[index] = stateOf(outcome, NEVER)),
    finish: () => resolved(rebuild(states)),
  };
});

/**
 * Resolves with a `Resolved` or `Rejected` state for each Future of the group. A crash cancels the rest.
 *
 * @example
 * await promise(allSettled([resolve(1), reject('no')])); // => [Resolved(1), Rejected('no')]
 */
export function allSettled<G extends Group<G>>(
  group: G,
  options?: ConcurrencyOptions,
): Future<never, Each<G, 'state'>> {
  return together(ALL_SETTLED, group, options);
}

const ANY = /*#__PURE__*/ grouping('any', ({ rebuild }) => {
  const reasons: unknown[] = [];
  return {
    collect: (outcome, index) => (isResolved(outcome) ? outcome : void (reasons[index] = outcome.a)),
    finish: () => rejected(rebuild(reasons)),
  };
});

/**
 * Resolves with the first value and cancels the rest. If all reject, it rejects with the reasons in the group's shape.
 *
 * @example
 * await promise(any([reject('no'), after(5)('tea')])); // => 'tea'
 * await promise(swap(any({ tea: reject('out'), coffee: reject('cold') }))); // => { tea: 'out', coffee: 'cold' }
 */
export function any<G extends Group<G>>(group: G): Future<Each<G, 'reason'>, ValueOf<MemberOf<G>>> {
  return together(ANY, group);
}

const RACE_ALL = /*#__PURE__*/ grouping('raceAll', () => ({ collect: (outcome) => outcome, finish: () => NEVER }));

/**
 * Settles as the first Future of the group does, and cancels the rest. An empty group never settles.
 *
 * @example
 * await promise(raceAll([after(50)('slow'), after(5)('quick'), never])); // => 'quick'
 */
export function raceAll<G extends Group<G>>(group: G): Future<ReasonOf<MemberOf<G>>, ValueOf<MemberOf<G>>> {
  return together(RACE_ALL, group);
}

const SELECT = /*#__PURE__*/ grouping('select', ({ keyAt }) => ({
  collect: (outcome, index) => (isResolved(outcome) ? resolved({ key: keyAt(index), value: outcome.a }) : outcome),
  finish: () => NEVER,
}));

/**
 * Like `raceAll`, but resolves with `{ key, value }`, to tell which Future won.
 *
 * @example
 * await promise(select({ reply: after(5)('hello'), silence: sleep(50) })); // => { key: 'reply', value: 'hello' }
 */
export function select<G extends Group<G>>(group: G): Future<ReasonOf<MemberOf<G>>, Selected<G>> {
  return together(SELECT, group);
}
