// Many Futures at once, with a result in the shape that they came in.
import { build } from '../core/build.js';
import { Kind } from '../core/kind.js';
import { define, nodeOf, type Node, type Op } from '../core/node.js';
import { expectCount, expectCurried, optionsIn, refuse } from '../core/refuse.js';
import { Rejected, Resolved } from '../core/state.js';
import { mapped } from '../core/steps.js';
import type { AnyFuture, Future, ReasonOf, ValueOf } from '../core/types.js';
import { isIterable } from '../streams/items.js';
import type { Agenda } from '../runtime/agenda.js';
import type { Fiber } from '../runtime/fiber.js';
import { runChildren, type Plan } from '../runtime/group.js';
import { firstToSettle, Gathering, type Job } from './jobs.js';
import { concurrencyOf, poolOf, type ConcurrencyOptions, type Jobs } from './pool.js';
import {
  expectGroup,
  expectMember,
  open,
  type Each,
  type Group,
  type Keys,
  type MemberOf,
  type Selected,
} from './shape.js';

interface Call {
  readonly group: object;
  readonly limit: number;
}

/** `member` checks an item of the group, and gives its Future. */
type JobsOf = (member: Job, keys?: Keys) => Jobs;

function overGroup(name: string, jobsOf: JobsOf, printed = ({ group }: Call): unknown[] => [group]): Op<Call> {
  const member = (item: unknown): Node => expectMember(name, item);
  const planOf = ({ group, limit }: Call): Plan => {
    if (isIterable(group)) return poolOf(name, group, limit, jobsOf(member));
    const { members, keys } = open(group);
    return poolOf(name, members, limit, jobsOf(member, keys));
  };
  return define<Call>({
    kind: Kind.Enter,
    name,
    printed,
    enter: ({ argument }, fiber: Fiber, agenda: Agenda) => runChildren(planOf(argument), fiber, agenda),
  });
}

function together(op: Op<Call>, group: unknown, options?: ConcurrencyOptions): Node {
  const limit = concurrencyOf(op.name, options, Infinity);
  return build(op, { group: expectGroup(op.name, group), limit });
}

const values: JobsOf = (job, keys) => new Gathering(job, Kind.Resolved, keys);

const ALL = /*#__PURE__*/ overGroup('all', values);
const PARALLEL = /*#__PURE__*/ overGroup('parallel', values, ({ limit, group }) => [limit, group]);
const ALL_SETTLED = /*#__PURE__*/ overGroup('allSettled', (member, keys) =>
  values((item, position) => nodeOf(member(item, position).fold(Rejected, Resolved)), keys),
);
const ANY = /*#__PURE__*/ overGroup('any', (member, keys) => new Gathering(member, Kind.Rejected, keys));
const RACE_ALL = /*#__PURE__*/ overGroup('raceAll', firstToSettle);
const SELECT = /*#__PURE__*/ overGroup('select', (member, keys) =>
  firstToSettle((item, position) =>
    mapped(member(item, position), (value) => ({ key: keys ? keys[position] : position, value })),
  ),
);

/**
 * Resolves with every value of a tuple, iterable or record, in its shape. The first rejection cancels the rest.
 *
 * In any group, the members of an array or a record are checked at the call. Those of another iterable are checked as
 * the run pulls them, so a wrong one is a crash.
 *
 * @example
 * await promise(all({ drink: after(5)('tea'), cups: resolve(2) })); // => { drink: 'tea', cups: 2 }
 */
export function all<G extends Group<G>>(
  group: G,
  options?: ConcurrencyOptions,
): Future<ReasonOf<MemberOf<G>>, Each<G, 'value'>>;
export function all(group: unknown, ...rest: [ConcurrencyOptions?]): AnyFuture {
  return together(ALL, group, optionsIn(rest));
}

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
    return together(PARALLEL, futures, { concurrency: limit });
  };
}

/**
 * Resolves with a `Resolved` or `Rejected` state for each Future of the group. A crash cancels the rest.
 *
 * @example
 * await promise(allSettled([resolve(1), reject('no')])); // => [Resolved(1), Rejected('no')]
 */
export function allSettled<G extends Group<G>>(group: G, options?: ConcurrencyOptions): Future<never, Each<G, 'state'>>;
export function allSettled(group: unknown, ...rest: [ConcurrencyOptions?]): AnyFuture {
  return together(ALL_SETTLED, group, optionsIn(rest));
}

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

/**
 * Settles as the first Future of the group does, and cancels the rest. An empty group never settles.
 *
 * @example
 * await promise(raceAll([after(50)('slow'), after(5)('quick'), never])); // => 'quick'
 */
export function raceAll<G extends Group<G>>(group: G): Future<ReasonOf<MemberOf<G>>, ValueOf<MemberOf<G>>> {
  return together(RACE_ALL, group);
}

/**
 * Like `raceAll`, but resolves with `{ key, value }`, to tell which Future won.
 *
 * @example
 * await promise(select({ reply: after(5)('hello'), silence: sleep(50) })); // => { key: 'reply', value: 'hello' }
 */
export function select<G extends Group<G>>(group: G): Future<ReasonOf<MemberOf<G>>, Selected<G>> {
  return together(SELECT, group);
}
