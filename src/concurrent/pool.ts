// The sliding pool behind every operator that runs many Futures.
import type { Node } from '../core/node.js';
import { isResolved } from '../core/outcome.js';
import { expectCount, expectOptions } from '../core/refuse.js';
import { leaving } from '../streams/closing.js';
import { isPlainArray } from '../streams/items.js';
import { SyncReader } from '../streams/iterators.js';
import { mustWait, type Consumer, type Offer, type Reader } from '../streams/reader.js';
import type { Agenda } from '../runtime/agenda.js';
import { runChildren, type Child, type Plan } from '../runtime/group.js';
import { lazily } from '../runtime/lazily.js';

export interface ConcurrencyOptions {
  /** How many run at once: a whole number from 1, or `Infinity`. */
  readonly concurrency?: number | undefined;
}

export function concurrencyOf(name: string, options: ConcurrencyOptions | undefined, otherwise: number): number {
  if (options === undefined) return otherwise;
  const { concurrency = otherwise } = expectOptions(name, options, ['concurrency']);
  return expectCount(name, 'concurrency', concurrency);
}

/** What a pool does with its items. It serves one run. */
export interface Jobs {
  /** The Future for an item, by its position in the input. It may throw. */
  job(item: unknown, position: number): Node;
  /** Takes a job's resolve or rejection. Returns the answer if that decides it, and nothing to go on. */
  collect(outcome: Node, position: number): Node | undefined;
  /** What to go on with when every job has ended with no answer. */
  finish(): Node;
}

/** The key of the child that waits for the next item. A job's key is its position. */
const PULLER = -1;

/** The child accepts the item, as it is never started if the read has canceled the run. */
function accepting(offer: Offer, job: Node): Node {
  return lazily((_, agenda) => {
    offer.accept(agenda);
    return job;
  });
}

/**
 * Runs a job for each item, as slots free up. A read that has to wait is a child too, and holds the slot that its job
 * will take. After an early end the items are closed, once the jobs have cleaned up.
 */
export class Pool implements Plan {
  private reader: Reader | undefined = undefined;
  private state: 'reading' | 'pulling' | 'finished' = 'reading';
  private position = 0;

  constructor(
    private readonly open: () => Reader,
    readonly limit: number,
    private readonly jobs: Jobs,
  ) {}

  next(group: Consumer, agenda: Agenda): Child | undefined {
    if (this.state !== 'reading') return undefined;
    this.reader ??= this.open();
    // Opening the items may have canceled the run.
    if (group.interrupted) return undefined;
    const step = this.reader.read(group, agenda);
    if (mustWait(step)) {
      this.state = 'pulling';
      return { future: step, key: PULLER };
    }
    if (step.done) {
      this.state = 'finished';
      return undefined;
    }
    const key = this.position++;
    const job = this.jobs.job(step.value, key);
    return { future: step.offer === undefined ? job : accepting(step.offer, job), key };
  }

  collect(outcome: Node, key: number): Node | undefined {
    if (key !== PULLER) return this.jobs.collect(outcome, key);
    if (!isResolved(outcome)) return outcome;
    this.state = 'reading';
    return undefined;
  }

  finish(): Node {
    return this.jobs.finish();
  }

  close(outcome: Node): Node | undefined {
    return this.state === 'finished' ? undefined : this.reader?.close(leaving(outcome));
  }
}

/** An array never waits and has nothing to close. Reading it by index, with no reader, saves a sixth of `all`'s time. */
class ArrayPool implements Plan {
  private position = 0;
  /** As with its iterator, what is added to the array counts until its end has been seen. */
  private isFinished = false;

  constructor(
    private readonly items: readonly unknown[],
    readonly limit: number,
    private readonly jobs: Jobs,
  ) {}

  next(): Child | undefined {
    this.isFinished ||= this.position >= this.items.length;
    if (this.isFinished) return undefined;
    const key = this.position++;
    return { future: this.jobs.job(this.items[key], key), key };
  }

  collect(outcome: Node, key: number): Node | undefined {
    return this.jobs.collect(outcome, key);
  }

  finish(): Node {
    return this.jobs.finish();
  }
}

/** The plan for one run over a group. That never has to be waited for, so `all` bundles no reader of streams. */
export function poolOf(name: string, group: Iterable<unknown>, limit: number, jobs: Jobs): Plan {
  if (isPlainArray(group)) return new ArrayPool(group, limit, jobs);
  return new Pool(() => new SyncReader(name, group[Symbol.iterator]()), limit, jobs);
}

/** A Future that runs a pool. It is for one run. */
export function pooled(plan: Plan): Node {
  return lazily((fiber, agenda) => runChildren(plan, fiber, agenda));
}
