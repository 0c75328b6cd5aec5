// The children of one concurrent operator.
import { cancel, CANCELED, run, Task, unlessCrashed } from './task.js';

export class Group {
  private answer;
  private isDeciding = false;

  constructor(private readonly task) {}

  /** Whether more children may start. */
  get open() {
    return !this.answer && !this.task.interrupted;
  }

  /** Runs a child up to its first wait. `judge` sees its resolve or rejection, and may return the group's answer. */
  start(future, judge) {
    if (!this.open) return;
    const { task } = this;
    const child = new Task(future, (outcome) => {
      task.children = task.children.filter((other) => other !== child);
      const answer = this.open && ['Resolved', 'Rejected'].includes(outcome.tag) ? judge(outcome) : outcome;
      if (answer) this.decide(answer, child);
      if (!this.isDeciding) task.wake();
    });
    task.children.push(child);
    child.wake();
  }

  /** The first answer stands, except against a crash. */
  decide(answer, by?) {
    this.answer = unlessCrashed(this.answer ?? answer, answer);
    const { isDeciding } = this;
    this.isDeciding = !!by || isDeciding;
    cancel(this.task.children);
    this.isDeciding = isDeciding;
  }

  /** Waits for the condition, and returns whether the group is still open. */
  *until(condition) {
    while (this.open && !condition()) yield;
    return this.open;
  }

  *vacancy(limit) {
    return yield* this.until(() => this.task.children.length < limit);
  }

  /** Waits for every child to end. With no answer by then, it goes on with `otherwise()`. */
  *join(otherwise) {
    while (this.task.children.length) yield;
    return this.answer ?? (this.open ? yield* run(otherwise(), this.task) : CANCELED);
  }
}
