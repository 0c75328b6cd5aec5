// What is compared: the whole trace, line by line. It has every call of a user's function with its arguments, every
// state of every run, each timer that is set, the return of each `cancel` and `resolve`, and between timers the time
// and the limiter's counts. So it fixes what happens synchronously, what a microtask later, and what at which time.
//
// The order of microtasks is not promised, except that waiters on one thing go first come, first served. So the model
// leaves it open, and the runtime is right if the model can give the very same trace under some order. That order is
// searched for, depth first. Uncaught errors, and the errors within one crash, are compared as sets.
import { AsyncLocalStorage } from 'node:async_hooks';
import * as runtime from '../../../src/index.js';
import * as model from '../reference/index.js';
import * as schedule from '../reference/schedule.js';
import { Model } from '../reference/task.js';
import { hearing, nextTurn } from './host.js';
import { play } from './play.js';
import { show } from './show.js';
import { World } from './world.js';

/** If the search gets this far, the run counts as a failure. */
const MOST_ORDERS = 20_000;

const RUNTIME = {
  storage: new AsyncLocalStorage(),
  promised: (executor) => new Promise(executor),
  defer: (action, microtasks) =>
    void Promise.resolve().then(microtasks > 1 ? () => RUNTIME.defer(action, microtasks - 1) : action),
  counted: (future) => future,
};

const MODEL = {
  api: model,
  promised: schedule.promised,
  defer: (action) => void schedule.later(action),
  counted: (future, name) => new Model((task) => (schedule.met.add(name), future.body(task)), future.isOutcome),
};

/** `api` is the package, or a broken copy of it that the checks are to find out. */
export async function playOnRuntime(scenario, injection?, api = runtime) {
  const world = new World({ ...RUNTIME, api }, scenario, injection);
  const onRejection = (reason) => world.ledger.faults.push(`a rejection with ${show(reason)} was unhandled`);
  await hearing('unhandledRejection', onRejection, async () => {
    for (const turns = play(world); !turns.next().done;) await nextTurn();
    await nextTurn();
  });
  return world;
}

/** Plays until the trace leaves `expected`. It follows `choices`, and adds to them the ones that it meets after. */
function playOnModel(scenario, injection, expected, choices) {
  let differsAt;
  let made = 0;
  schedule.reset((options) => (differsAt === undefined ? (choices[made++] ??= { options, taken: 0 }).taken : 0));
  const onLine = (line, index) => void (line !== expected[index] && (differsAt ??= index));
  const world = new World({ ...MODEL, onLine }, scenario, injection);
  for (const turns = play(world); differsAt === undefined && !turns.next().done;)
    while (differsAt === undefined && schedule.runMicrotask());
  return { differsAt, trace: world.trace };
}

/** Moves on to the next order that has not been tried, and returns whether there is one. */
function advance(choices) {
  while (choices.length && ++choices.at(-1).taken === choices.at(-1).options) choices.pop();
  return choices.length > 0;
}

/** One run: plays on both sides. `faults` is empty if the traces agree and the runtime's books balance. */
export async function compare(scenario, injection?, api?) {
  const world = await playOnRuntime(scenario, injection, api);
  const { trace, ledger } = world;
  const choices = [];
  let closest;
  let orders = 0;
  do {
    orders++;
    const attempt = playOnModel(scenario, injection, trace, choices);
    if (attempt.differsAt === undefined) return { world, orders, met: schedule.met, faults: ledger.faults };
    if (!closest || attempt.differsAt > closest.differsAt) closest = attempt;
  } while (orders < MOST_ORDERS && advance(choices));
  const line = closest.differsAt;
  const fault = `at line ${line} the runtime has "${trace[line]}", and the model "${closest.trace[line]}" (${orders} orders tried)`;
  return { world, orders, met: schedule.met, faults: [...ledger.faults, fault] };
}
