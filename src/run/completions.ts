import { lazily } from '../core/build.js';
import { nodeOf, type Node } from '../core/node.js';
import { UNIT } from '../core/outcome.js';
import { Crashed, Rejected, Resolved, type Settled } from '../core/state.js';
import { chained } from '../core/steps.js';
import type { AnyFuture, ReasonOf, ValueOf } from '../core/types.js';
import { concurrencyOf, expectItems, pool, type ConcurrencyOptions, type Items } from '../operators/pool.js';
import { expectGroup, expectMember } from '../operators/shape.js';
import { finalized } from '../runtime/finalize.js';
import { channel } from '../shared/channel.js';
import { FINISHED, iterate, type Pull } from '../shared/iterate.js';
import { latch, type Latch } from '../shared/latch.js';
import { start, type Execution } from './start.js';

type AnySettled = Settled<unknown, unknown>;

function completing(futures: Items<unknown>, concurrency: number): AsyncIterator<AnySettled> {
  // A job keeps its slot until its state is taken, so a slow loop slows the source and nothing piles up.
  const finished = channel<[state: AnySettled, taken: Latch]>(Infinity);
  const job = (member: unknown): Node =>
    chained(nodeOf(expectMember('completions', member).fold(Rejected, Resolved)), (state: AnySettled) => {
      const taken = latch();
      return finished.put([state, taken]).chain(() => taken.future);
    });
  const work = finalized(pool('completions', futures, concurrency, job), () => void finished.close());

  let execution: Execution<never, unknown> | undefined;
  const take = finished.take.map(([value, taken]): IteratorYieldResult<AnySettled> => {
    taken.settle(UNIT);
    return { done: false, value };
  });
  const pull: Pull<AnySettled> = lazily(() => {
    const { result } = (execution ??= start(work));
    // The result is waited on for its crash.
    return take.chainRej(() => result.fold(finish, finish));
  });
  return iterate(pull, async () => {
    await execution?.cancel();
    if (execution && Crashed.is(execution.state)) throw execution.state.exception;
  });
}

function finish(): IteratorReturnResult<undefined> {
  return FINISHED;
}

/**
 * An async iterable of the Futures' states, in the order that they finish. Each loop over it is a new run. Leaving the
 * loop cancels the rest and waits for their cleanup. A crash does the same, and is thrown from the loop.
 *
 * @example
 * const states = [];
 * for await (const state of completions([after(20)('slow'), rejectAfter(1)('quick')])) states.push(state);
 * states; // => [Rejected('quick'), Resolved('slow')]
 */
export function completions<F extends AnyFuture>(
  futures: Items<F>,
  options?: ConcurrencyOptions,
): AsyncIterable<Settled<ReasonOf<F>, ValueOf<F>>>;
export function completions(futures: Items<AnyFuture>, options?: ConcurrencyOptions): AsyncIterable<AnySettled> {
  expectItems('completions', futures);
  if (Array.isArray(futures)) expectGroup('completions', futures);
  const concurrency = concurrencyOf('completions', options, Infinity);
  return { [Symbol.asyncIterator]: () => completing(futures, concurrency) };
}
