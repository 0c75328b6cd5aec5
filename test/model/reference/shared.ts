// State that runs meet at. Nothing is handed over: a waiter stands in line, and looks for itself when its turn comes.
import { ensure, finalize } from './resource.js';
import { later, met } from './schedule.js';
import { lazy, reject, resolve } from './sequence.js';
import { cancel, crashed, ended, Future, operator, rejected, resolved, run, stateOf, Task } from './task.js';
import { failure } from './time.js';

export class Line {
  waiters = [];

  constructor(private readonly isOpen) {}

  /** Resolves at once if the way is open and no one is ahead, and otherwise in a microtask when that is so. */
  readonly turn = lazy(() => (!this.waiters.length && this.isOpen() ? resolve() : this.waiting));

  private readonly waiting = Future((_, resume) => {
    const isUp = () => this.waiters[0] === resume && this.isOpen();
    const leave = () => void this.waiters.splice(this.waiters.indexOf(resume), 1);
    const withdraw = later(() => (leave(), resume()), isUp);
    this.waiters.push(resume);
    return () => {
      if (isUp()) met.add('a cancel between a hand-over and the resuming');
      withdraw();
      leave();
    };
  });
}

/** An outcome that is set once. */
export class Result {
  outcome;
  received = false;
  private readonly line = new Line(() => !!this.outcome);

  readonly future = lazy(() =>
    (this.outcome ? resolve() : this.line.turn).chain(() => {
      this.received = true;
      return ended(this.outcome);
    }),
  );

  settle(outcome) {
    if (this.outcome) return false;
    this.outcome = outcome.tag === 'Crashed' ? crashed(stateOf(outcome).exception) : outcome;
    return true;
  }
}

export function deferred() {
  const result = new Result();
  return {
    future: result.future,
    resolve: (value) => result.settle(resolved(value)),
    reject: (reason) => result.settle(rejected(reason)),
    cancel: (reason) => result.settle(rejected(failure('CancelError', reason))),
  };
}

/** `cell.current` is the run that is shared, and `cell.onEnd` is told how it ended, and `cell.cleanup` is there while a canceled run ends. */
export const cached = operator(function* (task, source, cell) {
  if (cell.cleanup)
    return yield* run(
      cell.cleanup.future.chain(() => cached(source, cell)),
      task,
    );
  if (cell.current?.result.outcome) return yield* run(cell.current.result.future, task);
  const result = cell.current?.result ?? new Result();
  const attempt = (cell.current ??= {
    result,
    waiters: 0,
    work: new Task(source, (outcome) => {
      result.settle(outcome);
      cell.cleanup?.settle(resolved());
      cell.cleanup = undefined;
      cell.onEnd?.(outcome);
    }),
  });
  if (attempt.waiters++ === 0) attempt.work.wake();
  const leave = () => {
    if (--attempt.waiters > 0 || result.received) return undefined;
    if (!result.outcome) {
      cell.current = undefined;
      cell.cleanup = new Result();
      cancel([attempt.work]);
    }
    // The last to leave waits for the source's cleanup, and takes the crash that no one else will.
    return onlyCrash(result.future);
  };
  return yield* finalize(yield* run(result.future, task), leave, task);
});

export function cache(source) {
  return cached(source, {});
}

const onlyCrash = operator(function* (task, future) {
  const outcome = yield* run(future, task);
  return outcome.tag === 'Crashed' ? outcome : resolved();
});

export function limiter(n) {
  let held = 0;
  const line = new Line(() => held < n);
  const limit = (future) =>
    line.turn.chain(() => {
      held++;
      return ensure(() => void held--)(future);
    });
  return Object.defineProperties(limit, {
    active: { get: () => Math.min(n, held + line.waiters.length) },
    waiting: { get: () => Math.max(0, held + line.waiters.length - n) },
  });
}

export const FINISHED = { done: true, value: undefined };

export function channel(capacity) {
  const buffer = [];
  let closed = false;
  const putters = new Line(() => closed || buffer.length < capacity);
  const takers = new Line(() => closed || buffer.length > 0);
  const refusal = () => reject(failure('ClosedError'));
  const take = takers.turn.chain(() => (buffer.length ? resolve(buffer.shift()) : refusal()));
  return {
    take,
    put: (value) => putters.turn.chain(() => (closed ? refusal() : resolve(void buffer.push(value)))),
    // The room that waiting `put`s have been promised is not free.
    offer: (value) => !closed && buffer.length + putters.waiters.length < capacity && buffer.push(value) > 0,
    close: () => void (closed = true),
  };
}
