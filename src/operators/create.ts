import { build, derived } from '../core/build.js';
import { manyArguments } from '../core/node.js';
import { rejected, resolved } from '../core/outcome.js';
import { expectFunction, firstFunction, optionsIn, returnedFuture, type Callback } from '../core/refuse.js';
import { withReason } from '../core/steps.js';
import type { AnyFuture, Future, Nodeback, ReasonOf, ToReason, ValueOf } from '../core/types.js';
import { NEVER, waiting } from '../runtime/wait.js';

/**
 * A Future that resolves with `value`, whatever it is: a Promise or a Future is not unwrapped.
 *
 * @example
 * await promise(resolve('tea')); // => 'tea'
 */
export const resolve: <A>(value: A) => Future<never, A> = resolved;

/**
 * A Future that rejects with `reason`.
 *
 * @example
 * await promise(swap(reject('no tea'))); // => 'no tea'
 */
export const reject: <E>(reason: E) => Future<E, never> = rejected;

/**
 * A Future that never settles. It holds no timer, so it does not keep a process alive.
 *
 * @example
 * await promise(race(never)(after(5)('tea'))); // => 'tea'
 */
export const never: Future<never, never> = NEVER;

const LAZY = /*#__PURE__*/ derived<() => unknown>('lazy', (make) => returnedFuture('lazy', make()));

/**
 * Builds the Future anew in each run.
 *
 * @example
 * let count = 0;
 * const next = lazy(() => resolve(++count));
 * [await promise(next), await promise(next)]; // => [1, 2]
 */
export function lazy<E, A>(make: () => Future<E, A>): Future<E, A>;
export function lazy<F extends AnyFuture>(make: () => F): Future<ReasonOf<F>, ValueOf<F>>;
export function lazy(make: () => AnyFuture): AnyFuture {
  return build(LAZY, expectFunction('lazy', make));
}

function tryCall(call: () => unknown): AnyFuture {
  try {
    return resolved(call());
  } catch (thrown) {
    return rejected(thrown);
  }
}

const ATTEMPT = /*#__PURE__*/ derived('attempt', tryCall);

/**
 * Calls `f` in each run, and resolves with what it returns. What it throws is a rejection, not a crash, with `toReason`
 * of it if that is given. A throw from `toReason` is a crash.
 *
 * @example
 * await promise(attempt(() => JSON.parse('[1]'))); // => [1]
 * await promise(swap(attempt(() => JSON.parse('['), () => 'BadJson' as const))); // => 'BadJson'
 */
export function attempt<E = unknown, A = unknown>(f: () => A, toReason?: ToReason<E>): Future<E, A>;
export function attempt(f: () => unknown, ...rest: [toReason?: ToReason<unknown> | undefined]): AnyFuture {
  expectFunction('attempt', f);
  const toReason = optionsIn(rest);
  return typeof toReason === 'function' ? withReason(ATTEMPT, f, toReason) : build(ATTEMPT, f);
}

const ENCASE = /*#__PURE__*/ derived<[Callback, unknown]>(
  'encase',
  ([f, value]) => tryCall(() => f(value)),
  manyArguments,
);

/**
 * Turns a function that may throw into one that returns a Future, as `attempt` does.
 *
 * @example
 * await promise(encase(decodeURIComponent)('%').mapRej(String).swap()); // => 'URIError: URI malformed'
 */
export function encase<E = unknown, A = unknown, X = unknown>(
  f: (value: X) => A,
  ...rest: []
): (value: X) => Future<E, A> {
  firstFunction('encase', f, rest);
  return (value) => build(ENCASE, [f, value]);
}

const NODE = /*#__PURE__*/ derived<Callback>('node', (f) =>
  waiting((wait) => {
    const done: Nodeback<unknown, unknown> = (error, value) => (error ? wait.reject(error) : wait.resolve(value));
    wait.mayArriveLate = true;
    wait.watch(f, f(done));
  }),
);

/**
 * Makes a Future from a function that takes a Node-style callback. After a cancel the callback does nothing.
 *
 * @example
 * await promise(node<Error, string>((done) => setTimeout(done, 5, null, 'tea'))); // => 'tea'
 */
export function node<E = unknown, A = unknown>(f: (done: Nodeback<E, A>) => void): Future<E, A> {
  return build(NODE, expectFunction('node', f));
}
