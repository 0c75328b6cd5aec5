import { draining, type Job } from '../concurrent/jobs.js';
import type { Node } from '../core/node.js';
import { isResolved, UNIT } from '../core/outcome.js';
import { expectCount, expectOptions, refuse } from '../core/refuse.js';
import { chained } from '../core/steps.js';
import type { AnyFuture, ReasonOf, ValueOf } from '../core/types.js';
import { leaving, withVerdict } from '../streams/closing.js';
import { expectItems, notItems, readerOf, type Items } from '../streams/items.js';
import { FINISHED, itemStep, type Closing, type Consumer, type Reader, type Step } from '../streams/reader.js';
import type { Agenda } from '../runtime/agenda.js';
import { Background } from '../runtime/background.js';
import { finalized } from '../runtime/finalize.js';
import { lazily } from '../runtime/lazily.js';
import { Wait } from '../runtime/wait.js';
import { calling, runJobs } from './drain.js';
import { sourceOf } from './type-rep.js';
import type { Source } from './types.js';
import { awaitWork } from './work.js';

export interface MapEachOptions {
  /** How many jobs run, or hold a value that has not been taken: a whole number from 1, or `Infinity`. It is 1 unless given. */
  readonly concurrency?: number | undefined;
  /** Whether the values come in the items' order, or as they finish. They do unless this is `false`. */
  readonly ordered?: boolean | undefined;
}

interface Finished {
  readonly value: unknown;
  /** The job keeps its slot by waiting on this. */
  readonly slot: Wait;
}

class MapEachReader implements Reader {
  /** By their place in the output. */
  private readonly values = new Map<number, Finished>();
  private started = 0;
  private finished = 0;
  private taken = 0;
  /** The slot of the value that was taken last. The next read frees it, so no job starts for a reader that has left. */
  private lastSlot: Wait | undefined = undefined;
  private closing: Closing | undefined = undefined;
  /** Whether the items are still this reader's to close. The work may be canceled before its first step. */
  private isUnread = true;
  private readonly work: Background;

  constructor(
    private readonly items: Reader,
    call: Job,
    limit: number,
    isOrdered: boolean,
  ) {
    const job: Job = (item, position) => {
      this.started++;
      return chained(call(item, position), (value) => this.keep(isOrdered ? position : this.finished, value));
    };
    const open = (): Reader => {
      this.isUnread = false;
      return {
        read: (consumer, agenda) => items.read(consumer, agenda),
        close: (closing) => items.close(limit === 1 ? this.withOwnVerdict(closing) : closing),
      };
    };
    this.work = new Background(lazily(() => runJobs(open, limit, draining(job))));
  }

  private get isIdle(): boolean {
    return this.started === this.finished;
  }

  /** A job that only keeps its slot has nothing to clean up. So a Source that recurses on the last value keeps none. */
  get isSpent(): boolean | undefined {
    const { outcome } = this.work;
    if (this.values.size > 0) return false;
    return outcome === undefined ? this.isIdle && this.items.isSpent : isResolved(outcome);
  }

  get isClosing(): boolean | undefined {
    return this.closing !== undefined || (this.isIdle && this.items.isClosing);
  }

  private keep(place: number, value: unknown): Node {
    this.finished++;
    return lazily((fiber, agenda) => {
      const slot = new Wait('inOwnContext');
      this.values.set(place, { value, slot });
      if (place === this.taken) this.work.notify(agenda);
      return fiber.suspend(slot, agenda);
    });
  }

  read(_consumer: Consumer, agenda: Agenda): Step | Node {
    const { work, closing } = this;
    this.lastSlot?.settle(UNIT, agenda);
    const next = this.values.get(this.taken);
    this.lastSlot = next?.slot;
    if (next !== undefined) {
      this.values.delete(this.taken++);
      return itemStep(next.value);
    }
    // Jobs that have been canceled give no more values.
    return closing !== undefined && work.outcome === undefined ? FINISHED : awaitWork(work, closing !== undefined);
  }

  /** The one job has been canceled. If it was only keeping its slot, its item is handled when its value is. */
  private withOwnVerdict(byJob: Closing): Closing {
    const { closing, values } = this;
    if (closing === undefined || (values.size === 0 && this.lastSlot === undefined)) return byJob;
    const verdict = (): boolean | undefined => (values.size > 0 ? false : this.lastSlot === undefined || undefined);
    return { ...byJob, wasHandled: chained(closing.drainUntil, () => withVerdict(closing, verdict).wasHandled) };
  }

  close(closing: Closing): Node {
    const { work } = this;
    this.closing = closing;
    const endWait = lazily((_, agenda) => {
      work.notify(agenda);
      return work.join();
    });
    const closeUnread = (): Node | undefined =>
      this.isUnread ? this.items.close(leaving(closing.outcome)) : undefined;
    return finalized(
      chained(work.cancel(), () => endWait),
      closeUnread,
    );
  }
}

/**
 * A Source of the values of `f`'s Futures, with up to `concurrency` running at once. A finished value keeps its slot
 * until the reader has taken it and comes back, so a slow reader slows the items and nothing piles up. A rejection or an
 * early end cancels the running jobs, and closes the items.
 *
 * @example
 * const doubled = mapEach((ms: number) => after(ms)(ms * 2), { concurrency: 2 })([10, 5, 1]);
 * await promise(traverse(resolve)(doubled)); // => [20, 10, 2]
 */
export function mapEach<X, F extends AnyFuture>(
  f: (item: X) => F,
  options?: MapEachOptions,
): <E = never>(items: Source<E, X> | Items<X>) => Source<E | ReasonOf<F>, ValueOf<F>> {
  const call = calling('mapEach', f);
  const { concurrency = 1, ordered = true } = expectOptions('mapEach', notItems('mapEach', options), [
    'concurrency',
    'ordered',
  ]);
  const limit = expectCount('mapEach', 'concurrency', concurrency);
  if (typeof ordered !== 'boolean') refuse('mapEach', 'ordered to be true or false', ordered);
  return (given) => {
    const items = expectItems('mapEach', given);
    return sourceOf('mapEach', (depth) => new MapEachReader(readerOf('mapEach', items, depth), call, limit, ordered));
  };
}
