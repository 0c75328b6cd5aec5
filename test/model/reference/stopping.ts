// Regions that a cancel has to wait for, and the cancel that asks first.
import { Pause, Worker } from './background.js';
import { race } from './concurrent.js';
import { bodyOf, ensure, sealed } from './resource.js';
import { met } from './schedule.js';
import { lazy, resolve } from './sequence.js';
import { operator, run } from './task.js';
import { sleep } from './time.js';

const opened = operator(function* (task, region, future) {
  if (region.task !== task) throw new Error('cancelable was run outside its region');
  if (task.mask !== region) return yield* run(future, task);
  task.mask = region.outer;
  const outcome = yield* run(future, task);
  const hasSettled = outcome.tag === 'Resolved' || outcome.tag === 'Rejected';
  if (hasSettled && task.interrupted) met.add('an outcome that stands beside a cancel');
  if (hasSettled || !task.interrupted) task.mask = region;
  return outcome;
});

const inRegion = operator(function* (task, body) {
  const region = { task, outer: task.mask };
  task.mask = region;
  const cancelable = (future) => opened(region, future);
  const outcome = yield* run(bodyOf(body, cancelable), task);
  region.task = undefined;
  task.mask = region.outer;
  return outcome;
});

export const uncancelable = (work) => (typeof work === 'function' ? inRegion(work) : sealed(work));

export const graceful = (ms) => (body) =>
  lazy(() => {
    let isStopping = false;
    const waiters = [];
    const stopping = lazy(() => {
      if (isStopping) return resolve();
      waiters.push(new Pause());
      return waiters.at(-1).future;
    });
    const worker = new Worker(bodyOf(body, stopping));
    function drain() {
      if (!worker.isStarted || worker.outcome) return worker.join;
      isStopping = true;
      for (const waiter of waiters) waiter.end('wake');
      return race(sleep(ms))(worker.over).chain(() => (worker.hasFailed ? worker.take() : worker.stop));
    }
    return ensure(drain)(worker.run.chain(() => worker.take()));
  });
