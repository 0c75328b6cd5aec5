// Feeds a group from an iterator, one item for each free slot. As in a loop, one that finished or threw is not closed.
import { Node, nodeOf, type Ending } from '../core/node.js';
import { resolved, rethrow } from '../core/outcome.js';
import { expectStep } from '../core/refuse.js';
import { chained } from '../core/steps.js';
import { NEVER } from '../runtime/computation.js';
import { raise, toError } from '../runtime/crash.js';
import { finalized } from '../runtime/finalize.js';
import { concurrent, type Plan } from '../runtime/group.js';
import { AS_FUTURES, FINISHED, type Steerable } from '../shared/iterate.js';
import { awaiting } from '../outside/promises.js';
import { timer } from '../operators/time.js';

/** The part of a plan that does not depend on where the items come from. */
export type Collector = Omit<Required<Plan>, 'next'>;

type Job<T> = (item: T) => Node;

export function feed<T>(name: string, items: Iterable<T>, job: Job<T>, collector: Collector): Node {
  let iterator: Iterator<T, unknown> | undefined;
  let done = false;
  const next = (): Node | undefined => {
    if (done) return undefined;
    // Stays set if the iterator throws.
    done = true;
    const step = expectStep(name, (iterator ??= items[Symbol.iterator]()).next());
    if (step.done) return undefined;
    done = false;
    return job(step.value);
  };
  // The spread comes last. With it first, V8 keeps each run's garbage until a full collection, and a pool is half as fast.
  return finalized(new Node(concurrent({ next, ...collector })), () => void (done || iterator!.return?.()));
}

/**
 * How long closing waits on a pull that is still unanswered. An async generator or a stream takes no `return` until it
 * has answered, and if it is idle it never will: waiting without end would hold up every outer finalizer.
 */
const PATIENCE_MS = 100;

/** A failure of the iterator is a crash: the operator's type has no such reason. */
export function feedAsync<T>(name: string, items: AsyncIterable<T>, job: Job<T>, collector: Collector): Node {
  let iterator: (AsyncIterator<T, unknown> & Partial<Steerable>) | undefined;
  /** The latest step. There is none from the start of a pull until the group has seen its end. */
  let step: IteratorResult<T, unknown> | undefined = { done: false, value: undefined! };
  /** The latest call of `next`. It outlives a pull that is canceled. */
  let asked: Promise<unknown> | undefined;
  /** Its answer, as soon as there is one. */
  let answer: IteratorResult<T, unknown> | undefined;

  const settled = (call: () => unknown): Node => nodeOf(awaiting(name, call).mapRej(rethrow));
  const ask = async (): Promise<unknown> => {
    answer = undefined;
    try {
      return (answer = expectStep(name, await iterator!.next()));
    } catch (thrown) {
      answer = FINISHED;
      // The same Error each time that it is reported, so that it counts as one crash.
      throw toError(thrown);
    }
  };

  // A pull is a child too, and holds the slot that its job will take. So even children pull, and odd ones are jobs.
  const next = (index: number): Node | undefined => {
    if (!step || step.done) return undefined;
    if (index % 2) return job(step.value);
    step = undefined;
    iterator ??= items[Symbol.asyncIterator]();
    return iterator[AS_FUTURES]?.[0] ?? settled(() => (asked = ask()));
  };
  const collect = (ending: Ending, value: typeof step, index: number): boolean =>
    index % 2 ? collector.collect(ending, value, index >> 1) : !!(step = value);

  const close = (): Node => {
    const calls = [asked!, (async () => answer?.done || iterator!.return?.())()];
    const closed = chained(
      settled(() => Promise.allSettled(calls)),
      () =>
        finalized(
          settled(() => asked),
          () => settled(() => calls[1]),
        ),
    );
    const giveUp = (): Node =>
      answer ? NEVER : resolved(calls.map((call) => call.catch((thrown) => raise(toError(thrown)))));
    return answer ? closed : nodeOf(closed.concat(timer(PATIENCE_MS, giveUp)));
  };
  return finalized(new Node(concurrent({ next, ...collector, collect })), () =>
    step?.done ? undefined : (iterator?.[AS_FUTURES]?.[1] ?? (asked && close())),
  );
}
