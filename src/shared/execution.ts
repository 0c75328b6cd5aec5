import { disposable } from '../core/disposable.js';
import { cancelError, type CancelError } from '../core/errors.js';
import type { Node } from '../core/node.js';
import { isCanceled, noop, rejected } from '../core/outcome.js';
import { expectFunction } from '../core/refuse.js';
import { Pending, stateOf, type State } from '../core/state.js';
import type { Future } from '../core/types.js';
import { captureContext, runInContext } from '../runtime/context.js';
import { raising } from '../runtime/host.js';
import { Latch } from '../runtime/latch.js';
import type { CancelWith } from '../runtime/launch.js';

/** Work that is running, or has ended. Its functions need no `this`. */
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

/** An Execution, and what its maker needs to drive it. */
export interface Tracked<E, A> {
  readonly execution: Execution<E, A>;
  /** Lives for as long as anything can read the outcome. */
  readonly holder: object;
  /** To be called once, with the work's outcome. */
  readonly end: (outcome: Node) => void;
}

/** Makes the handle for a run of `future`. `onRead` is called each time that the user gets its state or its outcome. */
export function track<E, A>(future: Future<E, A>, stop: CancelWith, onRead: () => unknown = noop): Tracked<E, A> {
  const subscriptions = new Set<() => void>();
  const result = new Latch(onRead);
  let markEnded: () => void;
  const ended = new Promise<void>((resolve) => (markEnded = resolve));

  const cancel = (reason?: unknown): Promise<void> => {
    stop(reason);
    return ended;
  };
  let state: State<E, A> = Pending(() => void cancel());
  const read = (): State<E, A> => {
    onRead();
    return state;
  };

  const end = (outcome: Node): void => {
    state = stateOf(outcome, future);
    result.settle(isCanceled(outcome) ? rejected(cancelError(outcome.argument)) : outcome);
    markEnded();
    for (const notify of subscriptions) raising(notify);
    subscriptions.clear();
  };

  const subscribe = (listener: (state: State<E, A>) => void): (() => void) => {
    expectFunction('subscribe', listener);
    // The listener runs in the subscriber's context, as the work may belong to another request.
    const context = captureContext();
    const notify = (): void => runInContext(context, listener, read());
    const unsubscribe = (): void => void subscriptions.delete(notify);
    // Added first, as the listener may cancel.
    if (result.outcome === undefined) subscriptions.add(notify);
    try {
      listener(read());
    } catch (thrown) {
      unsubscribe();
      throw thrown;
    }
    return unsubscribe;
  };

  const handle = {
    get state() {
      return read();
    },
    subscribe,
    result: result.forUser(),
    cancel,
  };
  return { execution: disposable(handle, 'asyncDispose', () => cancel()), holder: result, end };
}
