// Run by `npm run check slow`.
import * as F from '../../src/index.js';
import { range } from '../support/probes.js';
import { startScript } from '../support/process.js';

const { all, promise, resolve } = F;
const MANY = 100_000;
const isInOrder = (numbers) => numbers.length === MANY && numbers.every((n, index) => n === index);

afterEach(() => jest.useRealTimers());

test('memoize runs over a million keys, that resolve, reject or are canceled, in a heap of 32 MB', async () => {
  const script = `
    import { forEach, memoize, never, promise, race, reject, resolve } from 'lawful-future';
    let loads = 0;
    const get = memoize((key) => [resolve, resolve, reject, () => never][loads++ % 4]({ key }));
    function* keys() {
      for (let key = 0; key < 1_000_000; key++) yield 'key ' + key;
    }
    await promise(forEach((key) => race(resolve())(get(key).chainRej(resolve)))(keys()));
    console.log(loads, typeof get);`;
  const { stdout, stderr } = await startScript(script, ['--max-old-space-size=32']).exited;
  expect(stdout + stderr).toBe('1000000 function\n');
});

test(`${MANY} callers share one run of a memoized function`, async () => {
  const answer = F.deferred();
  const load = jest.fn(() => answer.future);
  const values = promise(all(range(MANY).fill('key').map(F.memoize(load))));
  answer.resolve('tea');
  expect([(await values).filter((value) => value === 'tea').length, load.mock.calls.length]).toEqual([MANY, 1]);
});

test(`of ${MANY} runs under latest that wait behind slow cleanup, only the last starts`, async () => {
  const [newest, cleanup, started] = [F.latest(), F.deferred(), []];
  F.start(newest(F.never.pipe(F.ensure(() => cleanup.future))));
  const states = promise(F.allSettled(range(MANY).map((n) => newest(F.attempt(() => started.push(n))))));
  cleanup.resolve();
  expect([(await states).filter(F.Rejected.is).length, started]).toEqual([MANY - 1, [MANY - 1]]);
});

describe(`${MANY} waiters on a rate limiter`, () => {
  beforeEach(() => jest.useFakeTimers({ doNotFake: ['queueMicrotask', 'nextTick'] }));

  test('start in order and on time, with one timer between them', async () => {
    const [limit, started] = [F.rateLimiter({ count: MANY / 10, per: 10 }), []];
    F.start(all(range(MANY).map((n) => limit(F.attempt(() => started.push(n))))));
    await jest.advanceTimersByTimeAsync(89);
    expect([started.length, jest.getTimerCount()]).toEqual([MANY * 0.9, 1]);
    await jest.advanceTimersByTimeAsync(1);
    expect([isInOrder(started), jest.getTimerCount()]).toEqual([true, 0]);
  });

  test('can all be canceled, and use no turn', async () => {
    const limited = F.rateLimiter({ count: 1, per: 10 })(resolve());
    const crowd = F.start(all(range(MANY).fill(limited)));
    const next = F.start(limited);
    await crowd.cancel();
    await jest.advanceTimersByTimeAsync(10);
    expect([crowd.state.tag, next.state.tag, jest.getTimerCount()]).toEqual(['Canceled', 'Resolved', 0]);
  });
});
