// The Future that `forEach`, `mapEach` and their like run for an item.
import { mark, take, textOf } from '../harness/items.js';
import { CLEANUP } from './options.js';

/** 'uneven' makes the first job of each two the slower. */
export const JOB = {
  pace: ['now', 'now', 'soon', 1, 5, 'uneven', 150],
  cleanup: ['none', 'none', 'none', ...CLEANUP.cleanup],
  cleanupCrashes: [false, false, false, false, false, false, false, true],
};

export function paceOf(site) {
  site.jobs = (site.jobs ?? 0) + 1;
  return site.options.pace === 'uneven' ? [1, 4][site.jobs % 2] : site.options.pace;
}

/** Takes the value, and gives a Future of `result`. With no wait and no cleanup, that is a bare `resolve`. */
export function job(site, value, result, { mayReject = true } = {}) {
  const { world, options } = site;
  const { F } = world;
  const pace = paceOf(site);
  const resolved = () => (mark(value, { isResolved: !world.isCanceled && !world.failures.size }), result);
  function finish() {
    const what = `finishes ${textOf(value)}`;
    const failures = world.failures.size;
    const future = mayReject ? site.attempt(what, result) : F.resolve((site.call(what), result));
    mark(value, { isDone: world.injection?.kind !== 'reject' || world.failures.size === failures });
    return future;
  }

  take(site, value);
  if (pace === 'now' && options.cleanup === 'none') {
    const future = finish();
    resolved();
    return future;
  }
  site.call(`is called with ${textOf(value)}`);
  const acquire = F.lazy(() => (mark(value, { isInUse: true }), F.resolve(site.open('a job'))));
  function release(close) {
    const free = () => (mark(value, { isInUse: false }), close());
    return options.cleanup === 'none' ? free() : site.finalizer(free);
  }
  return F.bracket(acquire)(release)(() => world.pause(pace).chain(finish)).map(resolved);
}
