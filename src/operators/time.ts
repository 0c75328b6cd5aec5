import { derived, derivedOperator } from '../core/build.js';
import { TimeoutError } from '../core/errors.js';
import { Code, Node, type Ending } from '../core/node.js';
import { outcomeOf, rejected, resolved } from '../core/outcome.js';
import { expectCurried, expectDuration } from '../core/refuse.js';
import { chained } from '../core/steps.js';
import type { Future, Operator } from '../core/types.js';
import { NEVER, waiting } from '../runtime/computation.js';
import { RACE } from '../runtime/group.js';

/** `setTimeout` fires at once if it is given more. */
const LONGEST_TIMEOUT = 0x7fffffff;

/** Goes on with `next()` after `ms`, a duration that has been checked. */
export function timer(ms: number, next: () => Node): Node {
  if (ms === Infinity) return NEVER;
  const wait = waiting((_, resume) => {
    // Rounded up, as timers drop the fraction and would be early.
    const id = setTimeout(resume, Math.min(Math.ceil(ms), LONGEST_TIMEOUT));
    return () => clearTimeout(id);
  });
  return chained(wait, () => (ms > LONGEST_TIMEOUT ? timer(ms - LONGEST_TIMEOUT, next) : next()));
}

function firstDuration(name: string, ms: number, rest: []): number {
  expectCurried(name, rest);
  return expectDuration(name, ms);
}

/**
 * Resolves after `ms` milliseconds. A cancel clears the timer.
 *
 * @example
 * await promise(sleep(5).map(() => 'awake')); // => 'awake'
 */
export function sleep(ms: number): Future<never, void> {
  const duration = expectDuration('sleep', ms);
  return derived('sleep', () => timer(duration, resolved), duration);
}

function settlingLater(name: string, ending: Ending, ms: number, rest: []): (value: unknown) => Node {
  const duration = firstDuration(name, ms, rest);
  return (value) =>
    ms === Infinity ? NEVER : derived(name, () => timer(duration, () => outcomeOf(ending, value)), duration, value);
}

/**
 * Resolves with `value` after `ms` milliseconds. A cancel clears the timer.
 *
 * @example
 * await promise(after(5)('tea')); // => 'tea'
 */
export function after(ms: number, ...rest: []): <A>(value: A) => Future<never, A> {
  return settlingLater('after', Code.Resolved, ms, rest);
}

/**
 * Rejects with `reason` after `ms` milliseconds. A cancel clears the timer.
 *
 * @example
 * await promise(swap(rejectAfter(5)('too late'))); // => 'too late'
 */
export function rejectAfter(ms: number, ...rest: []): <E>(reason: E) => Future<E, never> {
  return settlingLater('rejectAfter', Code.Rejected, ms, rest);
}

/**
 * Waits `ms` milliseconds, then runs the Future. A cancel during the wait means that it never starts.
 *
 * @example
 * await promise(resolve('tea').pipe(delay(10))); // => 'tea'
 */
export function delay(ms: number, ...rest: []): Operator {
  const duration = firstDuration('delay', ms, rest);
  return derivedOperator('delay', duration, (source) => timer(duration, () => source));
}

/**
 * Cancels the Future if it has not settled `ms` milliseconds after its first wait. Once it has cleaned up, rejects with
 * `TimeoutError`.
 *
 * @example
 * await promise(never.pipe(timeout(5), mapRej((error) => error.name), swap)); // => 'TimeoutError'
 */
export function timeout(ms: number, ...rest: []): Operator<TimeoutError> {
  const duration = firstDuration('timeout', ms, rest);
  const expiry = timer(duration, () => rejected(new TimeoutError(`Timed out after ${duration} ms.`)));
  return derivedOperator('timeout', duration, (source) => new Node(RACE, expiry, source));
}
