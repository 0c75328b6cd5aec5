import { disposable } from '../core/disposable.js';
import { cancelError, type CancelError } from '../core/errors.js';
import type { Node } from '../core/node.js';
import { CANCELED, rejected, resolved } from '../core/outcome.js';
import { Pending, stateOf, type State } from '../core/state.js';
import type { Future } from '../core/types.js';
import { Latch } from '../runtime/latch.js';

/** A result that is settled from outside. Its functions need no `this`, and return whether they came first. */
export interface Deferred<E, A> extends Disposable {
  /** Waits for the result. Canceling a waiter changes nothing for the others. */
  readonly future: Future<E | CancelError, A>;
  /** `Pending`, and then a final state. It is the same object until it changes. */
  readonly state: State<E | CancelError, A>;
  readonly resolve: (value: A) => boolean;
  readonly reject: (reason: E) => boolean;
  /** Rejects the waiters with a `CancelError` whose `cause` is `reason`. */
  readonly cancel: (reason?: unknown) => boolean;
}

/**
 * Makes a result to settle from outside, for any number of waiters. `cancel`, or leaving a `using` block, rejects them
 * with `CancelError`.
 *
 * @example
 * const answer = deferred<never, number>();
 * const doubled = promise(answer.future.map((n) => n * 2));
 * [answer.resolve(21), answer.resolve(0)]; // => [true, false]
 * await doubled; // => 42
 */
export function deferred<E = unknown, A = unknown>(): Deferred<E, A> {
  const result = new Latch();
  const future = result.forUser();
  const settle = (outcome: Node, forWaiters = outcome): boolean => {
    if (!result.outcome) state = stateOf(outcome, future);
    return result.settle(forWaiters);
  };
  const cancel = (reason?: unknown): boolean => settle(CANCELED, rejected(cancelError(reason)));
  const dispose = (): void => void cancel();
  let state: State<E, A> = Pending(dispose);
  return disposable(
    {
      future,
      get state() {
        return state;
      },
      resolve: (value: A) => settle(resolved(value)),
      reject: (reason: E) => settle(rejected(reason)),
      cancel,
    },
    'dispose',
    dispose,
  );
}
