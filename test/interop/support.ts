import Fluture from 'fluture';
import * as Ours from '../../src/index.js';

export { Fluture, Ours };

/** Futures that write to one log: `job(x, ms)` notes its start and its cancel, and resolves with `x` after `ms`. */
export function logging(F = Ours) {
  const log = [];
  const job = (value, ms = 0) =>
    F.Future((_, resolve) => {
      log.push(`start ${value}`);
      const timer = ms ? setTimeout(resolve, ms, value) : resolve(value);
      return () => {
        log.push(`cancel ${value}`);
        clearTimeout(timer);
      };
    });
  return { log, job };
}

/** Forks a Future of either package. `endings` gets each call of a handler, as `[kind, argument]`. */
export function forked(F, future, endings = []) {
  const note = (kind) => (x) => void endings.push([kind, x]);
  const cancel = F.forkCatch(note('crashed'))(note('rejected'))(note('resolved'))(future);
  return { endings, cancel };
}

/** What `f` throws, or nothing. */
export function thrownBy(f) {
  try {
    f();
  } catch (thrown) {
    return thrown;
  }
}

export function throwing(thrown) {
  return () => {
    throw thrown;
  };
}

export function withFakeTimers() {
  beforeEach(() => jest.useFakeTimers());
  afterEach(() => jest.useRealTimers());
}
