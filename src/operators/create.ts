import { build, derived } from '../core/build.js';
import { rejected, resolved } from '../core/outcome.js';
import { expectFunction, firstFunction, returnedFuture } from '../core/refuse.js';
import type { AnyFuture, Future, Nodeback, ReasonOf, ValueOf } from '../core/types.js';
import { NEVER, waiting } from '../runtime/computation.js';
import { GO } from '../runtime/generator.js';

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
  return derived('lazy', () => returnedFuture('lazy', make()), expectFunction('lazy', make));
}

function tryCall(call: () => unknown): AnyFuture {
  try {
    return resolved(call());
  } catch (thrown) {
    return rejected(thrown);
  }
}

/**
 * Calls `f` in each run, and resolves with what it returns. What it throws is a rejection, not a crash.
 *
 * @example
 * await promise(attempt(() => JSON.parse('[1]'))); // => [1]
 */
export function attempt<E = unknown, A = unknown>(f: () => A): Future<E, A> {
  return derived('attempt', () => tryCall(f), expectFunction('attempt', f));
}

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
  return (value) => derived('encase', () => tryCall(() => f(value)), f, value);
}

/**
 * Makes a Future from a function that takes a Node-style callback. After a cancel the callback does nothing.
 *
 * @example
 * await promise(node<Error, string>((done) => setTimeout(done, 5, null, 'tea'))); // => 'tea'
 */
export function node<E = unknown, A = unknown>(f: (done: Nodeback<E, A>) => void): Future<E, A> {
  const call = (): AnyFuture =>
    waiting((fail, succeed) => void f((error, value) => (error ? fail(error) : succeed(value))));
  return derived('node', call, expectFunction('node', f));
}

/**
 * Runs a generator in which `yield* future` gives the Future's value. A rejection, crash or cancel ends the generator
 * through its `finally` blocks, not its `catch` blocks, and those may yield.
 *
 * @example
 * const order = go(function* () {
 *   const drink = yield* after(5)('tea');
 *   const cups = yield* resolve(2);
 *   return `${cups} cups of ${drink}`;
 * });
 * await promise(order); // => '2 cups of tea'
 */
export function go<F extends AnyFuture = never, A = unknown, Sent = unknown>(
  generate: () => Iterator<F, A, Sent>,
): Future<ReasonOf<F>, A>;
export function go<E, A>(generate: () => Iterator<Future<E, unknown>, A, never>): Future<E, A>;
export function go(generate: () => Iterator<AnyFuture, unknown, unknown>): AnyFuture {
  return build(GO, expectFunction('go', generate));
}
