// `lawful-future/testing`. The built entry has its own copy of the runtime, whose nodes need their methods too.
import '../future.js';
import { nodeOf } from '../core/node.js';
import { identity } from '../core/outcome.js';
import { expectCount, expectDuration, expectFunction, expectFuture, expectOptions, refuse } from '../core/refuse.js';
import { isError, show } from '../core/show.js';
import { stateOf } from '../core/state.js';
import { debugMode, isFuture, never, type FinalState, type Future } from '../index.js';
import { isTraced } from './watched.js';
import { realNow } from './real-time.js';
import { Trial } from './trial.js';

/** What `setup` makes anew for each run. */
export interface Scenario<E, A> {
  /** The program under test. */
  readonly future: Future<E, A>;
  /** Called after the run and its cleanup. It throws, or returns a Promise that rejects, if something is wrong. */
  readonly check: (state: FinalState<E, A>) => unknown;
}

export interface CancelTestOptions {
  /** How many real milliseconds each run may take, with its cleanup. The default is 4000. */
  readonly timeout?: number | undefined;
  /** How many waits a run may make, and its cleanup as many again. The default is 1000. */
  readonly maxWaits?: number | undefined;
  /**
   * How many real milliseconds `check` is held back for a Promise that the run gave up on and that has not settled.
   * The default is 250 more than the first run took.
   */
  readonly grace?: number | undefined;
  /** Moves fake timers on. It is called again and again while a run waits. */
  readonly advance?: (() => unknown) | undefined;
}

const NAME = 'cancelAtEveryWait';

/** Testers may overlap, so debug mode is put back by the last to end. */
let testers = 0;
let wasDebugging = false;

async function inDebugMode<T>(action: () => Promise<T>): Promise<T> {
  if (testers === 0) wasDebugging = isTraced(nodeOf(never.map(identity)));
  if (!wasDebugging) debugMode(true);
  testers++;
  try {
    return await action();
  } finally {
    testers--;
    if (testers === 0 && !wasDebugging) debugMode(false);
  }
}

function expectScenario<E, A>(scenario: Scenario<E, A>): Scenario<E, A> {
  const isObject = typeof scenario === 'object' && scenario !== null && !isFuture(scenario);
  if (!isObject) refuse(NAME, 'setup to return { future, check }', scenario);
  expectFuture(NAME, scenario.future, 'future to be a Future');
  expectFunction(NAME, scenario.check, 'check to be a function');
  return scenario;
}

function messageOf(thrown: unknown): string {
  return isError(thrown) ? `${thrown.name}: ${thrown.message}` : show(thrown);
}

/** Calls `check`. A crash is a failure too, unless `check` has looked at its error. */
async function judge<E, A>(trial: Trial, scenario: Scenario<E, A>, state: FinalState<E, A>): Promise<void> {
  const crash = state.tag === 'Crashed' ? state.exception : undefined;
  let isUnread = crash !== undefined;
  const read = (): Error | undefined => {
    isUnread = false;
    return crash;
  };
  if (crash) Object.defineProperty(state, 'exception', { get: read });

  let returned: unknown;
  try {
    returned = await scenario.check(state);
  } catch (cause) {
    const ending = crash ? `The run crashed: ${crash.stack ?? messageOf(crash)}` : `The run ended as ${state.tag}.`;
    throw trial.failure(`the check failed: ${messageOf(cause)}`, [ending], { cause });
  }
  // Either would pass in silence, whatever the run had left behind.
  if (returned === false) throw trial.failure('the check returned false.', [`The run ended as ${state.tag}.`]);
  if (isFuture(returned))
    refuse(NAME, 'check to return a Promise, a boolean or nothing', returned, 'Run it with promise(…).');
  if (crash && isUnread) {
    const advice = 'If it is meant to crash, have check look at state.exception.';
    throw trial.failure(`the program crashed: ${messageOf(crash)}`, [advice], { cause: crash });
  }
}

/**
 * Runs a program once to its end, and then once for each wait that it made, canceling it at that wait. `setup` builds
 * the program anew each time, with a `check` that is awaited after the run and its cleanup. Resolves with the number of
 * runs. At the first check that fails, it rejects with an Error that names the wait and the line that built it, and has
 * the check's error as its `cause`. A crash fails too, unless `check` reads `state.exception`.
 *
 * It turns debug mode on while it runs, so only Futures that are built in `setup` or during a run have lines. A run
 * that ends before its wait comes is checked as it ended.
 *
 * @example
 * import { cancelAtEveryWait } from 'lawful-future/testing';
 * const runs = await cancelAtEveryWait(() => {
 *   let open = 0;
 *   const withDoor = bracket(attempt(() => open++))(() => attempt(() => open--));
 *   const check = () => {
 *     if (open > 0) throw new Error('The door was left open.');
 *   };
 *   return { future: withDoor(() => sleep(1).chain(() => sleep(1))), check };
 * });
 * runs; // => 3
 */
export function cancelAtEveryWait<E, A>(
  setup: () => Scenario<E, A> | PromiseLike<Scenario<E, A>>,
  options?: CancelTestOptions,
): Promise<number> {
  expectFunction(NAME, setup, 'a function that returns { future, check }');
  const { timeout = 4000, maxWaits = 1000, grace, advance } = expectOptions(NAME, options);
  const limits = {
    timeout: expectDuration(NAME, timeout, 'timeout to be a number of milliseconds'),
    maxWaits: expectCount(NAME, 'maxWaits', maxWaits),
    advance: advance === undefined ? undefined : expectFunction(NAME, advance, 'advance to be a function'),
  };
  let graceMs = grace === undefined ? undefined : expectDuration(NAME, grace, 'grace to be a number of milliseconds');
  const unknown = Object.keys(options ?? {}).find((key) => !['timeout', 'maxWaits', 'grace', 'advance'].includes(key));
  if (unknown !== undefined) refuse(NAME, 'only the options timeout, maxWaits, grace and advance', unknown);

  async function runOnce(target?: number, total?: number): Promise<Trial> {
    const scenario = expectScenario(await setup());
    const trial = new Trial(nodeOf(scenario.future), limits, target, total);
    const started = realNow();
    const outcome = await trial.finish();
    // A Promise that the first run saw through has about as long again, when a later run gives up on it.
    graceMs ??= realNow() - started + 250;
    await trial.rest(graceMs);
    await judge(trial, scenario, stateOf(outcome, scenario.future));
    return trial;
  }

  return inDebugMode(async () => {
    const { waits } = await runOnce();
    let cancels = 0;
    for (let target = 1; target <= waits; target++) {
      const { wasCanceled } = await runOnce(target, waits);
      if (wasCanceled) cancels++;
    }
    if (waits > 0 && cancels === 0) {
      const advice = 'Have setup make all that the program uses anew, such as a cache.';
      throw new Error(`${NAME}: only the first run made a wait, so no cancel was tested. ${advice}`);
    }
    return waits + 1;
  });
}
