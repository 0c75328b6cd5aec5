import * as F from '../../src/index.js';
import { manual, same, tick, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, stateNow, watch } from '../support/run.js';
import { wrappers } from '../support/wrappers.js';

const { reject, resolve, Resolved } = F;

useVirtualTime();

describe('Lazy', () => {
  test('the table that drives the guarantees holds every export that wraps a Future', () => {
    const sources =
      'Future default abortable after attempt attemptP channel deferred encase encaseP never node on once';
    const moreSources = 'reject rejectAfter request resolve sleep yieldNow';
    const runners = 'done fork forkCatch observe promise start value';
    const data = 'CancelError Canceled ClosedError Crashed Idle OverflowError Pending Rejected Resolved TimeoutError';
    const tools = 'backoff debugMode extractLeft extractRight isFuture isNever seq';
    const known = [sources, moreSources, runners, data, tools].join(' ').split(' ');
    known.push(...wrappers().map(([name]) => name));
    expect(Object.keys(F).filter((name) => !known.includes(name))).toEqual([]);
  });

  test.each(wrappers())('building with %s runs nothing', async (_, wrap) => {
    const source = manual();
    wrap(source.future);
    await tick(10);
    expect([source.starts, jest.getTimerCount()]).toEqual([0, 0]);
  });

  test.each(wrappers('shares'))('each fork of %s is a run of its own', async (_, wrap) => {
    let runs = 0;
    const future = wrap(F.lazy(() => F.after(10 - ++runs)(runs)));
    const [one, two] = [watch(future), watch(future)];
    await tick(20);
    expect([one.state, two.state, await stateAtEnd(future)]).toEqual([1, 2, 3].map(Resolved));
  });

  test.each(wrappers())('canceling one run of %s leaves another going', async (_, wrap) => {
    const future = wrap(F.after(10)('tea'));
    const [one, two] = [watch(future), watch(future)];
    await tick(5);
    one.cancel();
    await tick(10);
    expect([one.state.tag, two.state]).toEqual(['Canceled', Resolved('tea')]);
  });

  test.each([
    ['Future', (f) => F.Future((_, settle) => settle(f()))],
    ['attempt', F.attempt],
    ['encase', (f) => F.encase(f)(0)],
    ['attemptP', (f) => F.attemptP(async () => f())],
    ['encaseP', (f) => F.encaseP(async () => f())(0)],
    ['abortable', (f) => F.abortable(async () => f())],
    ['node', (f) => F.node((done) => done(null, f()))],
    ['scoped', (f) => F.scoped(() => resolve(f()))],
    ['source', (f) => F.reduce((_, item) => resolve(item))(0)(F.source(() => [f()]))],
    ['within', (f) => F.lazy((value) => F.lazy(() => resolve(value)).pipe(F.within((go) => ((value = f()), go()))))],
    [
      'routine',
      (f) =>
        F.routine(function* () {
          return f();
        })(),
    ],
    ['lazy', (f) => F.lazy(() => resolve(f()))],
    ['chainRec', (f) => F.Future['fantasy-land/chainRec']((_, done) => resolve(done(f())), 0)],
    [
      'go',
      (f) =>
        F.go(function* () {
          return f();
        }),
    ],
  ])('%s calls its function once in each run, and not before', async (_, make) => {
    let calls = 0;
    const future = make(() => ++calls);
    await tick();
    expect(calls).toBe(0);
    expect([await stateAtEnd(future), await stateAtEnd(future)]).toEqual([1, 2].map(Resolved));
  });

  test.each([
    ['all', F.all],
    ['allSettled', F.allSettled],
    ['any', F.any],
    ['raceAll', F.raceAll],
    ['select', F.select],
    ['traverse', F.traverse(same)],
    ['forEach', F.forEach(same)],
    ['reduce', F.reduce((_, item) => item)(0)],
    ['batches', (items) => F.forEach(resolve)(F.batches(2)(items))],
    ['completions', (items) => F.forEach(resolve)(F.completions(items))],
  ])('%s iterates its iterable again in each run, and not before', async (_, make) => {
    const iterator = jest.fn(() => [resolve(1)].values());
    const future = make({ [Symbol.iterator]: iterator });
    expect(iterator).toHaveBeenCalledTimes(0);
    expect(await stateAtEnd(future)).toEqual(await stateAtEnd(future));
    expect(iterator).toHaveBeenCalledTimes(2);
  });

  test('a retry count starts at zero in each run', () => {
    let tries = 0;
    const future = F.lazy(() => reject(++tries)).pipe(F.retry({ times: 2 }));
    expect([stateNow(future).reason, stateNow(future).reason]).toEqual([3, 6]);
  });

  test('reduce starts from its initial value in each run', () => {
    const sum = F.reduce((total, n) => resolve(total + n))(10)([1, 2]);
    expect([stateNow(sum).value, stateNow(sum).value]).toEqual([13, 13]);
  });

  test('sleep, after, rejectAfter and yieldNow set no timer until they run', () => {
    const future = F.all([F.sleep(1), F.after(1)(1), F.rejectAfter(1)(1), F.yieldNow]);
    expect(jest.getTimerCount()).toBe(0);
    watch(future);
    expect(jest.getTimerCount()).toBe(4);
  });

  test('a canceled wait on a Promise does not change how the next run goes', async () => {
    const ready = Promise.resolve('promise');
    const waiting = F.attemptP(() => ready);
    watch(waiting).cancel();
    await tick();
    expect(stateNow(F.race(resolve('instant'))(waiting))).toEqual(Resolved('instant'));
  });
});
