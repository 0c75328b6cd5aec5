import * as F from '../../src/index.js';
import {
  BUG,
  counter,
  ENDINGS,
  journal,
  manual,
  range,
  refused,
  throwing,
  tick,
  useVirtualTime,
} from '../support/probes.js';
import { stateAtEnd, stateNow, watch } from '../support/run.js';

const { after, Crashed, forEach, never, reduce, reject, Rejected, resolve, Resolved, traverse } = F;

useVirtualTime();

describe.each([
  ['an iterable', Symbol.iterator, (items) => items],
  [
    'an async iterable',
    Symbol.asyncIterator,
    async function* (items) {
      yield* items;
    },
  ],
])('over %s', (_, key, from) => {
  const iterable = (iterator) => ({ [key]: () => iterator });
  const one = () => ({ done: false, value: 1 });

  test('traverse gives the values in input order, and forEach gives nothing', async () => {
    const job = (ms) => after(ms)(ms * 2);
    expect(await stateAtEnd(traverse(job, { concurrency: 3 })(from([9, 5, 1, 2])))).toEqual(Resolved([18, 10, 2, 4]));
    expect(await stateAtEnd(forEach(job)(from([9, 5])))).toStrictEqual(Resolved(undefined));
  });

  test('reduce folds one item after another, and stops at a rejection', async () => {
    const append = reduce((text, n) => (n ? after(n)(text + n) : reject(text)))('>');
    expect(await stateAtEnd(append(from([9, 5, 1])))).toEqual(Resolved('>951'));
    expect(await stateAtEnd(append(from([9, 0, 1])))).toEqual(Rejected('>9'));
  });

  test('no items give an empty result', async () => {
    const futures = [traverse(reject), forEach(reject), reduce(reject)('initial')].map((over) => over(from([])));
    expect(await stateAtEnd(F.all(futures))).toEqual(Resolved([[], undefined, 'initial']));
  });

  describe.each([
    ['traverse', traverse],
    ['forEach', forEach],
    ['reduce', (f) => reduce((_, item) => f(item))(0)],
  ])('%s', (name, over) => {
    test.each(ENDINGS.slice(1))('runs one job at a time, and a %s closes the iterator once', async (_, end, state) => {
      const [items, source] = [counter(key), manual()];
      const run = watch(over(() => source.future)(items));
      await tick();
      end(source, run);
      await tick();
      expect([run.state, source.starts, items.pulls, items.closes]).toEqual([state, 1, 1, 1]);
    });

    test('crashes if its function returns no Future, and closes the iterator', async () => {
      const items = counter(key);
      expect([await stateAtEnd(over(() => 7)(items)), items.closes]).toEqual([refused(new RegExp(`^${name} .*7`)), 1]);
    });
  });

  test.each(Object.entries({ traverse, forEach }))(
    '%s pulls from an endless source only as slots free up',
    async (_, over) => {
      const items = counter(key);
      const run = watch(over((n) => (n ? F.sleep(10) : never), { concurrency: 3 })(items));
      for (const pulls of [3, 5, 7]) {
        await tick(pulls === 3 ? 0 : 10);
        expect(items.pulls).toBe(pulls);
      }
      run.cancel();
      await tick();
      expect([run.state.tag, items.pulls, items.closes, jest.getTimerCount()]).toEqual(['Canceled', 7, 1, 0]);
    },
  );

  test('the iterator is closed after the jobs have cleaned up, and before the next step', async () => {
    const { log, note, holding } = journal();
    const items = iterable({ next: one, return: () => (log.push('closed'), { done: true }) });
    await stateAtEnd(F.race(F.sleep(1))(forEach(() => holding('released', 5))(items)).chain(() => note('next')));
    expect(log).toEqual(['released', 'closed', 'next']);
  });

  test.each([
    ['has finished', () => ({ done: true }), Resolved(undefined)],
    ['has thrown', throwing(BUG), Crashed(BUG)],
    ['gave a number for a result', () => 7, refused(/^forEach .*iterator.*7/)],
    ['gave null for a result', () => null, refused(/^forEach .*iterator.*null/)],
  ])('an iterator that %s is neither pulled again nor closed', async (_, last, state) => {
    const iterator = { next: jest.fn(last).mockImplementationOnce(one), return: jest.fn() };
    expect(await stateAtEnd(forEach(F.sleep, { concurrency: 5 })(iterable(iterator)))).toEqual(state);
    expect([iterator.next.mock.calls.length, iterator.return.mock.calls.length]).toEqual([2, 0]);
  });

  test('an iterator needs no return method', async () => {
    expect(await stateAtEnd(forEach(reject)(iterable({ next: one })))).toEqual(Rejected(1));
  });

  test("a throw from closing is a crash, which keeps the job's reason", async () => {
    const { exception } = await stateAtEnd(forEach(reject)(iterable({ next: one, return: throwing(BUG) })));
    expect(exception.errors).toEqual([expect.objectContaining({ cause: 1 }), BUG]);
  });

  test('an iterator that throws a plain value gives one crash', async () => {
    expect((await stateAtEnd(forEach(resolve)(iterable({ next: throwing('broken') })))).exception.cause).toBe('broken');
  });
});

test('traverse never runs ahead of its slots over a million items', () => {
  const total = 1_000_000;
  const waiting = [];
  let [pulled, finished, mostAhead] = [0, 0, 0];
  function* items() {
    while (pulled < total) yield pulled++;
  }
  const run = watch(
    traverse((n) => F.Future((_, yes) => void waiting.push(() => yes(n))), { concurrency: 4 })(items()),
  );
  for (; waiting.length; finished++) {
    if (pulled - finished > mostAhead) mostAhead = pulled - finished;
    waiting.shift()();
  }
  expect([mostAhead, run.state.value.length, run.state.value.at(-1)]).toEqual([4, total, total - 1]);
});

test('a string is iterable, and what is both kinds of iterable needs no wait', () => {
  const both = Object.assign(range(2), { [Symbol.asyncIterator]: throwing(BUG) });
  expect(['ab', both].map((items) => stateNow(traverse(resolve)(items)).value)).toEqual([
    ['a', 'b'],
    [0, 1],
  ]);
});

test.each(Object.entries({ traverse: traverse(resolve), forEach: forEach(resolve), reduce: reduce(resolve)(0) }))(
  '%s refuses one Future, or a record, for its items',
  (name, over) => {
    for (const items of [resolve(1), {}]) expect(() => over(items)).toThrow(new RegExp(`^${name} .*iterable`));
  },
);

describe('an array is read as its iterator would read it', () => {
  test.each([
    [1, [1, 2, 3]],
    [Infinity, [1, 2]],
  ])('with a concurrency of %d, an item added during the run gives %j', async (concurrency, values) => {
    for (const from of [(array) => array, (array) => array.values()]) {
      const array = [1, 2];
      const job = (n) => after(n)(n).pipe(F.tap(() => resolve(n === 1 && array.push(3))));
      expect(await stateAtEnd(traverse(job, { concurrency })(from(array)))).toEqual(Resolved(values));
    }
  });

  test('one with an iterator of its own goes through that', () => {
    const array = Object.assign([1, 2], { [Symbol.iterator]: () => ['own'].values() });
    expect(stateNow(traverse(resolve)(array))).toEqual(Resolved(['own']));
  });
});

test.each([1, 2])(
  'items that cancel the run as they are opened are closed, with a concurrency of %d',
  (concurrency) => {
    const stop = new AbortController();
    const close = jest.fn(() => ({ done: true }));
    const items = { [Symbol.iterator]: () => (stop.abort(), { next: () => ({ done: false }), return: close }) };
    F.start(F.forEach(F.resolve, { concurrency })(items), { signal: stop.signal });
    expect(close).toHaveBeenCalledTimes(1);
  },
);

test.each([1, 2])('with a concurrency of %d, a run that is canceled as its items open reads none', (concurrency) => {
  const [items, stop] = [counter(), new AbortController()];
  const canceling = { [Symbol.iterator]: () => (stop.abort(), items[Symbol.iterator]()) };
  F.start(forEach(resolve, { concurrency })(canceling), { signal: stop.signal });
  expect([items.pulls, items.closes]).toEqual([0, 1]);
});

test.each(
  Object.entries({
    map: (f, items) => F.Source.from(items).map(f),
    filter: (f, items) => F.Source.from(items).filter(f),
    chain: (f, items) => F.Source.from(items).chain(f),
    batches: (f, items) => F.batches(5)(items).map(f),
  }),
)('after a read that cancels the run, %s calls no function and reads no more', (_, through) => {
  const [f, stop] = [jest.fn(), new AbortController()];
  const items = counter(Symbol.iterator, () => stop.abort());
  const { state } = F.start(forEach(resolve)(through(f, items)), { signal: stop.signal });
  expect([state.tag, f.mock.calls, items.pulls, items.closes]).toEqual(['Canceled', [], 1, 1]);
});
