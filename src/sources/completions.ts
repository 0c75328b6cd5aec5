import { draining } from '../concurrent/jobs.js';
import { concurrencyOf, Pool, pooled, type ConcurrencyOptions } from '../concurrent/pool.js';
import { expectGroup, expectMember } from '../concurrent/shape.js';
import { asCrash, isCrashed, joined } from '../core/crash.js';
import { nodeOf, type Node } from '../core/node.js';
import { isRejected, resolved, UNIT } from '../core/outcome.js';
import { refuse } from '../core/refuse.js';
import { Rejected, Resolved, type Settled } from '../core/state.js';
import { branched, chained } from '../core/steps.js';
import type { AnyFuture, ReasonOf, ValueOf } from '../core/types.js';
import { isItems, readerOf, type Items } from '../streams/items.js';
import { iterate, LAST_RESULT } from '../streams/iterate.js';
import { ResultReader } from '../streams/results.js';
import { Detached } from '../runtime/detached.js';
import { Latch } from '../runtime/latch.js';
import { lazily } from '../runtime/lazily.js';
import { channel } from '../shared/channel.js';
import { keepUnread, newMarkRead } from '../runtime/unread.js';

type AnySettled = Settled<unknown, unknown>;

interface Completion {
  readonly state: unknown;
  /** A job keeps its slot until its state is taken, so a slow loop slows the source and nothing piles up. */
  readonly taken: Latch;
}

function completing(futures: Items<unknown>, concurrency: number): AsyncIterator<AnySettled> {
  const finished = channel<Completion>(Infinity);
  const job = (member: unknown): Node =>
    chained(nodeOf(expectMember('completions', member).fold(Rejected, Resolved)), (state) => {
      const taken = new Latch();
      return chained(nodeOf(finished.put({ state, taken })), () => taken.awaited);
    });

  const markRead = newMarkRead();
  let isReported = false;
  const result = new Latch(() => {
    isReported = true;
    markRead();
  });
  const pool = new Pool(() => readerOf('completions', futures), concurrency, draining(job));
  const work = new Detached(pooled(pool), (ending) => {
    // Only a Source of Futures rejects. As with any other items that fail, the loop throws.
    const outcome = joined(isRejected(ending) ? asCrash(ending) : ending);
    if (isCrashed(outcome)) keepUnread(outcome.argument.error, result, markRead);
    result.settle(isCrashed(outcome) ? outcome : resolved(LAST_RESULT));
    finished.close();
  });

  // As with a generator, a crash is thrown once, and the iterator is done from then on.
  const end = (): Node => (isReported ? resolved(LAST_RESULT) : result.awaited);
  const take = branched(nodeOf(finished.take), end, ({ state, taken }: Completion) => {
    taken.settle(UNIT);
    return resolved({ done: false, value: state });
  });

  let isStarted = false;
  let isClosed = false;
  const next = lazily(() => {
    if (isClosed) return resolved(LAST_RESULT);
    if (isStarted) return take;
    isStarted = true;
    return work.start(take);
  });
  const close = lazily(() => {
    isClosed = true;
    return isStarted ? work.stop(lazily(end)) : UNIT;
  });
  return iterate(next, close, () => new ResultReader(next, () => close));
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
  if (!isItems(futures)) refuse('completions', 'an iterable or an async iterable', futures);
  if (Array.isArray(futures)) expectGroup('completions', futures);
  const concurrency = concurrencyOf('completions', options, Infinity);
  return { [Symbol.asyncIterator]: () => completing(futures, concurrency) };
}
