// Work that goes on beside its owner, and the waits that tasks end for each other with no microtask between.
import { lazy, resolve } from './sequence.js';
import { cancel, CANCELED, ended, Model, resolved, Task } from './task.js';

/** One wait of one task. */
export class Pause {
  private outcome;
  private task;

  private get isOver() {
    return !!(this.outcome || this.task?.interrupted);
  }

  readonly future = new Model((task) => this.wait(task));

  private *wait(task) {
    this.task = task;
    while (!this.isOver) yield;
    return (this.outcome ??= CANCELED);
  }

  /** The waiter goes on when the running task rests or, if `how` is 'wake', inside this call. */
  end(how = 'wakeSoon') {
    if (this.isOver) return;
    this.outcome = resolved();
    this.task?.[how]();
  }
}

export class Worker {
  isStarted = false;
  outcome;
  private isTaken = false;
  private readonly owner = new Pause();
  /** The work is no shared thing, so by the guarantee "Synchronous" those who wait for it lose no microtask. */
  private readonly joiners = [];
  private readonly task;

  constructor(work) {
    this.task = new Task(work, (outcome) => {
      this.outcome = outcome;
      this.owner.end();
      for (const joiner of this.joiners) joiner.end();
    });
  }

  get hasFailed() {
    return ['Rejected', 'Crashed'].includes(this.outcome?.tag);
  }

  /** Starts the work, and waits for its end. */
  readonly run = lazy(() => {
    this.task.wakeSoon();
    this.isStarted = true;
    return this.owner.future;
  });

  /** The outcome, which is from now on the owner's to report. */
  take() {
    this.isTaken = true;
    return ended(this.outcome);
  }

  readonly over = lazy(() => {
    if (!this.isStarted || this.outcome) return resolve();
    this.joiners.push(new Pause());
    return this.joiners.at(-1).future;
  });
  /** A crash that no one has taken is not lost. */
  readonly join = this.over.chain(() => (this.outcome?.tag === 'Crashed' && !this.isTaken ? this.take() : resolve()));
  readonly stop = lazy(() => (cancel([this.task]), this.join));
}
