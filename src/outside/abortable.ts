import { build, derived } from '../core/build.js';
import { cleanupOf } from '../core/cleanup.js';
import { errorOf, isCrashed } from '../core/crash.js';
import type { Node } from '../core/node.js';
import { isCanceled, rethrow, UNIT } from '../core/outcome.js';
import { isThenable } from '../core/probe.js';
import { expectFunction, expectOptions, optionsIn, refuse, type Callback } from '../core/refuse.js';
import { branched, mapped, recovered } from '../core/steps.js';
import type { AnyFuture, Future } from '../core/types.js';
import { Detached } from '../runtime/detached.js';
import { finalized } from '../runtime/finalize.js';
import { raise } from '../runtime/host.js';
import { awaiting, expectPromise } from './awaiting.js';
import { abortAfter, newController } from './controller.js';

export interface AbortableOptions<A> {
  /** After a cancel, wait for the Promise to settle, so that no cleanup overtakes the work. */
  readonly wait?: boolean | undefined;
  /** Gets a value that the run did not take because of a cancel. It may return a Promise or a Future. */
  readonly discard?: ((value: A) => unknown) | undefined;
}

/** Waits for work that was canceled, and discards its value. Its failure is dropped, as that of a canceled attemptP is. */
function awaitAndDiscard(promise: PromiseLike<unknown>, discard: Callback | undefined): Node {
  const cleanup = (value: unknown): Node => {
    const result = discard?.(value);
    return isThenable(result) ? awaiting(() => result) : (cleanupOf('discard', result, value) ?? UNIT);
  };
  return branched(
    awaiting(() => promise),
    () => UNIT,
    cleanup,
  );
}

/** Starts cleanup that the run does not wait for, on a fiber that the cancel tester can follow. A failure is uncaught. */
function unawaited(cleanup: Node): Node {
  const report = (outcome: Node): void => {
    if (isCrashed(outcome)) raise(errorOf(outcome));
  };
  return new Detached(recovered(cleanup, rethrow), report).start(UNIT);
}

function run(f: (signal: AbortSignal) => unknown, wait: boolean, discard: Callback | undefined): Node {
  const controller = newController();
  const needsLateValue = wait || discard !== undefined;
  let promise: PromiseLike<unknown> | undefined;
  let isTaken = false;

  const work = awaiting(() => {
    const returned = expectPromise('abortable', f(controller.signal));
    // A thenable that is asked twice may do its work twice.
    promise = needsLateValue ? Promise.resolve(returned) : returned;
    return promise;
  });
  const taken = mapped(work, (value) => {
    isTaken = true;
    return value;
  });

  return finalized(taken, (outcome) => {
    if (!isCanceled(outcome)) return undefined;
    abortAfter(controller, outcome);
    if (!needsLateValue || promise === undefined || isTaken) return undefined;
    return wait ? awaitAndDiscard(promise, discard) : unawaited(awaitAndDiscard(promise, discard));
  });
}

/**
 * Like `attemptP`, but gives `f` a signal, which a cancel aborts. With `wait`, the cancel then waits for the Promise to
 * settle. `discard` gets a value that arrives too late, such as a pool's connection.
 *
 * Any signal that the package aborts has an `AbortError` as its reason. The `cause` of that is the reason given to
 * `cancel`, the outer signal's reason or the `TimeoutError`, if there is one. On Node 20, do not `wait` for the body of
 * a `fetch`.
 *
 * @example
 * const returned: string[] = [];
 * const checkOut = abortable(async () => 'connection', { wait: true, discard: (late) => returned.push(late) });
 * await start(checkOut).cancel();
 * returned; // => ['connection']
 */
export function abortable<E = unknown, A = unknown>(
  f: (signal: AbortSignal) => PromiseLike<A>,
  options?: AbortableOptions<A>,
): Future<E, A>;
export function abortable<E = unknown, A = unknown>(f: (signal: AbortSignal) => PromiseLike<A>): Future<E, A>;
export function abortable(f: (signal: AbortSignal) => unknown, ...rest: [AbortableOptions<unknown>?]): AnyFuture {
  expectFunction('abortable', f);
  const { wait = false, discard } = expectOptions('abortable', optionsIn(rest), ['wait', 'discard']);
  if (typeof wait !== 'boolean') refuse('abortable', 'wait to be true or false', wait);
  if (discard !== undefined) expectFunction('abortable', discard, 'discard to be a function');
  const op = derived('abortable', () => run(f, wait, discard));
  return build(op, f);
}
