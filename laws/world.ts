// The virtual time in which generated Futures wait, and the record of what they do there.
import '../src/future.js';
import { expectFuture } from '../src/core/refuse.js';
import { stateOf } from '../src/core/state.js';
import type { Cancel, Future, State } from '../src/index.js';
import { WatchedRun } from '../src/tools/watched.js';

export interface Effect {
  readonly time: number;
  readonly action: 'start' | 'settle' | 'cancel';
  readonly label: number;
}

/** All that can be seen of one run. */
export interface Trace {
  readonly effects: Effect[];
  /** The final state's tag and its time, or nothing if the run never ends. */
  readonly ending: unknown[];
  /** The value, the reason or the crash's text. */
  readonly field: unknown;
}

/**
 * How `futureEquivalence` runs the two Futures.
 *
 * @example
 * import { futureEquivalence, type WorldOptions } from 'lawful-future/laws';
 *
 * const options: WorldOptions = { cancelAt: 0 };
 * await futureEquivalence(options)(never, uncancelable(never)); // => false
 */
export interface WorldOptions {
  /** The virtual time at which the run is canceled. A generated Future that settles takes from 0 to 6. */
  readonly cancelAt?: number | undefined;
  /**
   * How many real milliseconds a run may wait on something other than a generated Future, such as a Promise or a
   * timer, before it counts as never ending. It is 20 unless given; 0 never waits.
   */
  readonly patience?: number | undefined;
}

/** Awaited before virtual time moves on, for work that goes on in a microtask. Without it, time waits for nothing. */
export type Rest = () => Promise<unknown>;

class World {
  readonly effects: Effect[] = [];
  time = 0;
  /** Those due at the same time fire in the order that they were set. An endless one is due at Infinity. */
  readonly timers = new Set<{ due: number; fire: () => void }>();
  /** The cancel functions of the generated Futures that have begun to wait. */
  readonly stops = new Set<Cancel | undefined>();
  onTimer = (): void => {};

  note(action: Effect['action'], label: number): void {
    this.effects.push({ time: this.time, action, label });
  }

  setTimer(wait: number, fire: () => void): Cancel {
    const timer = { due: this.time + wait, fire };
    this.timers.add(timer);
    this.onTimer();
    return () => void this.timers.delete(timer);
  }

  /** Fires the next timer, and returns whether there was one. */
  tick(): boolean {
    const [next] = [...this.timers].filter(({ due }) => due < Infinity).sort((a, b) => a.due - b.due);
    if (!next) return false;
    this.timers.delete(next);
    this.time = next.due;
    next.fire();
    return true;
  }
}

let current: World | undefined;

export function currentWorld(): World {
  if (!current) throw new Error('A generated Future can only be run by futureEquivalence.');
  return current;
}

function fieldOf(state: State<unknown, unknown>): unknown {
  if (state.tag === 'Resolved') return state.value;
  if (state.tag === 'Rejected') return state.reason;
  return state.tag === 'Crashed' ? String(state.exception) : null;
}

async function traceIn(
  world: World,
  future: Future<unknown, unknown>,
  { cancelAt, patience = 20 }: WorldOptions,
  rest?: Rest,
): Promise<Trace> {
  let ending: unknown[] = [];
  let field: unknown;
  let wake = (): void => {};
  const run = new WatchedRun(expectFuture('futureEquivalence', future), {
    onWait: () => 'proceed',
    onEnd(outcome) {
      const state = stateOf(outcome, future);
      ending = [state.tag, world.time];
      field = fieldOf(state);
      wake();
    },
  });
  const cancel = (): void => run.cancel();
  run.start();
  if (cancelAt !== undefined) world.setTimer(cancelAt, cancel);
  world.onTimer = () => wake();

  // No real time can help a run that waits only for generated Futures which never settle.
  const waitsOutside = (): boolean => [...run.waiting.keys()].some(({ wait }) => !world.stops.has(wait?.stop));
  const somethingHappens = (): Promise<boolean> =>
    new Promise((resolve) => {
      const timer = setTimeout(resolve, patience, false);
      wake = () => {
        clearTimeout(timer);
        resolve(true);
      };
    });
  // Timers go on after the ending, so that work which was left running shows.
  do {
    do {
      if (rest) await rest();
    } while (world.tick());
  } while (!ending.length && patience && waitsOutside() && (await somethingHappens()));

  const trace = { effects: [...world.effects], ending, field };
  cancel();
  return trace;
}

let previous: Promise<unknown> = Promise.resolve();

/** Runs a Future in a world of its own. Calls take turns, as there is one current world. */
export function trace(future: Future<unknown, unknown>, options: WorldOptions, rest?: Rest): Promise<Trace> {
  const turn = previous
    .then(() => traceIn((current = new World()), future, options, rest))
    .finally(() => (current = undefined));
  previous = turn.catch(() => {});
  return turn;
}
