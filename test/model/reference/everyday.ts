// `rescue`, and the sharing that is built on `cache` and `limiter`.
import { race } from './concurrent.js';
import { and, chainRej, lazy, reject, resolve } from './sequence.js';
import { cached, limiter } from './shared.js';
import { Future } from './task.js';
import { delay, failure } from './time.js';

export const rescue = (handlers) =>
  chainRej((reason) => {
    const names = typeof reason === 'string' ? [reason] : [reason?.name, reason?._tag];
    const name = names.find((each) => Object.keys(handlers).includes(each));
    return name === undefined ? reject(reason) : handlers[name](reason);
  });

export function memoize(f, { key = (argument) => argument, ttl = Infinity, max = 1000 } = {}) {
  /** The least recently used comes first. */
  let kept = [];
  const running = new Map();
  const drop = (name) => void (kept = kept.filter((entry) => entry.name !== name));

  function lookUp(name, args) {
    const entry = kept.find((each) => each.name === name);
    drop(name);
    if (entry && performance.now() < entry.until) {
      kept.push(entry);
      return resolve(entry.value);
    }
    const earlier = running.get(name);
    if (earlier?.current) return cached(undefined, earlier);
    if (earlier?.cleanup) return earlier.cleanup.future.chain(() => lookUp(name, args));
    let lifetime;
    const onEnd = ({ tag, value }) => {
      if (running.get(name) !== cell || !cell.current) return;
      running.delete(name);
      if (tag === 'Resolved' && lifetime > 0)
        kept = [...kept, { name, value, until: performance.now() + lifetime }].slice(-max);
    };
    const cell = { onEnd };
    running.set(name, cell);
    const timed = (value) => ((lifetime = typeof ttl === 'function' ? ttl(value) : ttl), value);
    return cached(lazy(() => f(...args)).map(timed), cell);
  }

  const call = (args) => lazy(() => resolve(key(...args))).chain((name) => lookUp(name, args));
  return Object.assign((...args) => call(args.slice(0, Math.max(1, key.length))), {
    delete(...args) {
      drop(key(...args));
      running.delete(key(...args));
    },
    clear() {
      kept = [];
      running.clear();
    },
  });
}

export function latest() {
  const oneAtATime = limiter(1);
  let replaceNewest;
  const replaced = Future((fail) => {
    const replace = replaceNewest;
    replaceNewest = () => fail(failure('CancelError'));
    replace?.();
  });
  return (future) => race(oneAtATime(future))(replaced);
}

export function rateLimiter({ count, per }) {
  const oneAtATime = limiter(1);
  /** The time of each turn that was taken. */
  const starts = [];
  const pauses = [];
  const turn = (n) =>
    lazy(() => {
      const now = performance.now();
      const inTheWay = starts[starts.length + n - count - 1] ?? -Infinity;
      const left = Math.max(inTheWay + per, ...pauses) - now;
      return left > 0 ? delay(left)(turn(n)) : resolve(starts.push(...Array(n).fill(now)));
    });
  const cost = (n) => (future) => and(future)(oneAtATime(turn(n)));
  return Object.defineProperties(cost(1), {
    cost: { value: cost },
    pause: { value: (ms) => void pauses.push(performance.now() + ms) },
    waiting: { get: () => oneAtATime.active + oneAtATime.waiting },
  });
}
