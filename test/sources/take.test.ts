import { EventEmitter } from 'node:events';
import { PassThrough } from 'node:stream';
import * as F from '../../src/index.js';
import { BUG, counter, crashing, journal, range, same, tick, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, stateNow, watch } from '../support/run.js';
import { collect, jobsOf, spaced } from './support.js';

const { after, Crashed, ensure, forEach, never, produce, Rejected, resolve, Resolved, sleep, take, takeUntil } = F;

useVirtualTime();

describe('take', () => {
  describe.each([Symbol.iterator, Symbol.asyncIterator])('by %s', (key) => {
    test.each([0, 1, 3])('asks for %d items and no more, and closes them once', async (n) => {
      const items = counter(key);
      expect(await stateAtEnd(F.traverse(after(1), { concurrency: 9 })(take(n)(items)))).toEqual(Resolved(range(n)));
      expect([items.pulls, items.closes]).toEqual([n, 1]);
    });
  });

  test('gives all of items that are too few', () => {
    expect(stateNow(collect(take(Infinity)(take(5)('ab'))))).toEqual(Resolved(['a', 'b']));
  });

  test('closes the items after the last job, and before what follows them', async () => {
    const { log, noteAfter, holding } = journal();
    const items = take(1)(produce((emit) => emit('first').chain(() => holding('closed', 50))));
    await stateAtEnd(forEach((item) => noteAfter(5, item))(items.concat(['next'])));
    expect(log).toEqual(['first', 'closed', 'next']);
  });

  test('a failure to close is a crash', () => {
    const items = produce((emit) => forEach(emit)([1, 2]).pipe(ensure(() => crashing(BUG))));
    expect(stateNow(collect(take(1)(items)))).toEqual(Crashed(BUG));
  });
});

describe('takeUntil', () => {
  const THROUGH = Object.entries({
    'nothing else': same,
    'map and filter': (items) => items.map(same).filter(() => true),
    take: take(5),
    concat: (items) => items.concat(['never read']),
    source: (items) => F.source(() => items),
    'another takeUntil': takeUntil(never),
    'many layers': (items) => range(99).reduce((inner) => inner.map(same), items),
  });

  test.each([
    ['a channel', () => F.channel(1)],
    ['a Node stream', () => new PassThrough()],
    ['a web stream', () => new ReadableStream()],
    ['an async generator', () => spaced([1e6])],
    ['a source that is opening', () => F.source(() => new Promise(() => {}))],
    ['a source that fails as it is aborted', () => F.source((signal) => F.promise(never, { signal }))],
    ['produce', () => produce(() => never)],
    ['mapEach', () => F.mapEach(() => never)([1])],
    ['on', () => F.on('ring')(new EventTarget())],
  ])('ends %s while it is idle', async (_, make) => {
    for (const [, through] of THROUGH) {
      const run = watch(collect(takeUntil(sleep(10))(through(F.Source.from(make())))));
      await tick(110);
      expect(run.state).toEqual(Resolved([]));
    }
  });

  test('running jobs finish, no other starts, and a part batch goes out', async () => {
    const items = takeUntil(sleep(15))(counter());
    expect(await stateAtEnd(F.traverse(after(10), { concurrency: 2 })(items))).toEqual(Resolved([0, 1, 2, 3]));
    const [until, inThrees] = [takeUntil(sleep(10)), F.batches(3)];
    expect(await stateAtEnd(collect(inThrees(until(spaced([1, 1, 500])))))).toEqual(Resolved([[0, 1]]));
    expect(await stateAtEnd(collect(until(inThrees(spaced([1, 1, 500])))))).toEqual(Resolved([[0, 1]]));
  });

  test('a stop that has already come reads nothing, and closes the items', () => {
    const items = counter();
    expect([stateNow(collect(takeUntil(resolve())(items))), items.pulls, items.closes]).toEqual([Resolved([]), 0, 1]);
  });

  test('closes the items at the stop, also while the reader is busy', async () => {
    const queue = range(3);
    const run = watch(F.traverse(after(100))(takeUntil(sleep(10))(jobsOf(queue))));
    await tick(10);
    expect(queue).toEqual([1, 2]);
    await tick(90);
    expect(run.state).toEqual(Resolved([0]));
  });

  test('takes nothing from a channel after the stop', async () => {
    const jobs = F.channel(5);
    for (const job of 'abc') jobs.offer(job);
    expect([await stateAtEnd(F.traverse(after(10))(takeUntil(sleep(5))(jobs))), jobs.size]).toEqual([
      Resolved(['a']),
      2,
    ]);
  });

  describe.each(THROUGH)('through %s, an item that arrives while it closes is handed on', (_, through) => {
    test.each([
      ['from an async generator', () => F.Source.from(spaced([20, 1]))],
      ['from an uncancelable emit', () => produce((emit) => F.uncancelable(after(20)(0).chain(emit)).chain(emit))],
      ['from a finalizer', () => produce((emit) => ensure(() => emit(0))(never))],
    ])('%s', async (_, make) => {
      expect(await stateAtEnd(collect(takeUntil(sleep(10))(through(make()))))).toEqual(Resolved([0]));
    });

    test('unless the reader leaves, and then its emit is canceled', async () => {
      const { log } = journal();
      const last = (emit) => emit(1).pipe(ensure(({ tag }) => log.push(tag)));
      const items = produce((emit) => F.uncancelable(emit(0).chain(() => last(emit))));
      const run = watch(forEach(() => never)(takeUntil(sleep(10))(through(items))));
      await tick(20);
      expect(log).toEqual([]);
      run.cancel();
      await tick();
      expect([log, run.state.tag]).toEqual([['Canceled'], 'Canceled']);
    });
  });

  test('a take inside it gives no more than its count, and the emit after that is canceled', async () => {
    const items = produce((emit) => ensure(() => forEach(emit)([1, 2]))(never));
    expect(await stateAtEnd(collect(takeUntil(sleep(5))(take(1)(items))))).toEqual(Resolved([1]));
  });

  test('an iterator that sets off the stop has its item handed on, and is closed', () => {
    const [bus, { log }] = [new EventEmitter(), journal()];
    function* items() {
      try {
        yield bus.emit('stop');
        yield 'too late';
      } finally {
        log.push('closed');
      }
    }
    expect([stateNow(collect(takeUntil(F.once('stop')(bus))(items()))), log]).toEqual([Resolved([true]), ['closed']]);
  });

  test.each([
    ['rejection', F.rejectAfter(5)('no'), Rejected('no')],
    ['crash', F.delay(5)(crashing(BUG)), Crashed(BUG)],
  ])("a %s of stop is the Source's, and closes the items", async (_, stop, state) => {
    const { log, holding } = journal();
    expect([await stateAtEnd(collect(takeUntil(stop)(produce(() => holding('closed'))))), log]).toEqual([
      state,
      ['closed'],
    ]);
  });

  test('a crash while it closes the items is reported once', async () => {
    const items = produce(() => ensure(() => crashing(BUG))(never));
    expect(await stateAtEnd(collect(takeUntil(sleep(5))(items)))).toEqual(Crashed(BUG));
  });

  test('when the items end first, stop is canceled, and has cleaned up before the next step', async () => {
    const { log, note, holding } = journal();
    await stateAtEnd(forEach(note)(takeUntil(holding('stop released', 5))(['item'])).chain(() => note('next')));
    expect(log).toEqual(['item', 'stop released', 'next']);
  });
});

test.each([
  ['take, when what follows it rejects', (items) => take(1)(items).concat(produce(() => F.reject('no')))],
  ['take, when a job for its last item rejects', take(1), F.rejectAfter(10)],
  ['takeUntil, when a job rejects after the stop', takeUntil(sleep(5)), F.rejectAfter(10)],
])('the items are closed once by %s', async (_, through, job = resolve) => {
  for (const concurrency of [1, 2]) {
    const items = counter();
    const { tag } = await stateAtEnd(forEach(job, { concurrency })(through(items)));
    expect([tag, items.closes]).toEqual(['Rejected', 1]);
  }
});

test('takeUntil does not close items that have ended, though the stop comes afterwards', async () => {
  const [bus, close] = [new EventEmitter(), jest.fn(() => ({ done: true }))];
  const items = { [Symbol.iterator]: () => ({ next: () => ({ done: true }), return: close }) };
  const stop = F.uncancelable(F.once('stop')(bus));
  const run = watch(collect(takeUntil(stop)(items)));
  bus.emit('stop');
  await tick();
  expect([run.state, close.mock.calls]).toEqual([Resolved([]), []]);
});

test('a cancel while take closes its items does not close them again', async () => {
  const close = jest.fn(() => F.promise(after(10)({ done: true })));
  const items = { [Symbol.asyncIterator]: () => ({ next: async () => ({ done: false }), return: close }) };
  const run = watch(collect(take(1)(items)));
  await tick(5);
  run.cancel();
  await tick(5);
  expect([run.state.tag, close.mock.calls.length]).toEqual(['Canceled', 1]);
});
