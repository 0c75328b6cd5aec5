import * as F from '../../src/index.js';
import { tick, useVirtualTime } from '../support/probes.js';
import { watch } from '../support/run.js';

const { lazy, reject, resolve } = F;

useVirtualTime();

const secondTime = (first, second) => {
  const futures = [first, second];
  return lazy(() => futures.shift());
};

/** Each makes a Future that ends after one wait of the given duration. */
const TIMED = Object.entries({
  sleep: F.sleep,
  after: (ms) => F.after(ms)(1),
  rejectAfter: (ms) => F.rejectAfter(ms)(1),
  delay: (ms) => F.delay(ms)(resolve()),
  timeout: (ms) => F.timeout(ms)(F.never),
  retry: (ms) => F.retry({ times: 1, delay: ms })(reject()),
  backoff: (ms) => F.retry({ times: 1, delay: F.backoff({ base: ms }) })(reject()),
  poll: (ms) => F.poll({ interval: ms })(secondTime(resolve(), reject())),
});

describe('Honest time', () => {
  describe.each(TIMED)('%s', (name, make) => {
    test.each([
      [10, 10],
      [0.2, 1],
      [10.5, 11],
      [2 ** 31 - 1, 2 ** 31 - 1],
      [2 ** 31, 2 ** 31],
      [2 ** 33 + 0.5, 2 ** 33 + 1],
    ])('given %d ms, ends after %d and no sooner', async (ms, waited) => {
      const run = watch(make(ms));
      await tick(waited - 1);
      expect(run.state.tag).toBe('Pending');
      await tick(1);
      expect(run.state.tag).toMatch(/Resolved|Rejected/);
    });

    test.each([0, -5, -Infinity])('given %d ms, ends on a timer of 0', async (ms) => {
      const setTimer = jest.spyOn(globalThis, 'setTimeout');
      const run = watch(make(ms));
      expect([run.state.tag, setTimer.mock.calls[0][1]]).toEqual(['Pending', 0]);
      await tick();
      expect(run.state.tag).toMatch(/Resolved|Rejected/);
    });

    test('given Infinity, waits forever with no timer, and can be canceled', async () => {
      const run = watch(make(Infinity));
      expect(jest.getTimerCount()).toBe(0);
      await tick(2 ** 40);
      run.cancel();
      expect(run.state.tag).toBe('Canceled');
    });

    test('can be canceled late in a very long wait', async () => {
      const run = watch(make(Number.MAX_VALUE));
      await tick(2 ** 33);
      run.cancel();
      expect([run.state.tag, jest.getTimerCount()]).toEqual(['Canceled', 0]);
    });

    test.each([[NaN], ['5'], [null], [5n], [new Date(5)]])('refuses %p', (ms) => {
      expect(() => make(ms)).toThrow(TypeError);
      expect(() => make(ms)).toThrow(name);
    });
  });
});
