// One pass over the items of a concurrent operator. `read()` gives an iterator result, or a Future of one, and a read
// that is canceled leaves its item for the next. `close()` is the finalizer, for an early end.
import { race } from './concurrent.js';
import { ensure, unattended } from './resource.js';
import { and, attemptP, bichain, chainCrash, flattened, lazy, never, reject, resolve } from './sequence.js';
import { FINISHED, Result } from './shared.js';
import { crashed, ended, Future, Model, rejected, resolved } from './task.js';
import { sleep } from './time.js';

const PATIENCE_MS = 100;

const crash = (thrown) => ended(crashed(thrown));
const asFuture = (step) => (step instanceof Model ? step : resolve(step));

/** `fail(thrown)` gives the Future that a failed read becomes. */
export function passOver(items, fail?) {
  if (items.open) return items.open();
  if (items[Symbol.iterator]) return syncPass(items[Symbol.iterator](), fail);
  const iterator = items[Symbol.asyncIterator]();
  // A `channel` or `completions`, whose pull and close are Futures.
  if (iterator.pull) return { read: () => iterator.pull, close: () => iterator.close };
  return asyncPass(iterator, fail ?? crash);
}

function syncPass(iterator, fail) {
  let isOpen = true;
  return {
    read() {
      isOpen = false;
      try {
        const step = iterator.next();
        isOpen = !step.done;
        return step;
      } catch (thrown) {
        if (fail) return fail(thrown);
        throw thrown;
      }
    },
    close: () => void (isOpen && iterator.return?.()),
  };
}

function asyncPass(iterator, fail) {
  let isOpen = true;
  let isUnanswered = false;
  let answer;
  let onAnswer;

  function hear(next, isLast) {
    isUnanswered = false;
    isOpen = !isLast;
    answer = next;
    onAnswer();
  }

  // An answer that no read ever takes is dropped, even if it is a failure.
  const pull = Future((_, goOn) => {
    onAnswer = () => goOn();
    if (answer) return goOn();
    if (isUnanswered) return;
    isUnanswered = true;
    iterator.next().then(
      (step) => hear(resolve(step), step.done),
      (thrown) => hear(fail(thrown), true),
    );
  }).map(() => {
    const taken = answer;
    answer = undefined;
    return taken;
  });

  function close() {
    if (!isOpen) return undefined;
    const returned = iterator.return();
    const closed = attemptP(() => returned);
    if (!isUnanswered) return closed;
    const giveUp = sleep(PATIENCE_MS).chain(() => (isUnanswered ? resolve(unattended(closed)) : never));
    return race(giveUp)(closed);
  }

  return { read: () => flattened(pull), close };
}

function sourcePass(open, toReason) {
  const controller = new AbortController();
  const opened = new Result();
  const fail = (thrown) => lazy(() => reject(toReason(thrown)));
  let pass;

  const closing = lazy(() => pass?.close() ?? resolve());
  const refuse = (thrown) => opened.settle(rejected(thrown));
  function adopt(items) {
    pass = passOver(items, fail);
    opened.settle(resolved());
    if (controller.signal.aborted) unattended(closing);
  }

  function start() {
    try {
      const items = open(controller.signal);
      if (items.then) items.then(adopt, refuse);
      else adopt(items);
    } catch (thrown) {
      refuse(thrown);
    }
  }

  const firstRead = lazy(() => {
    start();
    return bichain(fail)(() => asFuture(pass.read()))(opened.future);
  });
  return { read: () => pass?.read() ?? firstRead, close: () => (controller.abort(), closing) };
}

export const source = (open, toReason = (thrown) => thrown) => ({ open: () => sourcePass(open, toReason) });

function batchPass(items, size, maxWait) {
  const batch = [];
  let pass;
  /** The outcome that ended the items, until a read takes it. */
  let ending;

  const end = (outcome) => resolve(void (ending = outcome));
  const fill = (count) =>
    lazy(() => {
      if (ending || batch.length >= count) return resolve();
      pass ??= passOver(items);
      return asFuture(pass.read()).chain((step) =>
        step.done ? end(resolved(FINISHED)) : (batch.push(step.value), fill(count)),
      );
    });
  const rest = maxWait === undefined ? fill(size) : race(sleep(maxWait))(fill(size));
  const filled = and(rest)(fill(1)).chainRej((reason) => end(rejected(reason)));
  const read = chainCrash((error) => end(crashed(error)))(filled).chain(() => {
    if (batch.length) return resolve({ done: false, value: batch.splice(0) });
    const last = ending;
    ending = resolved(FINISHED);
    return ended(last);
  });

  // A crash is never dropped, though the batch ahead of it may be.
  const close = () => ensure(() => pass?.close())(ending?.tag === 'Crashed' ? ended(ending) : resolve());
  return { read: () => read, close };
}

export const batches =
  (size, { maxWait } = {}) =>
  (items) => ({ open: () => batchPass(items, size, maxWait) });
