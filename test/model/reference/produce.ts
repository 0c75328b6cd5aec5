// The Sources that have work of their own. source.ts says what a pass is.
import { Changes, onTask, Pause, Worker } from './background.js';
import { drained, race } from './concurrent.js';
import { bodyOf, ensure } from './resource.js';
import { met } from './schedule.js';
import { and, lazy, never, resolve } from './sequence.js';
import { FINISHED, Result } from './shared.js';
import { polled } from './source.js';
import { CANCELED, ended, Model, resolved } from './task.js';
import { sourceOf } from './transform.js';

/** What a read gives when the worker has no item. */
function nothingYet(worker, isClosed) {
  if (!worker.outcome && (worker.isStarted || !isClosed)) return worker.nextChange();
  return worker.hasFailed ? worker.take() : FINISHED;
}

/** Waits for the worker's end, and runs `onLeft` if the reader leaves before that. */
const outlast = (worker, readerLeft, onLeft) =>
  and(worker.join)(race(and(never)(and(onLeft)(readerLeft)))(worker.over));

function producePass(body) {
  const line = [];
  const handedOver = new Changes();
  let isHandingOver = false;
  let state = 'open';

  const emit = (value) =>
    onTask(() => {
      if (worker.outcome) throw new Error('emit was run after its body had ended');
      if (state === 'deserted') return ended(CANCELED);
      const pause = new Pause();
      line.push({ done: false, value, offer: { pause, accept: (reader) => accept(pause, reader) } });
      worker.changes.tell();
      return pause.future;
    });
  const waiting = () => line.filter(({ offer }) => !offer.pause.isOver);

  function accept(pause, reader) {
    isHandingOver = pause.isCertain = true;
    if (state !== 'open') met.add('an item that is handed on during the closing');
    reader.atRest(() => {
      isHandingOver = false;
      handedOver.tell();
      if (waiting().some(({ offer }) => offer.pause !== pause)) worker.changes.tell();
      pause.end();
    });
  }

  const desert = onTask(() => {
    state = 'deserted';
    if (waiting().length) met.add('an emit that no one is left to read');
    for (const { offer } of waiting()) offer.pause.end('wakeSoon', CANCELED);
  });
  const worker = new Worker(ensure(() => desert)(bodyOf(body, emit)));

  return {
    isSpent: () => worker.outcome?.tag === 'Resolved',
    read: () => (!isHandingOver && state !== 'canceling' && waiting()[0]) || nothingYet(worker, state !== 'open'),
    close(readerLeft = resolve()) {
      state = 'canceling';
      return and(worker.cancel)(isHandingOver ? handedOver.next() : resolve()).chain(() => {
        if (state === 'canceling') state = 'draining';
        worker.changes.tell();
        return outlast(worker, readerLeft, desert);
      });
    },
  };
}

export const produce = (body) => sourceOf(() => producePass(body));

function mapEachPass(items, f, { concurrency = 1, ordered = true }) {
  const finished = [];
  let taken = 0;
  let isRead = false;
  let isClosed = false;

  const job = (item, position) =>
    lazy(() => f(item)).chain((value) => {
      const place = ordered ? position : finished.length;
      finished[place] = { value, slot: new Pause() };
      if (place === taken) worker.changes.tell();
      // With no job left to hold back, the slot is not kept.
      return items.isSpent?.() ? resolve() : finished[place].slot.future;
    });
  const worker = new Worker(drained({ open: () => ((isRead = true), items) }, concurrency, job));

  return {
    isSpent: () => worker.outcome?.tag === 'Resolved' && taken === finished.length,
    read() {
      finished[taken - 1]?.slot.end();
      return finished[taken] ? { done: false, value: finished[taken++].value } : nothingYet(worker, isClosed);
    },
    close() {
      isClosed = true;
      return ensure(() => (isRead ? undefined : items.close()))(worker.isStarted ? worker.stop : resolve());
    },
  };
}

export const mapEach =
  (f, options = {}) =>
  (items) =>
    sourceOf(() => mapEachPass(polled(items), f, options));

function untilPass(items, stop) {
  const left = new Result();
  const leave = lazy(() => resolve(void left.settle(resolved())));
  let isOpen = true;
  let hasEnded = false;

  const closing = (readerLeft) =>
    ensure(() => {
      if (!isOpen) return undefined;
      isOpen = false;
      return items.close(readerLeft);
    })(resolve());
  const watcher = new Worker(and(closing(left.future))(stop));

  return {
    read(reader) {
      if (!watcher.isStarted) return isOpen ? watcher.start : FINISHED;
      if (watcher.hasFailed) return watcher.take();
      if (hasEnded) return watcher.outcome ? FINISHED : ensure(() => watcher.stop)(resolve());
      const step = items.read(reader);
      if (step instanceof Model) return watcher.outcome ? step : race(watcher.nextChange())(step);
      if (!step.done) return step;
      hasEnded = true;
      isOpen = false;
      left.settle(resolved());
      return resolve();
    },
    close: (readerLeft) =>
      ensure(() => and(outlast(watcher, readerLeft ?? resolve(), leave))(watcher.cancel))(closing(readerLeft)),
  };
}

export const takeUntil = (stop) => (items) => sourceOf(() => untilPass(polled(items), stop));
