import { lazily } from '../core/build.js';
import { nodeOf, type Node } from '../core/node.js';
import { isCrash, resolved, UNIT } from '../core/outcome.js';
import { Rejected, Resolved, type Settled } from '../core/state.js';
import { chained, mapped } from '../core/steps.js';
import type { AnyFuture, ReasonOf, ValueOf } from '../core/types.js';
import { concurrencyOf, expectItems, pool, type ConcurrencyOptions, type Items } from '../concurrent/pool.js';
import { expectGroup, expectMember } from '../concurrent/shape.js';
import { detached } from '../runtime/detached.js';
import { channel } from '../shared/channel.js';
import { FINISHED, iterate } from '../shared/iterate.js';
import { latch } from '../shared/latch.js';
import { keepUnread, newMark } from './unread.js';

type AnySettled = Settled<unknown, unknown>;

function completing(futures: Items<unknown>, concurrency: number): AsyncIterator<AnySettled> {
  const finished = channel<Node>(Infinity);
  const job = (member: unknown): Node =>
    chained(nodeOf(expectMember('completions', member).fold(Rejected, Resolved)), (value) => {
      // A job keeps its slot until its state is taken, so a slow loop slows the source and nothing piles up.
      const taken = latch();
      return chained(
        nodeOf(finished.put(mapped(UNIT, () => (taken.settle(UNIT), { done: false, value })))),
        () => taken.awaited,
      );
    });

  const markRead = newMark();
  const result = latch(markRead);
  const [start, stop] = detached(
    pool('completions', futures, concurrency, job),
    (outcome) => {
      keepUnread(outcome, result, markRead);
      result.settle(isCrash(outcome) ? outcome : resolved(FINISHED));
      finished.close();
    },
    UNIT,
  );

  let pulls = 0;
  const take = finished.take.chain(nodeOf).chainRej(() => result.awaited);
  return iterate(
    lazily(() => (pulls++ ? take : chained(start, () => take))),
    lazily(() => (pulls ? chained(stop, () => result.awaited) : UNIT)),
  );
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
