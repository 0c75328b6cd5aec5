// One pass over the items of a concurrent operator. `read(reader)` gives an iterator result, or a Future of one, or a
// Future of nothing when it is time to read again. A read that is canceled leaves its item for the next. A result may
// have an `offer`, which whoever uses the item accepts. `close(readerLeft)` is the finalizer, for an early end. Reads may
// go on until that Future resolves, and give what still arrives. `isSpent()`, if there, says that only the end is left.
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
  if (Array.isArray(items)) return arrayPass(items);
  if (items[Symbol.iterator]) return syncPass(items[Symbol.iterator](), fail);
  const iterator = items[Symbol.asyncIterator]();
  // A `channel` or `completions`, whose pull and close are Futures.
  if (iterator.pull) return { read: () => iterator.pull, close: () => iterator.close };
  return asyncPass(iterator, fail ?? crash);
}

/** A pass whose Futures never carry an item. */
export function polled(items) {
  const pass = passOver(items);
  let arrived;
  function read(reader) {
    const step = arrived ?? pass.read(reader);
    arrived = undefined;
    return step instanceof Model ? step.map((result) => void (arrived = result)) : step;
  }
  return { read, close: pass.close, isSpent: pass.isSpent };
}

function arrayPass(items) {
  const left = [...items];
  return {
    read: () => (left.length ? { done: false, value: left.shift() } : FINISHED),
    close: () => void left.splice(0),
    isSpent: () => left.length === 0,
  };
}

function syncPass(iterator, fail) {
  let isOpen = true;
  let isClosed = false;
  const close = () => void ((isClosed = true), isOpen && iterator.return?.());
  return {
    read() {
      if (isClosed) return FINISHED;
      isOpen = false;
      try {
        const step = iterator.next();
        isOpen = !step.done;
        if (isClosed) close();
        return step;
      } catch (thrown) {
        if (fail) return fail(thrown);
        throw thrown;
      }
    },
    close,
  };
}

function asyncPass(iterator, fail) {
  let isOpen = true;
  let isUnanswered = false;
  let isClosing = false;
  let isClosed = false;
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
    if (isClosing) return goOn();
    isUnanswered = true;
    iterator.next().then(
      (step) => hear(resolve(step), step.done),
      (thrown) => hear(isClosing ? resolve(FINISHED) : fail(thrown), true),
    );
  }).map(() => {
    const taken = answer;
    answer = undefined;
    return taken ?? resolve(FINISHED);
  });

  function close() {
    if (!isOpen) return undefined;
    isClosing = true;
    return ensure(() => void (isClosed = true))(lazy(returning));
  }

  function returning() {
    const returned = iterator.return();
    const closed = attemptP(() => returned);
    if (!isUnanswered) return closed;
    const giveUp = sleep(PATIENCE_MS).chain(() => (isUnanswered ? resolve(unattended(closed)) : never));
    return race(giveUp)(closed);
  }

  const isOver = () => !answer && (isUnanswered ? isClosed : isClosing);
  return { read: () => (isOver() ? FINISHED : flattened(pull)), close };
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
  /** Whether the end has been found with no batch ahead of it, which leaves nothing to close. */
  let isFinished = false;

  const end = (outcome) => resolve(void (ending = outcome));
  /** If it `isTimed`, the time starts at its first wait. */
  const fill = (count, isTimed = false) =>
    lazy(() => {
      if (ending || batch.length >= count) return resolve();
      pass ??= passOver(items);
      const next = pass.read();
      isFinished = next.done && !batch.length;
      const waits = next instanceof Model;
      const filling = asFuture(next).chain((step) =>
        step.done ? end(resolved(FINISHED)) : (batch.push(step.value), fill(count, isTimed && !waits)),
      );
      return isTimed && waits ? race(sleep(maxWait))(filling) : filling;
    });
  const rest = fill(size, maxWait !== undefined);
  const filled = and(rest)(fill(1)).chainRej((reason) => end(rejected(reason)));
  const read = chainCrash((error) => end(crashed(error)))(filled).chain(() => {
    if (batch.length) return resolve({ done: false, value: batch.splice(0) });
    const last = ending;
    ending = resolved(FINISHED);
    return ended(last);
  });

  // A crash is never dropped, though the batch ahead of it may be.
  const close = () =>
    ensure(() => (isFinished ? undefined : pass?.close()))(ending?.tag === 'Crashed' ? ended(ending) : resolve());
  return { read: () => read, close };
}

export const batches =
  (size, { maxWait } = {}) =>
  (items) => ({ open: () => batchPass(items, size, maxWait) });
