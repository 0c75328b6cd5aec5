import { build } from '../core/build.js';
import { manyArguments } from '../core/node.js';
import { isThenable } from '../core/probe.js';
import { expectFunction, firstFunction, refuse, type Callback } from '../core/refuse.js';
import type { Future } from '../core/types.js';
import { promiseOp } from './awaiting.js';

const ATTEMPT_P = /*#__PURE__*/ promiseOp<() => unknown>('attemptP', (f) => f());
const ENCASE_P = /*#__PURE__*/ promiseOp<[Callback, unknown]>('encaseP', ([f, value]) => f(value), manyArguments);

/**
 * Calls `f` in each run, and settles as its Promise does. A cancel stops the waiting but not the work: for that, use
 * `abortable`.
 *
 * @example
 * await promise(attemptP(() => Promise.resolve('tea'))); // => 'tea'
 */
export function attemptP<E = unknown, A = unknown>(f: () => PromiseLike<A>): Future<E, A> {
  if (typeof f === 'object' && isThenable(f))
    refuse('attemptP', 'a function', f, 'Give it () => …, so that each run makes the Promise.');
  return build(ATTEMPT_P, expectFunction('attemptP', f));
}

/**
 * Turns a function that returns a Promise into one that returns a Future, as `attemptP` does.
 *
 * @example
 * const double = encaseP(async (n: number) => n * 2);
 * await promise(double(21)); // => 42
 */
export function encaseP<E = unknown, A = unknown, X = unknown>(
  f: (value: X) => PromiseLike<A>,
  ...rest: []
): (value: X) => Future<E, A> {
  firstFunction('encaseP', f, rest);
  return (value) => build(ENCASE_P, [f, value]);
}
