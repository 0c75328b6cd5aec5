// The ways to run a Future.
import { forEach } from './concurrent.js';
import { promised } from './schedule.js';
import { coalesce, lazy, resolve } from './sequence.js';
import { FINISHED, Line, Result } from './shared.js';
import { launch, Model, rejected, resolved, stateOf } from './task.js';
import { failure } from './time.js';

Model.prototype.fork = function (onRejected, onResolved, { onCrash, signal } = {}) {
  const onEnd = (outcome) => {
    if (outcome.tag === 'Resolved') onResolved(outcome.value);
    if (outcome.tag === 'Rejected') onRejected(outcome.value);
    if (outcome.tag === 'Crashed') onCrash(stateOf(outcome).exception);
  };
  return launch(this, onEnd, signal);
};

export const promise = (future, { signal }) =>
  promised((succeed, fail) => {
    const onEnd = (outcome) => {
      if (outcome.tag === 'Resolved') succeed(outcome.value);
      else fail(outcome.tag === 'Canceled' ? signal.reason : (stateOf(outcome).exception ?? outcome.value));
    };
    launch(future, onEnd, signal);
  });

export const observe = (listener) => (future) => {
  let isOver = false;
  listener({ tag: 'Idle' });
  const stop = launch(future, (outcome) => {
    isOver = true;
    listener(stateOf(outcome));
  });
  if (!isOver) listener({ tag: 'Pending', cancel: stop });
  return stop;
};

export function start(future, { signal } = {}) {
  const result = new Result();
  const listeners = [];
  let reason;
  const execution = {
    state: { tag: 'Pending' },
    result: result.future,
    subscribe(listener) {
      listeners.push(listener);
      listener(execution.state);
    },
    cancel(given?) {
      reason ??= given;
      stop();
      return promised((succeed) => (result.outcome ? succeed() : listeners.push(() => succeed())));
    },
  };
  const onEnd = (outcome) => {
    execution.state = stateOf(outcome);
    result.settle(outcome.tag === 'Canceled' ? rejected(failure('CancelError', reason ?? signal?.reason)) : outcome);
    for (const listener of [...listeners]) listener(execution.state);
  };
  const stop = launch(future, onEnd, signal);
  return execution;
}

function completing(futures, concurrency) {
  const finished = [];
  const end = new Result();
  let stop;
  const job = (future) =>
    coalesce(rejected)(resolved)(future).chain((outcome) => {
      const taken = new Result();
      finished.push({ state: stateOf(outcome), taken });
      return taken.future;
    });
  const line = new Line(() => finished.length > 0 || !!end.outcome);
  // A crash is thrown once, and the iterator is done from then on.
  const ending = lazy(() => (end.received ? resolve(FINISHED) : end.future));
  const take = line.turn.chain(() => {
    if (!finished.length) return ending;
    const { state, taken } = finished.shift();
    taken.settle(resolved());
    return resolve({ done: false, value: state });
  });
  const onEnd = (outcome) => end.settle(outcome.tag === 'Crashed' ? outcome : resolved(FINISHED));
  const pull = lazy(() => {
    stop ??= launch(forEach(job, { concurrency })(futures), onEnd);
    return take;
  });
  const close = lazy(() => (stop ? (stop(), ending) : resolve(FINISHED)));
  const asPromise = (future, onStart?) =>
    promised((succeed, onCrash) => {
      const cancelIt = future.fork(undefined, succeed, { onCrash });
      onStart?.(cancelIt);
    });
  let stopPull;
  return {
    next: () => asPromise(pull, (cancelIt) => (stopPull = cancelIt)),
    return: () => (stopPull?.(), asPromise(close)),
  };
}

export const completions = (futures, { concurrency = Infinity } = {}) => ({
  [Symbol.asyncIterator]: () => completing(futures, concurrency),
});
