// The model's core. A Future is a coroutine that returns an outcome, and a bare `yield` sleeps until the task is woken.
// Every sleep is in a loop that checks its own condition, so a needless wake does no harm.

export const resolved = (value?) => ({ tag: 'Resolved', value });
export const rejected = (value) => ({ tag: 'Rejected', value });
export const CANCELED = { tag: 'Canceled' };

export function crashed(...thrown) {
  const errors = thrown.map((cause) => (cause instanceof Error ? cause : new Error('wrapped', { cause })));
  return { tag: 'Crashed', errors: [...new Set(errors)] };
}

/** `outcome`, unless `other` is a crash. That keeps the errors or the reason that it overtakes. */
export function unlessCrashed(outcome, other) {
  if (other.tag !== 'Crashed') return outcome;
  const earlier = outcome.tag === 'Rejected' ? [outcome.value] : (outcome.errors ?? []);
  return crashed(...earlier, ...other.errors);
}

/** An outcome as the user is shown it. */
export function stateOf({ tag, value, errors }) {
  if (tag === 'Crashed') return { tag, exception: errors.length > 1 ? new AggregateError(errors) : errors[0] };
  return tag === 'Canceled' ? { tag } : { tag, [tag === 'Resolved' ? 'value' : 'reason']: value };
}

export class Model {
  /** `isOutcome` marks a Future that has nothing left to do, so that a cancel has nothing to stop. */
  constructor(
    readonly body,
    readonly isOutcome = false,
  ) {}

  *[Symbol.iterator]() {
    return yield this;
  }
}

/** Makes `coroutine(task, ...args)` a function from `args` to a Future. */
export function operator(coroutine) {
  return (...args) => new Model((task) => coroutine(task, ...args));
}

/** Nothing starts after a cancel, and whatever is thrown is a crash. */
export function* run(future, task) {
  if (task.interrupted && !future.isOutcome) return CANCELED;
  try {
    return yield* future.body(task);
  } catch (thrown) {
    return crashed(thrown);
  }
}

export function* catching(coroutine) {
  try {
    return yield* coroutine;
  } catch (thrown) {
    return crashed(thrown);
  }
}

/** What is to run when the running task has come to rest, the newest first. */
const postponed = [];

/** Calls `action`, and then all that it has postponed. */
function thoroughly(action) {
  const { length } = postponed;
  action();
  while (postponed.length > length) postponed.pop()();
}

export class Task {
  canceled = false;
  /** The innermost region that holds a cancel off, if any. */
  mask;
  children = [];
  private asleep = true;
  private readonly coroutine;

  /** The task starts at its first `wake`. */
  constructor(
    future,
    private readonly onEnd,
  ) {
    this.coroutine = run(future, this);
  }

  get interrupted() {
    return this.canceled && !this.mask;
  }

  /** A cancel overrules everything but a crash. */
  overruled(outcome) {
    return this.interrupted ? unlessCrashed(CANCELED, outcome) : outcome;
  }

  /** Runs the task up to its next wait. A task in mid-step is left to finish the step. */
  wake() {
    if (!this.asleep) return;
    this.asleep = false;
    thoroughly(() => {
      const { done, value } = this.coroutine.next();
      if (done) this.onEnd(this.overruled(value));
      else this.asleep = true;
    });
  }

  /** Wakes the task when the running one rests. Nothing else wakes it meanwhile. */
  wakeSoon() {
    if (!this.asleep) return;
    this.asleep = false;
    postponed.push(() => ((this.asleep = true), this.wake()));
  }
}

/** Marks the tasks and all below them, and only then lets each clean up, in order. */
export function cancel(tasks) {
  const marked = tasks.flatMap(mark);
  for (const task of marked) task.wake();
}

function mark(task) {
  if (task.canceled) return [];
  task.canceled = true;
  return task.interrupted ? [task, ...task.children.flatMap(mark)] : [];
}

/** Starts a run, and returns its cancel function. */
export function launch(future, onEnd, signal?) {
  const task = new Task(signal?.aborted ? ended(CANCELED) : future, (outcome) => {
    signal?.removeEventListener('abort', stop);
    onEnd(outcome);
  });
  const stop = () => cancel([task]);
  signal?.addEventListener('abort', stop);
  task.wake();
  return stop;
}

export const Future = operator(function* (task, computation) {
  let outcome;
  let returned = false;
  const settle = (ending) => (value) => {
    // A cancel that lands inside the computation takes effect when it has returned.
    if (outcome || (returned && task.interrupted)) return;
    outcome = ending(value);
    task.wake();
  };
  const stop = computation(settle(rejected), settle(resolved));
  returned = true;
  while (!outcome && !task.interrupted) yield;
  if (outcome) return outcome;
  outcome = CANCELED;
  if (typeof stop === 'function') stop();
  return CANCELED;
});

function* returning(outcome) {
  return outcome;
}

export const ended = (outcome) => new Model(() => returning(outcome), true);
