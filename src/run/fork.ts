import { rethrow } from '../core/outcome.js';
import { expectCurried, expectFunction, expectFuture, firstFunction, type Callback } from '../core/refuse.js';
import { show } from '../core/show.js';
import type { Cancel, Future, Nodeback, RecoverFunction, RejectFunction, ResolveFunction } from '../core/types.js';
import { Handlers, launch } from '../runtime/launch.js';

function running(
  name: string,
  onRejected: Callback,
  given: unknown,
  onCrash: RecoverFunction = rethrow,
): (future: unknown) => Cancel {
  const handlers = new Handlers(onRejected, expectFunction(name, given), onCrash);
  return (future) => launch(expectFuture(name, future), handlers);
}

function forking(
  name: string,
  given: unknown,
  onCrash: RecoverFunction = rethrow,
): (onResolved: unknown) => (future: unknown) => Cancel {
  const onRejected = expectFunction(name, given);
  return (onResolved) => running(name, onRejected, onResolved, onCrash);
}

/**
 * `fork(onRejected)(onResolved)(future)` runs the Future, and returns the function that cancels it. A crash is thrown:
 * from this call, or later as an uncaught error.
 *
 * In `pipe`, annotate the parameter of `onRejected`, or use the method. TypeScript settles the first call before it
 * sees the Future, so the reason is `unknown`. The same goes for `coalesce`, `bimap` and `bichain`.
 *
 * @example
 * const served: string[] = [];
 * resolve('tea').pipe(fork(console.error)((drink) => served.push(drink)));
 * served; // => ['tea']
 */
export function fork<E>(
  onRejected: RejectFunction<E>,
  ...rest: []
): <A>(onResolved: ResolveFunction<A>) => (future: Future<E, A>) => Cancel {
  expectCurried('fork', rest);
  return forking('fork', onRejected);
}

/**
 * Like `fork`, with a first function that receives a crash.
 *
 * @example
 * const crashes: string[] = [];
 * const buggy = resolve('{').map((text): unknown => JSON.parse(text));
 * forkCatch((error) => crashes.push(error.name))(console.error)(console.log)(buggy);
 * crashes; // => ['SyntaxError']
 */
export function forkCatch(
  onCrash: RecoverFunction,
  ...rest: []
): <E>(onRejected: RejectFunction<E>) => <A>(onResolved: ResolveFunction<A>) => (future: Future<E, A>) => Cancel {
  firstFunction('forkCatch', onCrash, rest);
  return (onRejected) => forking('forkCatch', onRejected, onCrash);
}

function unexpected(reason: unknown): never {
  throw new Error(`value expected no rejection, but got ${show(reason)}.`, { cause: reason });
}

/**
 * Runs a Future that cannot reject, and returns the function that cancels it. A rejection is thrown, like a crash.
 *
 * @example
 * const served: string[] = [];
 * resolve('tea').pipe(value((drink) => served.push(drink)));
 * served; // => ['tea']
 */
export function value<A>(onResolved: ResolveFunction<A>, ...rest: []): (future: Future<never, A>) => Cancel {
  expectCurried('value', rest);
  return running('value', unexpected, onResolved);
}

/**
 * Runs the Future into a Node-style callback, and returns the function that cancels it. A crash is thrown.
 *
 * @example
 * const calls: unknown[] = [];
 * resolve('tea').pipe(done((error, drink) => calls.push([error, drink])));
 * calls; // => [[null, 'tea']]
 */
export function done<E, A>(callback: Nodeback<E, A>, ...rest: []): (future: Future<E, A>) => Cancel {
  return running('done', firstFunction('done', callback, rest), (result: A) => callback(null, result));
}
