import fc from 'fast-check';
import * as F from '../../src/index.js';
import { BUG, counter, journal, range, throwing, tick, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, stateNow, watch } from '../support/run.js';
import { collect, spaced } from './support.js';

const { after, Crashed, forEach, mapEach, never, reject, Rejected, resolve, Resolved, take } = F;

useVirtualTime();

const slowly = (ms) => after(ms)(ms);

test("values come in the items' order, or as they finish", async () => {
  expect(await stateAtEnd(collect(mapEach(slowly, { concurrency: 3 })([9, 1, 5])))).toEqual(Resolved([9, 1, 5]));
  const unordered = mapEach(slowly, { concurrency: 3, ordered: false });
  expect(await stateAtEnd(collect(unordered([9, 1, 5])))).toEqual(Resolved([1, 5, 9]));
});

test.each([true, false])('with ordered %p, a stalled reader stops the items at the concurrency', async (ordered) => {
  const items = counter();
  const run = watch(forEach(() => never)(mapEach(after(1), { concurrency: 4, ordered })(items)));
  await tick(100);
  expect(items.pulls).toBe(4);
  run.cancel();
  expect([run.state.tag, items.closes]).toEqual(['Canceled', 1]);
});

test('a slow first job holds back the rest, and nothing piles up', async () => {
  const items = counter();
  watch(collect(mapEach((n) => (n ? after(1)(n) : never), { concurrency: 3 })(items)));
  await tick(100);
  expect(items.pulls).toBe(3);
});

test('one at a time, no job starts for a value that is not asked for', () => {
  const job = jest.fn(resolve);
  expect([stateNow(collect(take(2)(mapEach(job)(range(9))))), job.mock.calls.length]).toEqual([Resolved([0, 1]), 2]);
});

test('a finished value goes out while the items are idle', async () => {
  const { log, note } = journal();
  watch(forEach(note)(mapEach(after(5), { concurrency: 4 })(spaced([0, 1000]))));
  await tick(5);
  expect(log).toEqual([0]);
});

test.each([
  ['rejection', reject, Rejected(3)],
  ['crash', throwing(BUG), Crashed(BUG)],
])("a job's %s cancels the running jobs, and comes after the values that were ready", async (_, fail, state) => {
  const { log, noteAfter, holding } = journal();
  const job = (n) => [resolve(0), resolve(1), holding('released', 5)][n] ?? fail(n);
  const items = counter();
  expect(await stateAtEnd(forEach((n) => noteAfter(50, n))(mapEach(job, { concurrency: 4 })(items)))).toEqual(state);
  expect([log, items.closes]).toEqual([['released', 0, 1], 1]);
});

test('a job goes on when batches gives up waiting for it', async () => {
  const items = F.batches(5, { maxWait: 10 })(mapEach(slowly)([1, 30, 2]));
  expect(await stateAtEnd(collect(items))).toEqual(Resolved([[1], [30, 2]]));
});

test('whatever the timing, each value comes once, and no more than the concurrency are under way', async () => {
  const times = fc.array(fc.tuple(fc.nat(3), fc.nat(5)), { maxLength: 8 });
  const limits = fc.constantFrom(1, 2, 3, Infinity);
  const property = fc.asyncProperty(
    times,
    limits,
    fc.boolean(),
    fc.nat(4),
    async (ms, concurrency, ordered, readMs) => {
      let [underWay, most] = [0, 0];
      const job = (n) => ((most = Math.max(most, ++underWay)), after(ms[n][1])(n));
      const items = mapEach(job, { concurrency, ordered })(spaced(ms.map(([gap]) => gap)));
      const { value } = await stateAtEnd(F.traverse((n) => (underWay--, after(readMs)(n)))(items));
      expect(ordered ? value : value.toSorted()).toEqual(range(ms.length));
      expect(most).toBeLessThanOrEqual(concurrency);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each([1, 2])(
  'a cancel just before the first job closes the items, with a concurrency of %d',
  async (concurrency) => {
    const stop = new AbortController();
    const close = jest.fn(() => ({ done: true }));
    const items = { [Symbol.iterator]: () => ({ next: () => ({ done: false }), return: close }) };
    const outer = F.produce((emit) => emit(1).map(() => stop.abort()));
    F.start(collect(outer.chain(() => mapEach(resolve, { concurrency })(items))), { signal: stop.signal });
    await tick(0);
    expect(close).toHaveBeenCalledTimes(1);
  },
);

test('a stop before its first read closes the items once, and starts no job', () => {
  const [items, job] = [counter(), jest.fn(resolve)];
  expect(stateNow(collect(F.takeUntil(resolve())(mapEach(job)(items))))).toEqual(Resolved([]));
  expect([items.closes, job.mock.calls]).toEqual([1, []]);
});
