import { build, derived } from '../core/build.js';
import type { Node } from '../core/node.js';
import { rejected, resolved } from '../core/outcome.js';
import { expectCurried, expectFunction, hasMethod, refuse, type Callback } from '../core/refuse.js';
import type { Future } from '../core/types.js';
import { waiting } from '../runtime/computation.js';
import { Latch } from '../shared/latch.js';

// A Promise's callbacks cannot be removed. So those that a canceled wait leaves behind serve every later wait on the
// same Promise, and a loop that races against a long-lived Promise stays flat in memory.
const abandoned = /*#__PURE__*/ new WeakMap<object, Latch>();

/** Calls `make` and waits on its Promise. The call is part of the wait, so no cancel leaves a rejection unhandled. */
export function awaiting(name: string, make: () => unknown, stop?: () => void): Node {
  return waiting((fail, succeed) => {
    const promise = make();
    if (!hasMethod(promise, 'then')) return refuse(name, 'its function to return a Promise', promise);
    let latch = abandoned.get(promise);
    if (latch) {
      const cancel = latch.future.fork(fail, succeed);
      return () => {
        cancel();
        stop?.();
      };
    }
    promise.then(
      (value: unknown) => (latch ? latch.settle(resolved(value)) : succeed(value)),
      (reason: unknown) => (latch ? latch.settle(rejected(reason)) : fail(reason)),
    );
    return () => {
      // Another kind of thenable may start its work anew at each `then`.
      if (promise instanceof Promise) abandoned.set(promise, (latch = new Latch()));
      stop?.();
    };
  });
}

const ATTEMPT_P = /*#__PURE__*/ derived<() => unknown>('attemptP', 1, ({ a: f }) => awaiting('attemptP', f));

/**
 * Calls `f` in each run, and settles as its Promise does. A cancel stops the waiting but not the work: for that, use
 * `abortable`.
 *
 * @example
 * await promise(attemptP(() => Promise.resolve('tea'))); // => 'tea'
 */
export function attemptP<E = unknown, A = unknown>(f: () => PromiseLike<A>): Future<E, A> {
  return build(ATTEMPT_P, expectFunction('attemptP', f));
}

const ENCASE_P = /*#__PURE__*/ derived<Callback>('encaseP', 2, ({ a: f, b: value }) =>
  awaiting('encaseP', () => f(value)),
);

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
  expectCurried('encaseP', rest);
  expectFunction('encaseP', f);
  return (value) => build(ENCASE_P, f, value);
}

const ABORTABLE = /*#__PURE__*/ derived<(signal: AbortSignal) => unknown>('abortable', 1, ({ a: f }) => {
  const controller = new AbortController();
  return awaiting(
    'abortable',
    () => f(controller.signal),
    () => controller.abort(),
  );
});

/**
 * Like `attemptP`, but gives `f` a signal. A cancel aborts the signal, and does not wait for the Promise.
 *
 * @example
 * let signal: AbortSignal | undefined;
 * const job = start(abortable((given) => new Promise(() => (signal = given))));
 * await job.cancel();
 * signal?.aborted; // => true
 */
export function abortable<E = unknown, A = unknown>(f: (signal: AbortSignal) => PromiseLike<A>): Future<E, A> {
  return build(ABORTABLE, expectFunction('abortable', f));
}
