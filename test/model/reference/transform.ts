// The type Source, and what changes items in the reader's own steps. source.ts says what a pass is.
import { ensure } from './resource.js';
import { resolve } from './sequence.js';
import { FINISHED } from './shared.js';
import { polled } from './source.js';
import { Model } from './task.js';

const isItem = (step) => !(step instanceof Model) && !step.done;

/** `change(step)` gives the step to hand on, or nothing to drop it. An item stays its maker's until it is used. */
function changedPass(items, change) {
  function read(reader) {
    const step = items.read(reader);
    if (!isItem(step)) return step;
    if (reader.interrupted) return resolve();
    const changed = change(step);
    if (reader.interrupted || step.offer?.pause.isOver) return resolve();
    if (changed) return changed;
    step.offer?.accept(reader);
    return read(reader);
  }
  return { read, close: items.close, isSpent: items.isSpent };
}

/**
 * Reads what `f` makes of each outer item, in turn. `outer` and `inner` have `items`, and a `pass` once those are opened.
 * `unread` are items that are closed even if they were never reached.
 */
function flatPass(outer, f, unread = []) {
  let inner;
  let isClosed = false;
  function read(reader) {
    if (reader.interrupted) return resolve();
    if (!inner && (isClosed || !outer)) return FINISHED;
    const current = inner ?? outer;
    if (!current.pass) {
      current.pass = polled(current.items);
      return read(reader);
    }
    const step = current.pass.read(reader);
    if (step instanceof Model || (inner && !step.done)) return step;
    if (inner) inner = undefined;
    else if (step.done) outer = undefined;
    else if (!reader.interrupted) {
      step.offer?.accept(reader);
      const items = f(step.value);
      if (!isClosed) inner = { items };
    }
    return read(reader);
  }
  function close(readerLeft) {
    isClosed = true;
    const [current, rest] = [inner, outer];
    if (!current?.pass) inner = undefined;
    const closers = [
      () => current && (current.pass ? current.pass.close(readerLeft) : polled(current.items).close()),
      () => rest && (rest.pass ?? polled(rest.items)).close(),
      ...unread.map((items) => () => polled(items).close()),
    ];
    return closers.reduce((earlier, closer) => ensure(closer)(earlier), resolve());
  }
  const isSpent = () => [inner, isClosed ? undefined : outer].every((each) => !each || each.pass?.isSpent?.());
  return { read, close, isSpent };
}

export const sourceOf = (open) => ({
  open,
  map: (f) => sourceOf(() => changedPass(polled({ open }), (step) => ({ ...step, value: f(step.value) }))),
  filter: (test) => sourceOf(() => changedPass(polled({ open }), (step) => test(step.value) && step)),
  chain: (f) => sourceOf(() => flatPass({ items: { open } }, f)),
  concat: (next) =>
    sourceOf(() => {
      const both = [{ open }, next];
      const read = () => (both.length ? { done: false, value: both.shift() } : FINISHED);
      return flatPass({ pass: { read, close() {}, isSpent: () => both.length === 0 } }, (items) => items, both);
    }),
});

export const Source = { from: (items) => sourceOf(() => polled(items)) };

function takePass(items, left) {
  let isOpen = true;
  function close(readerLeft?) {
    if (!isOpen) return undefined;
    isOpen = false;
    return items.close(readerLeft);
  }
  function read(reader) {
    if (!left) return isOpen ? ensure(() => close())(resolve()) : FINISHED;
    const step = items.read(reader);
    if (isItem(step)) left--;
    return step;
  }
  return { read, close, isSpent: items.isSpent };
}

export const take = (n) => (items) => sourceOf(() => takePass(polled(items), n));
