import { derived, operator } from '../core/build.js';
import type { Node } from '../core/node.js';
import { rejected, resolved, UNIT } from '../core/outcome.js';
import {
  expectAnswer,
  expectCount,
  expectCurried,
  expectDuration,
  expectFunction,
  expectNumber,
  expectOptions,
  optionalFuture,
  refuse,
  type Callback,
} from '../core/refuse.js';
import { chained, recovered } from '../core/steps.js';
import type { Future, NoPromise, ReasonOf } from '../core/types.js';
import { timer } from '../outside/timers.js';
import { lazily } from '../runtime/lazily.js';

/** What `onRetry` may return where its type is not inferred. A Future that can reject would go unrecorded there. */
type Unfailing = Future<never, unknown> | string | number | boolean | null | void;

export interface RetryOptions<E, R = Unfailing> {
  /** How many more tries there may be: a whole number from 0, or `Infinity`. */
  readonly times: number;
  /** The wait before each further try. `attempt` counts the tries so far, from 1. Without it there is no wait. */
  readonly delay?: number | ((attempt: number, reason: E) => number) | undefined;
  /** Which reasons are worth another try. */
  readonly while?: ((reason: E) => boolean) | undefined;
  /**
   * Called before each wait, with what `delay` gets. If it returns a Future, that is run first, and its rejection ends
   * the retrying.
   */
  readonly onRetry?: ((attempt: number, reason: E) => R & NoPromise<R>) | undefined;
}

interface Policy {
  readonly options: object;
  readonly retries: number;
  readonly delay: number | Callback | undefined;
  readonly isWorthIt: Callback;
  readonly onRetry: Callback | undefined;
}

const always = (): boolean => true;

function expectDelay(ms: unknown): number {
  return expectDuration('retry', ms, 'delay to be a number of milliseconds');
}

/** Checks what `delay` returned. The crash takes the rejection's place, so it keeps the reason as its cause. */
function returnedDelay(ms: unknown, reason: unknown): number {
  try {
    return expectDelay(ms);
  } catch (refusal) {
    throw Object.defineProperty(refusal, 'cause', { value: reason, writable: true, configurable: true });
  }
}

/** The wait after try number `attempt`, and the tries after it. */
function retried(inner: Node, policy: Policy, attempt: number, reason: unknown): Node {
  const { delay } = policy;
  const next = tried(inner, policy, attempt + 1);
  if (delay === undefined) return next;
  return timer(returnedDelay(typeof delay === 'function' ? delay(attempt, reason) : delay, reason), () => next);
}

/** Try number `attempt`, and those after it. */
function tried(inner: Node, policy: Policy, attempt: number): Node {
  return recovered(inner, (reason) => {
    const { retries, isWorthIt, onRetry } = policy;
    if (attempt > retries || !expectAnswer('retry', isWorthIt(reason))) return rejected(reason);
    if (onRetry === undefined) return retried(inner, policy, attempt, reason);
    // A step of its own, so that it is not called if `while` has canceled the run.
    const told = lazily(() => optionalFuture('retry', onRetry(attempt, reason)) ?? UNIT);
    return chained(told, () => retried(inner, policy, attempt, reason));
  });
}

const RETRY = /*#__PURE__*/ derived<Policy>(
  'retry',
  (policy, inner) => tried(inner, policy, 1),
  ({ options }) => [options],
);

/**
 * Runs the Future again after a rejection that passes `while`, up to `times` more times, and then rejects with the last
 * reason. A crash is not retried. A cancel stops the try or the wait that is under way.
 *
 * @example
 * let tries = 0;
 * const flaky = lazy(() => (++tries < 3 ? reject('busy') : resolve('tea')));
 * await promise(flaky.pipe(retry({ times: 5, delay: 1 }))); // => 'tea'
 * tries; // => 3
 */
export function retry<E0 = unknown, R = Unfailing>(
  options: RetryOptions<E0, R>,
  ...rest: []
): <E extends E0, A>(future: Future<E, A> & Future<E0, unknown>) => Future<E | ReasonOf<R>, A> {
  expectCurried('retry', rest);
  const {
    times,
    delay,
    while: isWorthIt = always,
    onRetry,
  } = expectOptions('retry', options, ['times', 'delay', 'while', 'onRetry']);
  const retries = expectCount('retry', 'times', times, 0);
  if (delay !== undefined && typeof delay !== 'function') expectDelay(delay);
  expectFunction('retry', isWorthIt, 'while to be a function');
  if (onRetry !== undefined) expectFunction('retry', onRetry, 'onRetry to be a function');
  return operator(RETRY, { options, retries, delay, isWorthIt, onRetry });
}

export interface BackoffOptions {
  /** The first delay, in milliseconds. */
  readonly base: number;
  /** What each delay is multiplied by to give the next. It is 2 unless given. */
  readonly factor?: number | undefined;
  /** The longest delay. */
  readonly max?: number | undefined;
  /** The largest share of a delay that is taken off at random, from 0 to 1. `true` is 1. */
  readonly jitter?: boolean | number | undefined;
}

/**
 * Makes a `delay` function for `retry` that grows with each attempt.
 *
 * @example
 * [1, 2, 3, 4].map(backoff({ base: 100, max: 500 })); // => [100, 200, 400, 500]
 */
export function backoff(options: BackoffOptions): (attempt: number) => number {
  const {
    base,
    factor = 2,
    max = Infinity,
    jitter = 0,
  } = expectOptions('backoff', options, ['base', 'factor', 'max', 'jitter']);
  const first = expectDuration('backoff', base, 'base to be a number of milliseconds');
  const longest = expectDuration('backoff', max, 'max to be a number of milliseconds');
  expectNumber('backoff', factor, 'factor to be a number above 0', (n) => n > 0);
  const share = expectNumber(
    'backoff',
    typeof jitter === 'boolean' ? Number(jitter) : jitter,
    'jitter to be from 0 to 1',
    (n) => n >= 0 && n <= 1,
  );
  return (attempt) => {
    expectCount('backoff', 'the attempt', attempt);
    // Once the power has overflowed, a base of 0 gives NaN.
    const grown = first * factor ** (attempt - 1) || 0;
    return Math.min(longest, grown) * (1 - share * Math.random());
  };
}

export interface PollOptions<A> {
  /** The wait between the end of one run and the start of the next. */
  readonly interval: number;
  /** Whether the first run comes before the first wait. It does unless this is `false`. */
  readonly immediate?: boolean | undefined;
  /** Which value ends the polling. */
  readonly until?: ((value: A) => boolean) | undefined;
}

/**
 * Runs the Future again and again, never two at once, and resolves with the first value that passes `until`. A
 * rejection or a cancel ends it.
 *
 * @example
 * let degrees = 70;
 * const thermometer = lazy(() => resolve((degrees += 10)));
 * await promise(thermometer.pipe(poll({ interval: 1, until: (reading) => reading >= 100 }))); // => 100
 */
export function poll<A0 = unknown>(
  options: PollOptions<A0>,
  ...rest: []
): <E, A extends A0>(future: Future<E, A> & Future<unknown, A0>) => Future<E, A> {
  expectCurried('poll', rest);
  const {
    interval,
    immediate = true,
    until = () => false,
  } = expectOptions('poll', options, ['interval', 'immediate', 'until']);
  const duration = expectDuration('poll', interval, 'interval to be a number of milliseconds');
  if (typeof immediate !== 'boolean') refuse('poll', 'immediate to be true or false', immediate);
  expectFunction('poll', until, 'until to be a function');
  const op = derived('poll', (_, inner) => {
    const round: Node = chained(inner, (value: A0) => (expectAnswer('poll', until(value)) ? resolved(value) : pause));
    const pause = timer(duration, () => round);
    return immediate ? round : pause;
  });
  return operator(op, options);
}
