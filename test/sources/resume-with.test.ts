import * as F from '../../src/index.js';
import { BUG, counter, crashing, journal, refused, tick, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, stateNow, watch } from '../support/run.js';
import { collect } from './support.js';

const { after, generate, reject, Rejected, resolve, Resolved, resumeWith, sleep, takeUntil } = F;

useVirtualTime();

const failing = (reason, ...items) => generate((emit) => F.and(reject(reason))(F.forEach(emit)(items)));

test.each([
  ['items', (reason) => [reason], Resolved([1, 'down'])],
  ['a Future of items', (reason) => after(5)(F.Source.of(reason)), Resolved([1, 'down'])],
  ['a rejection', (reason) => F.rejectAfter(5)(`still ${reason}`), Rejected('still down')],
  ['items that fail in turn', () => failing('again'), Rejected('again')],
  ['a Promise', async () => [], refused(/resumeWith.*attemptP/)],
  ['a Future of no items', () => resolve(1), refused(/resumeWith.*items/)],
])('its function may return %s', async (_, f, state) => {
  expect(await stateAtEnd(collect(resumeWith(f)(failing('down', 1))))).toEqual(state);
});

test('the items are closed before its function is called', async () => {
  const { log, holding, note } = journal();
  const items = takeUntil(F.rejectAfter(1)('down'))(generate(() => holding('closed', 5)));
  await stateAtEnd(collect(resumeWith(() => note('resumed', resolve([])))(items)));
  expect(log).toEqual(['closed', 'resumed']);
});

test('it sees no crash, and no failure of the reader', () => {
  const f = jest.fn();
  expect(stateNow(collect(resumeWith(f)(generate(() => crashing(BUG)))))).toEqual(F.Crashed(BUG));
  expect(stateNow(F.forEach(reject)(resumeWith(f)(failing('down', 1))))).toEqual(Rejected(1));
  expect(f).not.toHaveBeenCalled();
});

test('a Source can reconnect 20,000 times', () => {
  const from = (position) => resumeWith(() => from(position + 1))(failing('down', position));
  expect(stateNow(collect(F.take(20_000)(from(1)))).value.at(-1)).toBe(20_000);
});

test('a stop cancels the backoff', async () => {
  const run = watch(collect(takeUntil(sleep(5))(resumeWith(() => after(1000)([2]))(failing('down', 1)))));
  await tick(5);
  expect([run.state, jest.getTimerCount()]).toEqual([Resolved([1]), 0]);
});

test('a backoff outlives a part batch that goes out', async () => {
  const f = jest.fn(() => after(20)([2]));
  const items = F.batches(5, { maxWait: 5 })(resumeWith(f)(failing('down', 1)));
  expect([await stateAtEnd(collect(items)), f.mock.calls.length]).toEqual([Resolved([[1], [2]]), 1]);
});

test('after a stop, the new items are closed unread', async () => {
  const next = counter();
  const early = F.produce((emit) => F.and(reject('down'))(emit(1)));
  const items = takeUntil(sleep(5))(resumeWith(() => next)(early));
  expect(await stateAtEnd(F.traverse(after(10))(items))).toEqual(Resolved([1]));
  expect([next.pulls, next.closes]).toEqual([0, 1]);
});
