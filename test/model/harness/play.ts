// The course of a play, the same on both sides. It yields wherever the microtasks are to run out.
import { mayHang } from '../programs/scenario.js';
import { build } from '../programs/site.js';
import { enter } from './clock.js';
import { Scope } from './ledger.js';
import { Run } from './run.js';

/** More than any generated program can use. */
const MOST_ROUNDS = 2000;

export function* play(world) {
  const { scenario, ledger } = world;
  enter(world);

  const shared = share(world);
  world.runs = scenario.runs.map((plan, index) => new Run(world, plan, index));
  world.startNext = () => world.runs.find((run) => !run.started)?.start(shared);
  scenario.runs.forEach(({ at }, index) => world.clock.after(at, () => world.runs[index].start(shared)));
  yield* runTimers(world);

  // What is left waits for something that will not come by itself. First it is given that, and then it is canceled.
  if (scenario.ends === 'freed') yield* free(world);
  for (const run of world.runs) run.cancel();
  yield* runTimers(world);
  yield* free(world);

  if (world.runs.some((run) => run.isLive)) ledger.check(mayHang(scenario), 'a run never ended');
  else audit(world);
  world.log(`uncaught: ${world.uncaught.sort().join(', ')}`);
}

/** The caches, and a memoized function with the same sources. A source sees only the caches before it. */
function share(world) {
  const { F, scenario, ledger } = world;
  // A source belongs to no run, and keeps the store of the one that started it.
  const fresh = (source, caches) =>
    build(source, world, { scope: new Scope(ledger.everything), store: world.store, caches });
  const caches = scenario.caches.reduce(
    (earlier, source) => [...earlier, F.cache(F.lazy(() => fresh(source, earlier)))],
    [],
  );
  if (!caches.length) return { caches };
  const load = (argument) => {
    world.step(`memoize.f(${argument})`);
    return fresh(scenario.caches.at(argument === 'b' ? -1 : 0), []);
  };
  const key = (argument) => argument.toLowerCase();
  world.memoized = F.memoize(load, { key, ttl: scenario.ttl, max: scenario.capacity });
  return { caches, memoized: world.memoized };
}

function* runTimers(world) {
  const { clock, ledger } = world;
  for (yield; clock.timers.length; yield) {
    const isIdle = !world.runs.some((run) => run.isLive);
    ledger.check(!isIdle || clock.timers.every((timer) => timer.isUsers), 'a timer outlived the runs');
    const slots = world.limit ? `, ${world.limit.active} slots taken, ${world.limit.waiting} waiting` : '';
    const isInjected = world.steps.length === world.injection?.step;
    world.step(`-- ${clock.now} ms, ${clock.timers.length} timers${slots}`);
    // Lets an injected cancel play out before the timer.
    if (isInjected) yield;
    clock.fire();
    world.step('-- before the microtasks');
  }
}

/** Settles all that the runs can be waiting on, again and again while that leads to more waits. */
function* free(world) {
  const { parked, emitter, channel } = world;
  for (let round = 0; round < MOST_ROUNDS && world.runs.some((run) => run.isLive); round++) {
    if (round && !parked.length && !emitter.listenerCount('event')) return;
    world.step('-- freeing');
    parked.shift()?.();
    emitter.emit('event', 'last');
    world.deferred.resolve('last');
    channel.close();
    world.step('-- before the microtasks');
    yield* runTimers(world);
  }
}

function audit({ ledger, limit, channel, emitter }) {
  ledger.check(!limit || (limit.active === 0 && limit.waiting === 0), 'the limiter lost a slot');
  ledger.check(emitter.eventNames().length === 0, 'a listener outlived the runs');
  channel.close();
  const takeAll = () =>
    channel.take.fork(
      () => {},
      (value) => (ledger.taken.push(value), takeAll()),
    );
  takeAll();
  ledger.close();
}
