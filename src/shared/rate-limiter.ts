import { build, derived } from '../core/build.js';
import { List } from '../core/list.js';
import { noArguments, type Node } from '../core/node.js';
import { UNIT } from '../core/outcome.js';
import {
  expectCount,
  expectCurried,
  expectDuration,
  expectFuture,
  expectNumber,
  expectOptions,
} from '../core/refuse.js';
import { chained } from '../core/steps.js';
import type { Future, Operator } from '../core/types.js';
import { timer } from '../outside/timers.js';
import { lazily } from '../runtime/lazily.js';
import { steadyClock } from './clock.js';
import { Slots } from './slots.js';

export interface RateOptions {
  /** How many may start: a whole number from 1, or `Infinity`. */
  readonly count: number;
  /** In any stretch of this many milliseconds. */
  readonly per: number;
}

/** Wraps a Future so that it starts only in its turn. Its two functions need no `this`. */
export interface RateLimiter {
  <E, A>(future: Future<E, A>): Future<E, A>;
  /** `cost(n)(future)` takes `n` turns at once: a whole number from 0 to `count`. Later runs wait behind it. */
  readonly cost: (n: number) => <E, A>(future: Future<E, A>) => Future<E, A>;
  /** Lets nothing start for `ms` from this call, as a Retry-After header asks. It never shortens an earlier pause. */
  readonly pause: (ms: number) => void;
  /** How many runs wait for their turn. */
  readonly waiting: number;
}

interface Start {
  readonly time: number;
  readonly turns: number;
}

/** The starts of the last `per` milliseconds, and the pause. */
class Turns {
  /** Oldest first. */
  private readonly starts = new List<Start>();
  private taken = 0;
  private pausedUntil = -Infinity;
  private readonly time = steadyClock();

  constructor(
    private readonly count: number,
    private readonly per: number,
  ) {}

  pause(ms: number): void {
    this.pausedUntil = Math.max(this.pausedUntil, this.time() + ms);
  }

  /** A Future, to be run at once, that takes the turns. It looks again after a timer, as a pause may have come. */
  take(turns: number): Node {
    const { starts, count, per } = this;
    const time = this.time();
    while (starts.first && starts.first.value.time + per <= time) this.taken -= starts.remove(starts.first).turns;
    // It waits for one start at a time. To find the last that it needs would be a walk for each waiter that is canceled.
    const nextFree = starts.first && this.taken + turns > count ? starts.first.value.time + per : time;
    const opening = Math.max(this.pausedUntil, nextFree);
    if (opening > time) return timer(opening - time, () => this.take(turns));
    if (count !== Infinity && turns > 0) {
      starts.push({ time, turns });
      this.taken += turns;
    }
    return UNIT;
  }
}

/**
 * Makes a function from Future to Future that lets at most `count` start in any `per` milliseconds, first come first
 * served. A run that is canceled as it waits uses no turn. With a `count` of 1, it is a throttle.
 *
 * @example
 * const polite = rateLimiter({ count: 3, per: 20 });
 * const calls = [polite.cost(2)(resolve('a')), polite(resolve('b')), polite(resolve('c'))].map((call) => start(call));
 * calls.map((call) => call.state.tag); // => ['Resolved', 'Resolved', 'Pending']
 * polite.waiting; // => 1
 */
export function rateLimiter(options: RateOptions): RateLimiter;
// `ReturnType` reads the last form, so a plain function can stand in where that names the type.
export function rateLimiter(options: RateOptions): Operator;
export function rateLimiter(options: RateOptions): unknown {
  const given = expectOptions('rateLimiter', options, ['count', 'per']);
  const count = expectCount('rateLimiter', 'count', given.count);
  const turns = new Turns(count, expectDuration('rateLimiter', given.per, 'per to be a number of milliseconds'));
  // Only the first in line looks at the clock, so there is one timer at most, and it goes with its waiter.
  const line = new Slots(1);

  const taking = (name: string, n: number): ((inner: unknown) => Node) => {
    const turn = line.holding(lazily(() => turns.take(n)));
    const op = derived(name, (_, inner) => chained(turn, () => inner), noArguments);
    return (future) => build(op, undefined, expectFuture(name, future));
  };
  const cost = (n: unknown, ...rest: []): unknown => {
    expectCurried('cost', rest);
    const fits = (turns: number): boolean => Number.isInteger(turns) && turns >= 0 && turns <= count;
    return taking('cost', expectNumber('cost', n, `a whole number from 0 to the limiter's count, ${count}`, fits));
  };
  const pause = (ms: unknown): void => turns.pause(expectDuration('pause', ms));
  return Object.defineProperties(taking('rateLimiter', 1), {
    cost: { value: cost },
    pause: { value: pause },
    waiting: { get: () => line.taken + line.waiting },
  });
}
