import { Link } from '../../src/core/list.js';
import { rateLimiter, resolve } from '../../src/index.js';
import { range, useVirtualTime } from '../support/probes.js';
import { watch } from '../support/run.js';

useVirtualTime();

/** Counts each step along any of the package's lists. */
async function stepsFor(count) {
  const limit = rateLimiter({ count, per: 1000 });
  const laterOf = new WeakMap();
  const step = jest.fn((link) => laterOf.get(link));
  Object.defineProperty(Link.prototype, 'later', {
    configurable: true,
    get() {
      return step(this);
    },
    set(later) {
      laterOf.set(this, later);
    },
  });
  try {
    range(count).forEach(() => watch(limit(resolve())));
    for (const run of range(count).map(() => watch(limit.cost(count)(resolve())))) {
      run.cancel();
      await Promise.resolve();
    }
  } finally {
    delete Link.prototype.later;
  }
  return step.mock.calls.length;
}

test("canceling twice as many runs that wait in a rate limiter's cost takes twice as many steps", async () => {
  expect((await stepsFor(200)) / (await stepsFor(100))).toBeCloseTo(2, 0);
});
