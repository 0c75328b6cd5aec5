// Items from an emitter, and items to a Node writable.
import { Changes, onTask } from './background.js';
import { drained, race } from './concurrent.js';
import { ensure, finalize } from './resource.js';
import { reject, resolve } from './sequence.js';
import { FINISHED, Result } from './shared.js';
import { passOver } from './source.js';
import { crashed, ended, Model, rejected, run } from './task.js';
import { failure } from './time.js';
import { sourceOf } from './transform.js';

function listen(emitter, listeners) {
  for (const [name, listener] of Object.entries(listeners)) emitter.on(name, listener);
  return () => Object.entries(listeners).forEach(([name, listener]) => emitter.off(name, listener));
}

function eventPass(emitter, name, { capacity, drop, end }) {
  const kept = [];
  const changes = new Changes();
  let ending;
  let stopListening;

  function finish(last) {
    ending ??= last;
    stopListening?.();
  }
  function keep(event) {
    kept.push(event);
    if (kept.length <= capacity) return;
    kept.splice(drop === 'oldest' ? 0 : -1, 1);
    if (!drop) finish(reject(failure('OverflowError')));
  }
  const hearing = (action) => (event) => void (ending || (action(event), changes.tell('wake')));

  return {
    read() {
      if (!ending) stopListening ??= listen(emitter, { [name]: hearing(keep), [end]: hearing(() => finish(FINISHED)) });
      return kept.length ? { done: false, value: kept.shift() } : (ending ?? changes.next());
    },
    close: () => finish(FINISHED),
  };
}

export const on = (name, options) => (emitter) => sourceOf(() => eventPass(emitter, name, options));

function writing(stream, items, ends) {
  const failed = new Result();
  const changes = new Changes();
  let isFull = false;
  let isFinished = false;
  let unflushed = 0;

  const fail = (cause) => failed.settle(rejected(cause instanceof Error ? cause : new Error('wrapped', { cause })));
  const hearing = (action) => (event) => (action(event), changes.tell('wake'));
  const until = (holds) => (holds() ? resolve() : changes.next().chain(() => until(holds)));
  const stopListening = listen(stream, {
    drain: hearing(() => (isFull = false)),
    finish: hearing(() => (isFinished = true)),
    error: hearing(fail),
  });

  function write(item) {
    try {
      unflushed++;
      if (!failed.outcome) isFull = !stream.write(item, ends ? undefined : hearing(() => unflushed--));
    } catch (thrown) {
      fail(thrown);
    }
    return failed.outcome ? ended(failed.outcome) : until(() => !isFull);
  }
  function flush() {
    if (failed.outcome) return failed.future;
    if (!ends) return until(() => !unflushed);
    stream.end();
    return until(() => isFinished).chain(() => (failed.outcome ? failed.future : resolve()));
  }
  function release({ tag }) {
    if (ends && tag !== 'Resolved') stream.destroy();
    stopListening();
  }
  let isRead = false;
  const written = drained({ open: () => ((isRead = true), passOver(items)) }, 1, write);
  const closeUnread = () => (isRead ? undefined : passOver(items).close());
  return new Model(function* (task) {
    const outcome = yield* run(race(failed.future)(written.chain(flush)), task);
    return yield* finalize(yield* finalize(outcome, closeUnread, task), release, task);
  });
}

export const writeTo =
  (open, { end = true } = {}) =>
  (items) =>
    onTask(() => {
      try {
        return writing(open(), items, end);
      } catch (thrown) {
        return ensure(() => passOver(items).close())(ended(crashed(thrown)));
      }
    });
