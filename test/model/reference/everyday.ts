// The sharing that is built on `cache` and `limiter`.
import { race } from './concurrent.js';
import { and, lazy, resolve } from './sequence.js';
import { cached, limiter } from './shared.js';
import { Future } from './task.js';
import { delay, failure } from './time.js';

export function memoize(f, { key = (argument) => argument, ttl = Infinity, max = 1000 } = {}) {
  /** The least recently used comes first. */
  let kept = [];
  const running = new Map();
  const drop = (name) => void (kept = kept.filter((entry) => entry.name !== name));

  function lookUp(name, argument) {
    const entry = kept.find((each) => each.name === name);
    drop(name);
    if (entry && performance.now() - entry.since < ttl) {
      kept.push(entry);
      return resolve(entry.value);
    }
    if (running.get(name)?.current) return cached(undefined, running.get(name));
    const onEnd = ({ tag, value }) => {
      if (running.get(name) !== cell || !cell.current) return;
      running.delete(name);
      if (tag === 'Resolved') kept = [...kept, { name, value, since: performance.now() }].slice(-max);
    };
    const cell = { onEnd };
    running.set(name, cell);
    return cached(
      lazy(() => f(argument)),
      cell,
    );
  }

  return Object.assign((argument) => lazy(() => resolve(key(argument))).chain((name) => lookUp(name, argument)), {
    delete(argument) {
      drop(key(argument));
      running.delete(key(argument));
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
  const starts = [];
  const turn = lazy(() => {
    const left = starts.length < count ? 0 : starts.at(-count) + per - performance.now();
    return left > 0 ? delay(left)(turn) : resolve(starts.push(performance.now()));
  });
  return (future) => and(future)(oneAtATime(turn));
}
