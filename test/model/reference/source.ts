// One pass over the items of a concurrent operator. Iterator results come from `next()`, or for an async source from
// the Future `pull`. `close()` is the finalizer.
import { ensure, rejectionIsCrash } from './resource.js';
import { either, later } from './schedule.js';
import { attemptP, resolve } from './sequence.js';
import { crashed, Future, stateOf } from './task.js';

const PATIENCE_MS = 100;

export function sourceOf(items) {
  if (items[Symbol.iterator]) return syncSource(items[Symbol.iterator]());
  const iterator = items[Symbol.asyncIterator]();
  return iterator.pull ? ownSource(iterator) : asyncSource(iterator);
}

function syncSource(iterator) {
  let isOpen = false;
  return {
    next() {
      isOpen = false;
      const step = iterator.next();
      isOpen = !step.done;
      return step;
    },
    close: () => void (isOpen && iterator.return?.()),
  };
}

/** A `channel` or `completions`, whose pull and close are Futures: a cancel loses no value, and need not wait. */
function ownSource(iterator) {
  let done = false;
  const pull = iterator.pull.map((step) => ((done = step.done), step));
  return {
    pull,
    close: () => (done ? undefined : iterator.close),
  };
}

function asyncSource(iterator) {
  let asked;
  let answered = false;
  let done = false;
  let heard = false;

  // The answer is noticed in one microtask, and may reach the group in a later one.
  const pull = Future((fail, succeed) => {
    const notice = (settle, isLast) => (value) => {
      answered = true;
      done = isLast(value);
      later(() => settle(value));
    };
    answered = false;
    asked = iterator.next();
    asked.then(
      notice(succeed, (step) => step.done),
      notice(fail, () => true),
    );
  });
  const heardOut = ensure((state) => void (heard = state.tag !== 'Canceled'))(rejectionIsCrash(pull));

  function close() {
    // An iterator that is known to have ended needs no wait, though one does no harm.
    if (done && heard && !either()) return undefined;
    const calls = done ? [asked] : [asked, iterator.return()];
    const answers = calls.map((call) => attemptP(() => call));
    const report = answers.reduce((first, second) => ensure(() => second)(rejectionIsCrash(first)));
    if (answered) return report;
    const raise = (error) =>
      queueMicrotask(() => {
        throw stateOf(crashed(error)).exception;
      });
    return Future((_, goOn) => {
      let left = calls.length;
      const count = () => {
        if (--left) return;
        clearTimeout(timer);
        goOn(report);
      };
      for (const call of calls) call.then(count, count);
      const timer = setTimeout(() => {
        if (answered) return;
        for (const call of calls) call.then(undefined, raise);
        goOn(resolve());
      }, PATIENCE_MS);
    }).chain((next) => next);
  }

  return { pull: heardOut, close };
}
