import fc from 'fast-check';
import * as F from '../../src/index.js';
import { BUG, counter, range, tick, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, stateNow, watch } from '../support/run.js';
import { collect, spaced } from './support.js';

const { batches, Crashed, forEach, reject, Rejected, resolve, Resolved, source, traverse } = F;

useVirtualTime();

/** Each batch, after the time at which it went out. */
async function timeline(items) {
  const began = Date.now();
  return (await stateAtEnd(traverse((batch) => resolve([Date.now() - began, batch]))(items))).value;
}

test('groups items that need no wait before fork returns, anew in each run, and gives no empty batch', () => {
  const pairs = collect(batches(2, { maxWait: 5 })('abc'));
  const expected = Resolved([['a', 'b'], ['c']]);
  expect([stateNow(pairs), stateNow(pairs), jest.getTimerCount()]).toEqual([expected, expected, 0]);
  expect(stateNow(collect(batches(2)('ab')))).toEqual(Resolved([['a', 'b']]));
  expect(stateNow(collect(batches(2)([])))).toEqual(Resolved([]));
});

test('a batch may be of any size, and batches nest to any depth', () => {
  expect(stateNow(collect(batches(Infinity)(range(100_000)))).value[0]).toHaveLength(100_000);
  const nested = range(20_000).reduce((items) => batches(1)(items), [1, 2]);
  expect(stateNow(forEach(reject)(nested)).tag).toBe('Rejected');
});

test('a part batch goes out maxWait after its first item, and no timer runs while there is none', async () => {
  expect(await timeline(batches(3, { maxWait: 10 })(spaced([100, 4, 20, 1, 1, 1, 2])))).toEqual([
    [110, [0, 1]],
    [126, [2, 3, 4]],
    [129, [5, 6]],
  ]);
  const run = watch(collect(batches(3, { maxWait: 10 })(F.channel(1))));
  expect([run.state.tag, jest.getTimerCount()]).toEqual(['Pending', 0]);
});

test('the maxWait of outer batches does not restart that of inner ones', async () => {
  const inner = batches(2, { maxWait: 50 })(spaced([0, 0, 1, 999]));
  expect(await timeline(batches(9, { maxWait: 10 })(inner))).toEqual([
    [10, [[0, 1]]],
    [61, [[2]]],
    [1000, [[3]]],
  ]);
});

test('no item is lost, repeated or out of order, whatever the timing, the nesting and the source', async () => {
  const ms = fc.nat(6);
  const layer = fc.tuple(fc.integer({ min: 1, max: 4 }), fc.option(ms, { nil: undefined }));
  const property = fc.asyncProperty(
    fc.array(ms),
    fc.array(layer, { minLength: 1, maxLength: 3 }),
    fc.boolean(),
    ms,
    async (gaps, layers, isChannel, jobMs) => {
      const channel = F.channel(1);
      if (isChannel) watch(forEach(channel.put)(spaced(gaps)).map(channel.close));
      const first = isChannel ? channel : source(() => spaced(gaps));
      const items = layers.reduce((inner, [size, maxWait]) => batches(size, { maxWait })(inner), first);
      const { value } = await stateAtEnd(traverse(F.after(jobMs))(items));
      expect(value.flat(3)).toEqual(range(gaps.length));
      expect(value.filter(({ length }) => length === 0 || length > layers.at(-1)[0])).toEqual([]);
    },
  );
  await fc.assert(property, { numRuns: 60 });
});

test('a read that maxWait gave up on takes nothing from a channel', async () => {
  const channel = F.channel(2);
  watch(forEach(() => F.never)(batches(5, { maxWait: 10 })(channel)));
  watch(channel.put('first'));
  await tick(10);
  watch(channel.put('second'));
  expect(await stateAtEnd(channel.take)).toEqual(Resolved('second'));
});

describe.each([
  [
    'a generator',
    function* () {
      yield* [1, 2, 3];
      throw BUG;
    },
  ],
  [
    'an async generator',
    async function* () {
      yield* [1, 2, 3];
      throw BUG;
    },
  ],
])('when %s fails', (_, failing) => {
  test.each([
    ['a Source', () => source(failing), Rejected(BUG)],
    ['bare', failing, Crashed(BUG)],
  ])('as %s, the part batch goes out first', async (_, make, state) => {
    const saved = [];
    const save = (batch) => F.sleep(5).map(() => saved.push(batch));
    expect([await stateAtEnd(forEach(save)(batches(2)(make()))), saved]).toEqual([state, [[1, 2], [3]]]);
  });

  test('bare, the crash is kept though the job of the part batch rejects', async () => {
    const { exception } = await stateAtEnd(forEach(() => reject('no'))(batches(9)(failing())));
    expect(exception.errors).toEqual([expect.objectContaining({ cause: 'no' }), BUG]);
  });
});

test.each([Symbol.iterator, Symbol.asyncIterator])(
  'reads no further than it must, and closes once, by %s',
  async (key) => {
    const items = counter(key);
    expect(await stateAtEnd(forEach(reject)(batches(2)(batches(2)(items))))).toEqual(
      Rejected([
        [0, 1],
        [2, 3],
      ]),
    );
    expect([items.pulls, items.closes]).toEqual([4, 1]);
  },
);

test('a cancel while a batch fills leaves no timer', async () => {
  const channel = F.channel(1);
  watch(channel.put(1));
  const run = watch(collect(batches(2, { maxWait: 10 })(channel)));
  expect(jest.getTimerCount()).toBe(1);
  run.cancel();
  expect([run.state.tag, jest.getTimerCount()]).toEqual(['Canceled', 0]);
});

test.each([1, 2])('a read that cancels the run and then throws is a crash, with a concurrency of %d', (concurrency) => {
  const stop = new AbortController();
  function next() {
    stop.abort();
    throw BUG;
  }
  const items = batches(2)({ [Symbol.iterator]: () => ({ next }) });
  expect(F.start(forEach(resolve, { concurrency })(items), { signal: stop.signal }).state).toEqual(Crashed(BUG));
});
