import { captureContext, runInContext, type Context } from './context.js';

/** A fiber or a group with something to do. `run` never throws, and a task is on an agenda at most once. */
export interface Task {
  /** The next task on the agenda. */
  nextTask: Task | undefined;
  /** The context to run in. */
  readonly context: Context | undefined;
  run(agenda: Agenda): void;
}

/** How many agendas are being worked through, each called from user code under the one before. */
let nesting = 0;

const MOST_NESTED = 100;

/**
 * The tasks still to run, last in first out. A task that has work for another puts it here and returns, which is why no
 * depth of nesting grows the JavaScript stack. Each call from outside (a fork, a settle, a cancel) has its own agenda.
 */
export class Agenda {
  /** The tasks are linked, as growing an array costs more than most tasks take. */
  private top: Task | undefined = undefined;
  /** The last of the tasks that stay on top until the running task returns. */
  private lastUrgent: Task | undefined = undefined;

  /** `context` is the one that the code is running in, if that is known. */
  constructor(private context?: Context) {}

  schedule(task: Task): void {
    const { lastUrgent } = this;
    task.nextTask = lastUrgent === undefined ? this.top : lastUrgent.nextTask;
    if (lastUrgent === undefined) this.top = task;
    else lastUrgent.nextTask = task;
  }

  /** Puts a task ahead of all else that the running task schedules, before or after. */
  scheduleUrgent(task: Task): void {
    this.schedule(task);
    this.lastUrgent = task;
  }

  /** Whether the code is known to run in this context. */
  isIn(context: Context | undefined): boolean {
    return this.context === context;
  }

  /** The context that the code is running in, for a task to come back to. */
  currentContext(): Context | undefined {
    return (this.context ??= captureContext());
  }

  /** For after user code that may have changed the context: the next `currentContext` looks again. */
  forgetContext(): void {
    this.context = undefined;
  }

  /** Runs `first`, then every task on the agenda and all that they schedule, each in its own context. */
  drain(first?: Task): void {
    nesting++;
    try {
      // Most agendas only ever have this one task, and going through the list measurably slows every wait.
      if (first !== undefined && first.context === this.context) first.run(this);
      else if (first !== undefined) this.schedule(first);
      while (this.top !== undefined) {
        if (this.top.context === this.context) {
          Agenda.drainThisContext(this);
        } else {
          this.context = this.top.context;
          runInContext(this.context, Agenda.drainThisContext, this);
        }
      }
    } finally {
      // Reached by a throw only if the caller had all but used up the stack.
      nesting--;
    }
  }

  private static drainThisContext(this: void, agenda: Agenda): void {
    for (let task = agenda.top; task !== undefined && task.context === agenda.context; task = agenda.top) {
      agenda.top = task.nextTask;
      task.nextTask = agenda.lastUrgent = undefined;
      task.run(agenda);
    }
  }
}

/** Runs a task now. `context` is the one that the caller is in, if it knows. */
export function drive(task: Task, context?: Context): void {
  new Agenda(context).drain(task);
}

export function isDeeplyNested(): boolean {
  return nesting >= MOST_NESTED;
}

/** Runs a task now. But where a long row of runs each settle the next, it waits a microtask, to get a new stack. */
export function wake(task: Task, context?: Context): void {
  if (isDeeplyNested()) void Promise.resolve().then(() => drive(task));
  else drive(task, context);
}
