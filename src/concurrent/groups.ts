// Many Futures at once, with a result in the shape that they came in.
import { derived } from '../core/build.js';
import { Code, nodeOf, type Ending, type Node } from '../core/node.js';
import { outcomeOf } from '../core/outcome.js';
import { expectCount, expectCurried, refuse } from '../core/refuse.js';
import { Rejected, Resolved } from '../core/state.js';
import type { AnyFuture, Future, ReasonOf, ValueOf } from '../core/types.js';
import { NEVER } from '../runtime/computation.js';
import { concurrencyOf, pool, type ConcurrencyOptions } from './pool.js';
import {
  expectGroup,
  expectMember,
  open,
  reshape,
  type Each,
  type Group,
  type MemberOf,
  type Members,
  type Selected,
} from './shape.js';

/**
 * Runs the group for as long as its members end as `expected`, and if all do, ends that way with their results.
 * No member ends as Canceled, so that asks for the first to settle.
 */
function together(
  name: string,
  group: Members,
  expected: Ending,
  options?: ConcurrencyOptions,
  adapt?: (member: Node, key: PropertyKey) => AnyFuture,
): Node {
  const limit = concurrencyOf(name, options, Infinity);
  const run = (): Node => {
    const [members, keys] = open(group);
    let index = 0;
    const job = (item: unknown): Node => {
      const member = expectMember(name, item);
      return adapt ? nodeOf(adapt(member, keys ? keys[index++]! : index++)) : member;
    };
    return pool(name, members, limit, job, expected, (results) =>
      expected === Code.Canceled ? NEVER : outcomeOf(expected, reshape(results, keys)),
    );
  };
  return derived(name, run, expectGroup(name, group));
}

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
  return together('all', group, Code.Resolved, options);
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
    const run = Array.isArray(futures)
      ? together('parallel', futures, Code.Resolved, { concurrency: limit })
      : refuse('parallel', 'an array of Futures', futures);
    return derived('parallel', () => run, limit, futures);
  };
}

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
  return together('allSettled', group, Code.Resolved, options, (member) => member.fold(Rejected, Resolved));
}

/**
 * Resolves with the first value and cancels the rest. If all reject, it rejects with the reasons in the group's shape.
 *
 * @example
 * await promise(any([reject('no'), after(5)('tea')])); // => 'tea'
 * await promise(swap(any({ tea: reject('out'), coffee: reject('cold') }))); // => { tea: 'out', coffee: 'cold' }
 */
export function any<G extends Group<G>>(group: G): Future<Each<G, 'reason'>, ValueOf<MemberOf<G>>> {
  return together('any', group, Code.Rejected);
}

/**
 * Settles as the first Future of the group does, and cancels the rest. An empty group never settles.
 *
 * @example
 * await promise(raceAll([after(50)('slow'), after(5)('quick'), never])); // => 'quick'
 */
export function raceAll<G extends Group<G>>(group: G): Future<ReasonOf<MemberOf<G>>, ValueOf<MemberOf<G>>> {
  return together('raceAll', group, Code.Canceled);
}

/**
 * Like `raceAll`, but resolves with `{ key, value }`, to tell which Future won.
 *
 * @example
 * await promise(select({ reply: after(5)('hello'), silence: sleep(50) })); // => { key: 'reply', value: 'hello' }
 */
export function select<G extends Group<G>>(group: G): Future<ReasonOf<MemberOf<G>>, Selected<G>> {
  return together('select', group, Code.Canceled, undefined, (member, key) => member.map((value) => ({ key, value })));
}
