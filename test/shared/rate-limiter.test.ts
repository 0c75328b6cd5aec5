import fc from 'fast-check';
import * as F from '../../src/index.js';
import { ENDINGS, manual, range, tick, useVirtualTime } from '../support/probes.js';
import { stateNow, watch } from '../support/run.js';

const { never, rateLimiter, resolve } = F;

useVirtualTime();

/** A rate limiter, and a log of `[name, time]` for each start. */
function timed(options) {
  const [limit, zero, starts] = [rateLimiter(options), performance.now(), []];
  const call = (name, work = resolve(), wrap = limit) =>
    watch(wrap(F.lazy(() => (starts.push([name, performance.now() - zero]), work))));
  const costing = (n) => call(n, resolve(), limit.cost(n));
  return { limit, call, costing, starts, times: () => starts.map(([, time]) => time) };
}

describe('rateLimiter', () => {
  test('count start inside fork, and the rest wait in order, however long the work takes', async () => {
    const { call, starts } = timed({ count: 2, per: 10 });
    for (const name of 'abcde') call(name, never);
    expect(starts).toHaveLength(2);
    await tick(20);
    expect(starts.join(' ')).toBe('a,0 b,0 c,10 d,10 e,20');
  });

  test('a clock that is set back counts as no time passing', async () => {
    await tick(1000);
    const limit = rateLimiter({ count: 1, per: 10 });
    watch(limit(resolve()));
    const now = performance.now.bind(performance);
    jest.spyOn(performance, 'now').mockImplementation(() => now() - 500);
    const run = watch(limit(resolve()));
    await tick(9);
    expect(run.state.tag).toBe('Pending');
    await tick(1);
    expect(run.state.tag).toBe('Resolved');
  });

  test('at most count start in any stretch of per, and none waits longer than it must', async () => {
    const pauses = fc.array(fc.nat(15), { maxLength: 15 });
    const property = fc.asyncProperty(fc.integer({ min: 1, max: 4 }), pauses, async (count, gaps) => {
      const { call, starts } = timed({ count, per: 10 });
      const expected = [];
      let time = 0;
      for (const [index, gap] of gaps.entries()) {
        await tick(gap);
        call(index);
        time += gap;
        expected.push([index, Math.max(time, index < count ? 0 : expected[index - count][1] + 10)]);
      }
      await jest.runAllTimersAsync();
      expect(starts).toEqual(expected);
    });
    await fc.assert(property, { numRuns: 20, seed: 1 });
  });

  test.each([
    ['first', 'b', 'a,0 c,10 d,20'],
    ['second', 'c', 'a,0 b,10 d,20'],
  ])('a waiter that is canceled when %s in line uses no turn', async (_, canceled, expected) => {
    const { call, starts } = timed({ count: 1, per: 10 });
    const runs = Object.fromEntries([...'abcd'].map((name) => [name, call(name)]));
    await tick(5);
    runs[canceled].cancel();
    await tick(50);
    expect(starts.join(' ')).toBe(expected);
  });

  test.each(ENDINGS)('a run that has started has used its turn, also after a %s', async (_, end, state) => {
    const { call, times } = timed({ count: 1, per: 10 });
    const source = manual();
    const first = call('a', source.future);
    end(source, first);
    call('b');
    await tick(10);
    expect([first.state, times()]).toEqual([state, [0, 10]]);
  });

  test('it holds one timer while anyone waits, and none otherwise', async () => {
    const { call } = timed({ count: 1, per: 10 });
    call('a');
    expect(jest.getTimerCount()).toBe(0);
    const waiters = [...'bcd'].map((name) => call(name));
    await tick(10);
    expect(jest.getTimerCount()).toBe(1);
    for (const waiter of waiters) waiter.cancel();
    await tick();
    expect(jest.getTimerCount()).toBe(0);
  });

  test('a timer that fires early lets no one through', async () => {
    const { call, starts } = timed({ count: 1, per: 10 });
    const { setTimeout } = globalThis;
    call('a');
    jest.spyOn(globalThis, 'setTimeout').mockImplementationOnce((fire, ms) => setTimeout(fire, ms - 1));
    call('b');
    await tick(10);
    expect(starts.join(' ')).toBe('a,0 b,10');
  });

  test('a change of the date does not move a turn', async () => {
    const { call, times } = timed({ count: 1, per: 10 });
    call('a');
    jest.setSystemTime(Date.now() + 3_600_000);
    call('b');
    await tick(10);
    expect(times()).toEqual([0, 10]);
  });

  test.each([[{ count: Infinity, per: 10 }], [{ count: 1, per: 0 }], [{ count: 1, per: -1 }]])(
    'with %p, no one waits',
    (options) => {
      const { call, times } = timed(options);
      range(3).forEach((name) => call(name));
      expect(times()).toEqual([0, 0, 0]);
    },
  );

  test('with a per of Infinity, only count ever start, and no timer is held', () => {
    const { call, times } = timed({ count: 2, per: Infinity });
    range(3).forEach((name) => call(name));
    expect([times(), jest.getTimerCount()]).toEqual([[0, 0], 0]);
  });

  test('each run takes a turn, so a retry is limited too', async () => {
    const limited = rateLimiter({ count: 1, per: 10 })(F.reject('busy'));
    const run = watch(F.retry({ times: 2 })(limited));
    await tick(19);
    expect(run.state.tag).toBe('Pending');
    await tick(1);
    expect([run.state, String(limited)]).toEqual([F.Rejected('busy'), 'rateLimiter (reject ("busy"))']);
  });

  test('work that it let through may use it again', () => {
    const limit = rateLimiter({ count: 2, per: 10 });
    expect(stateNow(limit(limit(resolve('tea'))))).toEqual(F.Resolved('tea'));
  });
});

describe('a rate limiter', () => {
  test('cost takes its turns at once, and cheaper runs wait behind it', async () => {
    const { costing, starts } = timed({ count: 3, per: 10 });
    costing(1);
    await tick(2);
    [1, 3, 0, 1].forEach(costing);
    await tick(30);
    expect(starts).toEqual([
      [1, 0],
      [1, 2],
      [3, 12],
      [0, 12],
      [1, 22],
    ]);
  });

  test('a costly run that is canceled as it waits has taken no turn', async () => {
    const { costing, times } = timed({ count: 3, per: 10 });
    const [, costly] = [1, 3, 2].map(costing);
    await tick(1);
    costly.cancel();
    await tick();
    expect([times(), jest.getTimerCount()]).toEqual([[0, 1], 0]);
  });

  test.each([10, Infinity])(
    'after a Retry-After, pause holds back the other nine, with a count of %p',
    async (count) => {
      const { limit, call, times } = timed({ count, per: 10 });
      watch(limit(F.reject(429)).pipe(F.tapRej(() => limit.pause(50))));
      range(9).forEach((name) => call(name));
      await tick(49);
      expect([times(), limit.waiting]).toEqual([[], 9]);
      await tick(1);
      expect([times(), limit.waiting]).toEqual([Array(9).fill(50), 0]);
    },
  );

  test('pause holds back those who already wait, and a shorter one does not end it', async () => {
    const { limit, call, times } = timed({ count: 1, per: 10 });
    const { pause } = limit;
    range(3).forEach((name) => call(name));
    pause(25);
    pause(1);
    await tick(50);
    expect(times()).toEqual([0, 25, 35]);
  });

  test('a pause holds no timer of its own, and waiting leaves out who was canceled', () => {
    const { limit, call } = timed({ count: 1, per: 10 });
    limit.pause(50);
    const runs = [call('a'), call('b')];
    expect(limit.waiting).toBe(2);
    runs.reverse().forEach((run) => run.cancel());
    expect([limit.waiting, jest.getTimerCount()]).toEqual([0, 0]);
  });

  test('waits at most per when the clock starts again from 0', async () => {
    const limit = rateLimiter({ count: 1, per: 10 });
    await tick(3_600_000);
    stateNow(limit(resolve()));
    jest.useRealTimers().useFakeTimers();
    const run = watch(limit(resolve()));
    await tick(10);
    expect(run.state.tag).toBe('Resolved');
  });
});
