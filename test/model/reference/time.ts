import { race } from './concurrent.js';
import { and, lazy, reject, resolve, tap } from './sequence.js';
import { Future } from './task.js';

export const failure = (name, cause?) => Object.assign(new Error(name), { name, cause });

export const sleep = (ms) =>
  Future((_, resume) => {
    const timer = setTimeout(() => resume(), Math.ceil(ms));
    return () => clearTimeout(timer);
  });

export const yieldNow = Future((_, resume) => {
  const immediate = setImmediate(() => resume());
  return () => clearImmediate(immediate);
});

export const delay = (ms) => (future) => and(future)(sleep(ms));
export const after = (ms) => (value) => delay(ms)(resolve(value));
export const rejectAfter = (ms) => (reason) => delay(ms)(reject(reason));
export const timeout = (ms) => race(delay(ms)(lazy(() => reject(failure('TimeoutError')))));

export const retry = (options) => (future) => {
  const tried = (attempt) =>
    future.chainRej((reason) => {
      if (attempt > options.times || options.while?.(reason) === false) return reject(reason);
      const again = () => {
        const ms = typeof options.delay === 'function' ? options.delay(attempt, reason) : options.delay;
        return ms === undefined ? tried(attempt + 1) : delay(ms)(tried(attempt + 1));
      };
      return options.onRetry ? tap(() => options.onRetry(attempt, reason))(resolve()).chain(again) : again();
    });
  return tried(1);
};

export const poll =
  ({ interval, immediate = true, until }) =>
  (future) => {
    const round = future.chain((value) => (until(value) ? resolve(value) : delay(interval)(round)));
    return immediate ? round : delay(interval)(round);
  };
