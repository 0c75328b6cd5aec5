import { derived } from '../core/build.js';
import { Code, type Node } from '../core/node.js';
import { rejected, resolved } from '../core/outcome.js';
import { expectFunction, firstFunction, hasMethod, refuse } from '../core/refuse.js';
import type { Future } from '../core/types.js';
import { waiting } from '../runtime/computation.js';
import { finalized } from '../runtime/finalize.js';
import { latch, type Latch } from '../shared/latch.js';

// A Promise's callbacks cannot be removed. So those that a canceled wait leaves behind serve every later wait on the
// same Promise, and a loop that races against a long-lived Promise stays flat in memory.
const abandoned = /*#__PURE__*/ new WeakMap<object, Latch>();

/** Calls `make` and waits on its Promise. The call is part of the wait, so no cancel leaves a rejection unhandled. */
export function awaiting(name: string, make: () => unknown): Node {
  return waiting((fail, succeed) => {
    const promise = make();
    if (!hasMethod(promise, 'then')) refuse(name, 'its function to return a Promise', promise);
    let shared = abandoned.get(promise);
    if (shared && !shared.outcome) return shared.awaited.fork(fail, succeed);
    shared = undefined;
    promise.then(
      (value: unknown) => (shared ? shared.settle(resolved(value)) : succeed(value)),
      (reason: unknown) => (shared ? shared.settle(rejected(reason)) : fail(reason)),
    );
    // Another kind of thenable may start its work anew at each `then`.
    return () => promise instanceof Promise && abandoned.set(promise, (shared = latch()));
  });
}

/**
 * Calls `f` in each run, and settles as its Promise does. A cancel stops the waiting but not the work: for that, use
 * `abortable`.
 *
 * @example
 * await promise(attemptP(() => Promise.resolve('tea'))); // => 'tea'
 */
export function attemptP<E = unknown, A = unknown>(f: () => PromiseLike<A>): Future<E, A> {
  return derived('attemptP', () => awaiting('attemptP', f), expectFunction('attemptP', f));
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
  return (value) => derived('encaseP', () => awaiting('encaseP', () => f(value)), f, value);
}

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
  const run = (): Node => {
    const controller = new AbortController();
    return finalized(
      awaiting('abortable', () => f(controller.signal)),
      (outcome) => void (outcome.op.code === Code.Canceled && controller.abort()),
    );
  };
  return derived('abortable', run, expectFunction('abortable', f));
}
