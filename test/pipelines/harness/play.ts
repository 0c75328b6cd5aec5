// One run, from its start to the last timer, and all that is checked at its end.
import { enter } from '../../model/harness/clock.js';
import { nextTurn } from '../../model/harness/host.js';
import { compareWithArrays } from '../checks/arrays.js';
import { checkErrors, showError } from '../checks/errors.js';
import { checkTimeout } from '../checks/idle-timeout.js';
import { checkItems, expectNoneKeptWaiting } from '../checks/items.js';
import { checkMerges, expectMergesHoldOne } from '../checks/merge.js';
import { PARTS } from '../parts/index.js';
import { Site } from './site.js';

/** More than any pipeline of this size can use. */
const MOST_TIMERS = 5000;

function start(world, plan) {
  const { F } = world;
  const root = new Site(world, plan);
  function finalize() {
    world.log('the outer finalizer runs');
    root.expectClosed('at the outer finalizer');
    for (const check of world.atTheEnd) check();
    world.isOver = true;
  }
  function see(state) {
    if (state.tag === 'Idle' || state.tag === 'Pending') return;
    world.ending = state;
    const error = state.reason ?? state.exception;
    world.log(`the run is ${state.tag}${error ? ` with ${showError(error)}` : ''}`);
  }
  // The run first waits, so that it can be canceled from its very first function.
  let begin;
  const future = F.Future((_, resolve) => void (begin = resolve))
    .chain(() => PARTS[plan.op].make(F, root, plan.options))
    .pipe(F.ensure(finalize));
  world.cancelRun = F.observe(see)(future);
  world.step('-- before the start');
  begin();
}

async function runTimers(world) {
  const { clock } = world;
  for (let count = 0; count < MOST_TIMERS; count++) {
    world.step('-- before the microtasks');
    await nextTurn();
    world.rests.push(world.trace.length);
    expectNoneKeptWaiting(world);
    expectMergesHoldOne(world);
    const isInjected = world.steps.length === world.injection?.step;
    world.step(`-- at rest, at ${clock.now} ms`);
    if (isInjected) await nextTurn();
    world.check(!world.ending || clock.timers.every((timer) => timer.isUsers), 'a timer outlived the run');
    if (!clock.timers.length) return;
    try {
      clock.fire();
    } catch (error) {
      world.uncaught.push(error);
    }
  }
  world.check(false, 'it sets timers without end');
}

/** A run may wait for good only for an idle input that nothing has told it to leave. */
function mayWait(world) {
  const failed = [...world.failures.values()].map((failure) => failure.site);
  const isLeft = ({ site, from }) => site.isStopped || from.isReplaced || failed.includes(site);
  return !world.isCanceled && world.sites.some((site) => site.isIdle && !site.path.some(isLeft));
}

export async function play(world, plan) {
  enter(world);
  start(world, plan);
  await runTimers(world);
  const isLeftAlone = !world.injection || world.injection.kind === 'withdrawal';
  world.isCompared = isLeftAlone && compareWithArrays(world, plan);
  world.stepsAlone = world.steps.length;
  if (!world.ending) {
    world.check(mayWait(world), 'the run hangs');
    world.log('-- it is canceled, as it has nothing more to do');
    world.cancel();
    await runTimers(world);
    world.check(world.ending, 'the run hangs after a cancel');
  }
  if (world.collections.length) {
    for (const collect of world.collections) collect();
    await runTimers(world);
  }
  if (!world.ending) return;
  for (const { site, what } of world.resources) world.check(false, `${what} was never closed`, site.name);
  checkErrors(world);
  checkItems(world);
  checkMerges(world);
  checkTimeout(world);
}
