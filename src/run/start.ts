import { disposable } from '../core/disposable.js';
import { cancelError, type CancelError } from '../core/errors.js';
import { Code, type Node } from '../core/node.js';
import { rejected } from '../core/outcome.js';
import { expectFunction, expectFuture, expectOptions } from '../core/refuse.js';
import { Pending, stateOf, type State } from '../core/state.js';
import type { Future, RunOptions } from '../core/types.js';
import { raising } from '../runtime/crash.js';
import { launch, onOutcome } from '../runtime/launch.js';
import { latch } from '../shared/latch.js';
import { keepUnread, newMark } from './unread.js';

/** Work that is running, or has ended. Its functions work detached. */
export interface Execution<out E, out A> extends AsyncDisposable {
  /** `Pending`, and then a final state. It is the same object until it changes. */
  readonly state: State<E, A>;
  /** Calls `listener` now and on each change. Returns the function that unsubscribes. */
  readonly subscribe: (listener: (state: State<E, A>) => void) => () => void;
  /** Waits for the outcome. Canceling a waiter leaves the work running. Canceled work rejects with `CancelError`. */
  readonly result: Future<E | CancelError, A>;
  /** Cancels at once. The Promise resolves when cleanup has finished, however that went: `state` tells. */
  readonly cancel: (reason?: unknown) => Promise<void>;
}

/**
 * Runs the Future now, and returns a handle to watch, await or cancel it. `await using` cancels it too. A crash that no
 * one ever reads from the handle becomes an uncaught error, when the handle is collected or the process exits.
 *
 * @example
 * const brewing = start(after(5)('tea'));
 * brewing.state.tag; // => 'Pending'
 * await promise(brewing.result); // => 'tea'
 */
export function start<E, A>(future: Future<E, A>, options?: RunOptions): Execution<E, A> {
  const node = expectFuture('start', future);
  const { signal } = expectOptions('start', options);
  const subscriptions = new Set<() => void>();
  const markRead = newMark();
  const result = latch(markRead);
  let canceling: { reason: unknown } | undefined;
  let ended: () => void;
  const ending = new Promise<void>((resolve) => (ended = resolve));

  const cancel = (reason?: unknown): Promise<void> => {
    if (!signal?.aborted) canceling ??= { reason };
    stop();
    return ending;
  };
  let state: State<E, A> = Pending(() => void cancel());
  const read = (): State<E, A> => {
    markRead();
    return state;
  };

  const onEnd = (outcome: Node): void => {
    state = stateOf(outcome, node);
    keepUnread(outcome, result, markRead);
    const wasCanceled = outcome.op.code === Code.Canceled;
    result.settle(wasCanceled ? rejected(cancelError((canceling ?? signal)?.reason)) : outcome);
    ended();
    for (const notify of subscriptions) raising(notify);
    subscriptions.clear();
  };
  const stop = launch(node, onOutcome(onEnd), signal);

  const subscribe = (listener: (state: State<E, A>) => void): (() => void) => {
    expectFunction('subscribe', listener);
    const notify = (): void => listener(read());
    const unsubscribe = (): void => void subscriptions.delete(notify);
    // Added first, as the listener may cancel.
    if (!result.outcome) subscriptions.add(notify);
    try {
      notify();
    } catch (thrown) {
      unsubscribe();
      throw thrown;
    }
    return unsubscribe;
  };

  const execution = {
    get state() {
      return read();
    },
    subscribe,
    result: result.awaited,
    cancel,
  };
  return disposable(execution, 'asyncDispose', () => cancel());
}
