import { EventEmitter, getEventListeners } from 'node:events';
import * as F from '../../src/index.js';
import { range } from '../support/probes.js';
import { watch } from '../support/run.js';

const first = (target) => F.traverse(F.resolve)(F.take(1)(F.on('x')(target)));

test('a loop of take(1) gets an event once, from an EventTarget that has another listener', () => {
  const target = new EventTarget();
  const runs = watch(F.forEach(() => first(target).map(() => seen++))(range(5)));
  let seen = 0;
  target.addEventListener('x', () => {});
  target.dispatchEvent(new Event('x'));
  expect(seen).toBe(1);
  runs.cancel();
  expect(getEventListeners(target, 'x')).toHaveLength(1);
});

test.each([
  ['an emitter', new EventEmitter(), (target) => target.emit('x')],
  ['an EventTarget', new EventTarget(), (target) => target.dispatchEvent(new Event('x'))],
])('thousands of readers of %s share one listener', (_, target, send) => {
  const runs = range(2000).map((index) => watch(index % 2 ? first(target) : F.once('x')(target)));
  const listeners = () => ['x', 'error'].map((name) => getEventListeners(target, name).length);
  expect(Math.max(...listeners())).toBe(1);
  send(target);
  expect([runs.every((run) => run.state.tag === 'Resolved'), listeners()]).toEqual([true, [0, 0]]);
});

test('what an emitter tells a new listener at once reaches only the new reader', () => {
  class Replaying extends EventEmitter {
    on(name, listener) {
      if (name === 'x') listener('replayed');
      return super.on(name, listener);
    }
  }
  const emitter = new Replaying();
  const runs = range(2).map(() => watch(F.traverse(F.resolve)(F.on('x', { end: 'end' })(emitter))));
  emitter.emit('x', 'live');
  emitter.emit('end');
  expect(runs.map((run) => run.state.value)).toEqual(range(2).map(() => ['replayed', 'live']));
});

test("a reader that comes after the emitter's listeners were removed hears its events, and an older one does not", () => {
  const emitter = new EventEmitter();
  const older = watch(first(emitter));
  emitter.removeAllListeners();
  const run = watch(first(emitter));
  emitter.emit('x', 1);
  expect(run.state).toEqual(F.Resolved([1]));
  expect(older.state.tag).toBe('Pending');
});

test('a reader that joins during an emit misses that event, and an older one gets it', () => {
  const emitter = new EventEmitter();
  let newer;
  emitter.once('x', () => (newer = watch(first(emitter))));
  const older = watch(first(emitter));
  emitter.emit('x', 1);
  emitter.emit('x', 2);
  expect([older.state.value, newer.state.value]).toEqual([[1], [2]]);
});
