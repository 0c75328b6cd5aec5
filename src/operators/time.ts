import { build, derived, operator } from '../core/build.js';
import { TimeoutError } from '../core/errors.js';
import { Node, type Op } from '../core/node.js';
import { rejected, resolved } from '../core/outcome.js';
import { expectCurried, expectDuration } from '../core/refuse.js';
import { chained } from '../core/steps.js';
import type { Future, Operator } from '../core/types.js';
import { NEVER, waiting } from '../runtime/computation.js';
import { RACE } from '../runtime/group.js';

/** `setTimeout` fires at once if it is given more. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** Resolves after `ms`, a duration that has been checked. */
export function timer(ms: number): Node {
  if (ms === Infinity) return NEVER;
  if (ms > LONGEST_TIMEOUT) return chained(timer(LONGEST_TIMEOUT), () => timer(ms - LONGEST_TIMEOUT));
  return waiting((_, resume) => {
    // Rounded up, as timers drop the fraction and would be early.
    const id = setTimeout(() => resume(undefined), Math.ceil(ms));
    return () => clearTimeout(id);
  });
}

const SLEEP = /*#__PURE__*/ derived<number>('sleep', 1, ({ a: ms }) => timer(ms));

/**
 * Resolves after `ms` milliseconds. A cancel clears the timer.
 *
 * @example
 * await promise(sleep(5).map(() => 'awake')); // => 'awake'
 */
export function sleep(ms: number): Future<never, void> {
  return build(SLEEP, expectDuration('sleep', ms));
}

function later(name: string, outcome: (value: unknown) => Node): Op<number> {
  return derived(name, 2, ({ a: ms, b: value }) => chained(timer(ms), () => outcome(value)));
}

function settlingLater(op: Op<number>, ms: number, rest: []): (value: unknown) => Node {
  expectCurried(op.name, rest);
  const duration = expectDuration(op.name, ms);
  return (value) => (duration === Infinity ? NEVER : build(op, duration, value));
}

const AFTER = /*#__PURE__*/ later('after', resolved);
const REJECT_AFTER = /*#__PURE__*/ later('rejectAfter', rejected);

/**
 * Resolves with `value` after `ms` milliseconds. A cancel clears the timer.
 *
 * @example
 * await promise(after(5)('tea')); // => 'tea'
 */
export function after(ms: number, ...rest: []): <A>(value: A) => Future<never, A> {
  return settlingLater(AFTER, ms, rest);
}

/**
 * Rejects with `reason` after `ms` milliseconds. A cancel clears the timer.
 *
 * @example
 * await promise(swap(rejectAfter(5)('too late'))); // => 'too late'
 */
export function rejectAfter(ms: number, ...rest: []): <E>(reason: E) => Future<E, never> {
  return settlingLater(REJECT_AFTER, ms, rest);
}

function withDuration(op: Op<number>, ms: number, rest: []): (future: unknown) => Node {
  expectCurried(op.name, rest);
  return operator(op, expectDuration(op.name, ms));
}

const DELAY = /*#__PURE__*/ derived<number>('delay', 1, ({ a: ms, source }) => chained(timer(ms), () => source));

/**
 * Waits `ms` milliseconds, then runs the Future. A cancel during the wait means that it never starts.
 *
 * @example
 * await promise(resolve('tea').pipe(delay(10))); // => 'tea'
 */
export function delay(ms: number, ...rest: []): Operator {
  return withDuration(DELAY, ms, rest);
}

const TIMEOUT = /*#__PURE__*/ derived<number>('timeout', 1, ({ a: ms, source }) => {
  const expiry = chained(timer(ms), () => rejected(new TimeoutError(`Timed out after ${ms} ms.`)));
  return new Node(RACE, expiry, undefined, source);
});

/**
 * Cancels the Future if it has not settled `ms` milliseconds after its first wait. Once it has cleaned up, rejects with
 * `TimeoutError`.
 *
 * @example
 * await promise(never.pipe(timeout(5), mapRej((error) => error.name), swap)); // => 'TimeoutError'
 */
export function timeout(ms: number, ...rest: []): Operator<TimeoutError> {
  return withDuration(TIMEOUT, ms, rest);
}
