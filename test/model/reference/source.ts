// One pass over the items of a concurrent operator. Iterator results come from `next()`, or for an async source from
// the Future `pull`. `close()` is the finalizer.
import { race } from './concurrent.js';
import { unattended } from './resource.js';
import { attemptP, flattened, never, resolve } from './sequence.js';
import { crashed, ended, Future } from './task.js';
import { sleep } from './time.js';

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
  let isOpen = true;
  let isUnanswered = false;

  // The answer to a pull that was canceled is dropped, even if it is a failure.
  const pull = Future((_, goOn) => {
    const hear = (next, isLast) => {
      isUnanswered = false;
      isOpen = !isLast;
      goOn(next);
    };
    isUnanswered = true;
    iterator.next().then(
      (step) => hear(resolve(step), step.done),
      (thrown) => hear(ended(crashed(thrown)), true),
    );
  });

  function close() {
    if (!isOpen) return undefined;
    const returned = iterator.return();
    const closed = attemptP(() => returned);
    if (!isUnanswered) return closed;
    const giveUp = sleep(PATIENCE_MS).chain(() => (isUnanswered ? resolve(unattended(closed)) : never));
    return race(giveUp)(closed);
  }

  return { pull: flattened(pull), close };
}
