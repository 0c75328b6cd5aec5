import * as F from '../../src/index.js';
import { BUG, crashing, manual, refused, tick, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, stateNow, watch } from '../support/run.js';

const { after, backoff, poll, reject, Rejected, resolve, Resolved, retry } = F;

useVirtualTime();

/** Runs `operator` on a Future that is `make(n)` the nth time, and gives the end state and when each run began. */
async function timeline(operator, make) {
  const began = Date.now();
  const times = [];
  return [await stateAtEnd(operator(F.lazy(() => make(times.push(Date.now() - began))))), times];
}

describe('retry', () => {
  test.each([
    ['gives the last reason', { times: 2 }, reject, [Rejected(3), [0, 0, 0]]],
    ['may be told not to', { times: 0, delay: 5 }, reject, [Rejected(1), [0]]],
    ['stops at a value', { times: 9, delay: 5 }, (n) => (n < 3 ? reject(n) : resolve(n)), [Resolved(3), [0, 5, 10]]],
    ['waits from the end of a try', { times: 1, delay: 5 }, F.rejectAfter(10), [Rejected(2), [0, 15]]],
    ['stops at a reason that fails while', { times: 9, while: (n) => n < 2 }, reject, [Rejected(2), [0, 0]]],
    ['does not retry a crash', { times: 9 }, () => crashing(BUG), [F.Crashed(BUG), [0]]],
    ['backs off', { times: 3, delay: backoff({ base: 10 }) }, reject, [Rejected(4), [0, 10, 30, 70]]],
  ])('%s', async (_, options, make, expected) => {
    expect(await timeline(retry(options), make)).toEqual(expected);
  });

  test('gives delay the attempt, from 1, and the reason, and does not ask after the last try', async () => {
    const delay = jest.fn(() => 1);
    await timeline(retry({ times: 2, delay }), (n) => reject(`no ${n}`));
    expect(delay.mock.calls).toEqual([
      [1, 'no 1'],
      [2, 'no 2'],
    ]);
  });

  test('lets each try clean up before the next', async () => {
    const slowToRelease = (n) => reject(n).pipe(F.ensure(() => F.sleep(5)));
    expect(await timeline(retry({ times: 1 }), slowToRelease)).toEqual([Rejected(2), [0, 5]]);
  });

  test('crashes on a delay that is no duration, and on a condition that is a Promise or a Future', () => {
    for (const options of [{ delay: () => NaN }, { while: async () => false }, { while: () => resolve(false) }]) {
      expect(stateNow(retry({ times: 1, ...options })(reject()))).toEqual(refused(/^retry /));
    }
  });
});

describe('backoff', () => {
  test.each([
    [{ base: 100 }, [100, 200, 400]],
    [{ base: 100, factor: 3, max: 500 }, [100, 300, 500]],
    [{ base: 100, jitter: false }, [100, 200, 400]],
    [{ base: 100, jitter: true }, [75, 150, 300]],
    [{ base: 80, jitter: 0.5, max: 160 }, [70, 140, 140]],
  ])('%j gives %j when chance gives a quarter', (options, delays) => {
    jest.spyOn(Math, 'random').mockReturnValue(0.25);
    expect([1, 2, 3].map(backoff(options))).toEqual(delays);
  });

  test('still gives a duration after thousands of attempts', () => {
    expect([{ base: 0 }, { base: 1, max: 9 }].map((options) => backoff(options)(5000))).toEqual([0, 9]);
  });
});

describe('poll', () => {
  const until = (n) => n === 3;

  test.each([
    ['runs at once, and then after each interval', { until }, resolve, [Resolved(3), [0, 10, 20]]],
    ['waits first if told to', { until, immediate: false }, resolve, [Resolved(3), [10, 20, 30]]],
    ['never overlaps a slow Future', { until }, after(25), [Resolved(3), [0, 35, 70]]],
    ['ends at a rejection', {}, (n) => (n < 3 ? resolve(n) : reject(n)), [Rejected(3), [0, 10, 20]]],
  ])('%s', async (_, options, make, expected) => {
    expect(await timeline(poll({ interval: 10, ...options }), make)).toEqual(expected);
  });

  test('crashes on a condition that is a Promise', () => {
    expect(stateNow(poll({ interval: 1, until: async () => false })(resolve()))).toEqual(refused(/^poll /));
  });
});

test.each([
  ['retry', retry({ times: 9, delay: 5 }), 'reject'],
  ['poll', poll({ interval: 5 }), 'resolve'],
])('a cancel stops the run or the wait that %s is in', async (_, operator, again) => {
  const source = manual();
  watch(operator(source.future)).cancel();
  const pausing = watch(operator(source.future));
  source[again]();
  pausing.cancel();
  await tick(50);
  expect([source.starts, source.cancels]).toEqual([2, 1]);
});

describe('onRetry', () => {
  test('is called before each wait, and not when there is no further try', async () => {
    const [began, calls] = [Date.now(), []];
    const onRetry = (...args) => calls.push([...args, Date.now() - began]);
    await timeline(retry({ times: 2, delay: 5, onRetry }), (n) => reject(`no ${n}`));
    await timeline(retry({ times: 2, while: () => false, onRetry }), reject);
    expect(calls).toEqual([
      [1, 'no 1', 0],
      [2, 'no 2', 5],
    ]);
  });

  test('has its Future run before the wait', async () => {
    const operator = retry({ times: 1, delay: 5, onRetry: () => after(2)('ignored') });
    expect(await timeline(operator, reject)).toEqual([Rejected(2), [0, 7]]);
  });

  test('ends the retrying with its rejection', async () => {
    expect(await timeline(retry({ times: 5, onRetry: () => reject('stop') }), reject)).toEqual([Rejected('stop'), [0]]);
  });

  test('does not overflow the stack in 100,000 tries', () => {
    expect(stateNow(retry({ times: 1e5, onRetry: resolve })(reject('no')))).toEqual(Rejected('no'));
  });
});

test("where retry's delay gives NaN, the reason is the cause of the crash", () => {
  const state = stateNow(retry({ times: 1, delay: () => NaN })(reject('busy')));
  expect([state, state.exception.cause]).toEqual([refused(/^retry .*NaN/), 'busy']);
});
