import { draining, type Job } from '../concurrent/jobs.js';
import { Kind } from '../core/kind.js';
import type { Node } from '../core/node.js';
import { UNIT } from '../core/outcome.js';
import { expectCount, expectOptions, refuse } from '../core/refuse.js';
import { chained } from '../core/steps.js';
import type { AnyFuture, ReasonOf, ValueOf } from '../core/types.js';
import { expectItems, readerOf, type Items } from '../streams/items.js';
import { itemStep, type Asker, type Reader, type Step } from '../streams/reader.js';
import type { Agenda } from '../runtime/agenda.js';
import { Background } from '../runtime/background.js';
import { finalized } from '../runtime/finalize.js';
import { lazily } from '../runtime/lazily.js';
import { Wait } from '../runtime/wait.js';
import { awaitWork } from './closing.js';
import { calling, runJobs } from './drain.js';
import { sourceOf } from './type-rep.js';
import type { Source } from './types.js';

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
  private finished = 0;
  private taken = 0;
  /** The slot of the value that was taken last. The next read frees it, so no job starts for a reader that has left. */
  private lastSlot: Wait | undefined = undefined;
  private isClosed = false;
  /** Whether the items are still this reader's to close. The work may be canceled before its first step. */
  private isUnread = true;
  private readonly work: Background;

  constructor(
    private readonly items: Reader,
    call: Job,
    limit: number,
    isOrdered: boolean,
  ) {
    const job: Job = (item, position) =>
      chained(call(item, position), (value) => this.keep(isOrdered ? position : this.finished++, value));
    const open = (): Reader => {
      this.isUnread = false;
      return items;
    };
    this.work = new Background(lazily(() => runJobs(open, limit, draining(job))));
  }

  get isSpent(): boolean {
    return this.values.size === 0 && this.work.outcome?.op.kind === Kind.Resolved;
  }

  private keep(place: number, value: unknown): Node {
    return lazily((fiber, agenda) => {
      const slot = new Wait('inOwnContext');
      this.values.set(place, { value, slot });
      if (place === this.taken) this.work.notify(agenda);
      // With no job left to hold back, the work may end. So a Source that recurses on the last value keeps nothing of it.
      return this.items.isSpent ? UNIT : fiber.suspend(slot, agenda);
    });
  }

  read(_asker: Asker, agenda: Agenda): Step | Node {
    this.lastSlot?.settle(UNIT, agenda);
    const next = this.values.get(this.taken);
    this.lastSlot = next?.slot;
    if (next === undefined) return awaitWork(this.work, this.isClosed);
    this.values.delete(this.taken++);
    return itemStep(next.value);
  }

  close(outcome: Node): Node | undefined {
    this.isClosed = true;
    const closeUnread = (): Node | undefined => (this.isUnread ? this.items.close(outcome) : undefined);
    return this.work.isStarted ? finalized(this.work.stop(), closeUnread) : closeUnread();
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
  const { concurrency = 1, ordered = true } = expectOptions('mapEach', options, ['concurrency', 'ordered']);
  const limit = expectCount('mapEach', 'concurrency', concurrency);
  if (typeof ordered !== 'boolean') refuse('mapEach', 'ordered to be true or false', ordered);
  return (given) => {
    const items = expectItems('mapEach', given);
    return sourceOf('mapEach', (depth) => new MapEachReader(readerOf('mapEach', items, depth), call, limit, ordered));
  };
}
