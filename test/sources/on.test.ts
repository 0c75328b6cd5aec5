import { EventEmitter, getEventListeners } from 'node:events';
import * as F from '../../src/index.js';
import { BUG, range, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, watch } from '../support/run.js';
import { collect } from './support.js';

const { after, forEach, on, Rejected, Resolved, sleep, take } = F;

useVirtualTime();

/** A slow reader, with the events that it has seen. It is busy with the first when the rest come. */
async function flood(options, events) {
  const [emitter, seen] = [new EventEmitter(), []];
  const run = watch(forEach((event) => (seen.push(event), sleep(1)))(on('data', { end: 'end', ...options })(emitter)));
  for (const event of events) emitter.emit('data', event);
  const listeners = emitter.listenerCount('data');
  emitter.emit('end');
  await jest.runAllTimersAsync();
  expect(emitter.eventNames()).toEqual([]);
  return { seen, state: run.state, listeners };
}

test('the end comes after the events that are kept', async () => {
  expect(await flood({ capacity: 3 }, range(4))).toMatchObject({ seen: [0, 1, 2, 3], state: Resolved(undefined) });
});

test('one event too many stops the listening, and rejects after those that are kept', async () => {
  const { seen, state, listeners } = await flood({ capacity: 3 }, range(5));
  expect([seen, listeners]).toEqual([[0, 1, 2, 3], 0]);
  expect(state.reason).toBeInstanceOf(F.OverflowError);
  expect(state.reason.message).toMatch(/More than 3 "data" events were unread/);
});

test.each([
  ['oldest', [0, 49_998, 49_999]],
  ['newest', [0, 1, 2]],
])('drops the %s, and holds no more than its capacity', async (drop, seen) => {
  expect(await flood({ capacity: 2, drop }, range(50_000))).toMatchObject({ seen, state: Resolved(undefined) });
});

test('keeps 10,000 unless told', async () => {
  const emitter = new EventEmitter();
  watch(forEach(() => F.never)(on('data')(emitter)));
  expect(range(10_003).filter(() => emitter.emit('data'))).toHaveLength(10_002);
});

test('each pass listens from its first read, and a stalled one holds up no other', () => {
  const emitter = new EventEmitter();
  const events = on('data')(emitter);
  emitter.emit('data', 'too early');
  const [stalled, quick] = [watch(forEach(() => F.never)(events)), watch(collect(take(2)(events)))];
  for (const n of range(3)) emitter.emit('data', n);
  expect([quick.state, emitter.listenerCount('data')]).toEqual([Resolved([0, 1]), 1]);
  stalled.cancel();
  expect(emitter.eventNames()).toEqual([]);
});

test("an emitter's error is a rejection, unless it is what is listened for", () => {
  const emitter = new EventEmitter();
  const runs = [on('data'), on('error'), on('data', { end: 'error' })].map((of) =>
    watch(collect(take(1)(of(emitter)))),
  );
  emitter.emit('error', BUG);
  expect(runs.map(({ state }) => state)).toEqual([Rejected(BUG), Resolved([BUG]), Resolved([])]);
});

test('takes an EventTarget, whose error events it ignores', () => {
  const target = new EventTarget();
  const run = watch(collect(on('ring', { end: 'close' })(target).map(({ type }) => type)));
  for (const type of ['ring', 'error', 'ring', 'close', 'ring']) target.dispatchEvent(new Event(type));
  expect([run.state, getEventListeners(target, 'ring')]).toEqual([Resolved(['ring', 'ring']), []]);
});

test('on and once take an emitter that has only on and off', () => {
  const emitter = new EventEmitter();
  const small = { on: emitter.on.bind(emitter), off: emitter.off.bind(emitter) };
  const run = watch(F.all([collect(take(1)(on('ring')(small))), F.once('ring')(small)]));
  emitter.emit('ring', 1);
  expect([run.state, emitter.eventNames()]).toEqual([Resolved([[1], 1]), []]);
});

test('takeUntil hands on the events that came before its stop', async () => {
  const emitter = new EventEmitter();
  const run = stateAtEnd(F.traverse(after(10))(F.takeUntil(sleep(5))(on('data')(emitter))));
  for (const n of range(3)) emitter.emit('data', n);
  setTimeout(() => emitter.emit('data', 'too late'), 6);
  expect(await run).toEqual(Resolved([0, 1, 2]));
});

test('an overflow says what to do', async () => {
  expect((await flood({ capacity: 1 }, range(3))).state.reason.message).toMatch(/raise the capacity/);
});

test('listens for its event and for errors and nothing else, and goes on after an error that it listens for', () => {
  const emitter = new EventEmitter();
  const runs = [on('data'), on('error')].map((of) => watch(collect(of(emitter))));
  expect(emitter.eventNames()).toEqual(['data', 'error']);
  for (const error of ['first', 'second']) emitter.emit('error', error);
  expect(runs.map(({ state }) => state.tag)).toEqual(['Rejected', 'Pending']);
});

test('an event is not handed on if an earlier listener of it has ended the Source', async () => {
  const emitter = new EventEmitter();
  emitter.on('data', (n) => n === 1 && emitter.emit('end'));
  const run = stateAtEnd(F.traverse(after(10))(on('data', { end: 'end' })(emitter)));
  for (const n of range(2)) emitter.emit('data', n);
  expect(await run).toEqual(Resolved([0]));
});

test('an emitter that tells a new listener that it has ended is left with no listener', () => {
  const emitter = new EventEmitter();
  const ended = {
    on: (name, listener) => (emitter.on(name, listener), name === 'end' && listener()),
    off: emitter.off.bind(emitter),
  };
  const { state } = watch(collect(on('data', { end: 'end' })(ended)));
  expect([state, emitter.eventNames()]).toEqual([Resolved([]), []]);
});
