import { lazily, wrapper } from '../core/build.js';
import { List } from '../core/list.js';
import type { Node } from '../core/node.js';
import { UNIT } from '../core/outcome.js';
import { expectCount, expectDuration, expectOptions } from '../core/refuse.js';
import { chained } from '../core/steps.js';
import type { Operator } from '../core/types.js';
import { now, timer } from '../outside/timers.js';
import { Slots } from './slots.js';

export interface RateOptions {
  /** How many may start: a whole number from 1, or `Infinity`. */
  readonly count: number;
  /** In any stretch of this many milliseconds. */
  readonly per: number;
}

/**
 * Makes a function from Future to Future that lets at most `count` start in any `per` milliseconds, first come first
 * served. A run that is canceled as it waits uses no turn. With a `count` of 1, it is a throttle.
 *
 * @example
 * const polite = rateLimiter({ count: 2, per: 20 });
 * const calls = ['a', 'b', 'c'].map((page) => start(polite(resolve(page))));
 * calls.map((call) => call.state.tag); // => ['Resolved', 'Resolved', 'Pending']
 */
export function rateLimiter(options: RateOptions): Operator {
  const given = expectOptions('rateLimiter', options, ['count', 'per']);
  const count = expectCount('rateLimiter', 'count', given.count);
  const per = expectDuration('rateLimiter', given.per, 'per to be a number of milliseconds');
  /** When each of the recent starts stops counting, soonest first. */
  const expiries = new List<number>();

  // The clock is read again after the timer, which may fire a little early.
  const takeTurn = (): Node => {
    const time = now();
    while (expiries.first !== undefined && expiries.first.value <= time) expiries.remove(expiries.first);
    if (expiries.size >= count) return timer(expiries.first!.value - time, takeTurn);
    if (count !== Infinity) expiries.push(time + per);
    return UNIT;
  };
  // Only the first in line looks at the clock, so there is one timer at most, and it goes with its waiter.
  const turn = new Slots(1).holding(lazily(takeTurn));
  return wrapper('rateLimiter', (source) => chained(turn, () => source));
}
