// Work that goes on beside its owner, and the waits that tasks end for each other with no microtask between.
import { lazy, resolve } from './sequence.js';
import { Result } from './shared.js';
import { cancel, CANCELED, ended, Model, resolved, Task } from './task.js';

/** A Future that calls `action(task)`, and goes on with the Future that it returns, if any. */
export const onTask = (action) => new Model((task) => (action(task) ?? resolve()).body(task));

/** One wait of one task. */
export class Pause {
  private outcome;
  private task;
  /** Whether it is past the point where a cancel can end it. */
  isCertain = false;

  get isOver() {
    return !!(this.outcome || (this.task?.interrupted && !this.isCertain));
  }

  readonly future = new Model((task) => this.wait(task));

  private *wait(task) {
    this.task = task;
    while (!this.isOver) yield;
    return (this.outcome ??= CANCELED);
  }

  /** The waiter goes on when the running task rests or, if `how` is 'wake', inside this call. */
  end(how = 'wakeSoon', outcome = resolved()) {
    if (this.isOver) return;
    this.outcome = outcome;
    this.task?.[how]();
  }
}

export class Changes {
  private pause;

  /** Resolves at the first change after this call. */
  next() {
    return (this.pause = new Pause()).future;
  }

  tell(how?) {
    this.pause?.end(how);
  }
}

export class Worker {
  isStarted = false;
  outcome;
  readonly changes = new Changes();
  private isTaken = false;
  private readonly end = new Result();
  private readonly task;

  constructor(work) {
    this.task = new Task(work, (outcome) => {
      this.outcome = outcome;
      this.changes.tell();
      this.end.settle(resolved());
    });
  }

  get hasFailed() {
    return ['Rejected', 'Crashed'].includes(this.outcome?.tag);
  }

  readonly start = onTask((owner) => {
    this.isStarted = true;
    this.task.startAfter(owner);
  });

  /** It starts the work, if nothing has. */
  nextChange() {
    const changed = this.changes.next();
    return onTask(() => {
      if (!this.isStarted) this.task.wakeSoon();
      this.isStarted = true;
      return changed;
    });
  }

  /** The outcome, which is from now on the owner's to report. */
  take() {
    this.isTaken = true;
    return ended(this.outcome);
  }

  readonly cancel = onTask((owner) => cancel(this.isStarted ? [this.task] : [], owner));
  readonly over = lazy(() => (this.isStarted ? this.end.future : resolve()));
  /** A crash that no one has taken is not lost. */
  readonly join = this.over.chain(() => (this.outcome?.tag === 'Crashed' && !this.isTaken ? this.take() : resolve()));
  readonly stop = this.cancel.chain(() => this.join);
}
