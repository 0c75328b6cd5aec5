import { expectFuture, firstFunction } from '../core/refuse.js';
import { Idle, Pending, stateOf, type State } from '../core/state.js';
import type { Cancel, Future } from '../core/types.js';
import { launch, onOutcome } from '../runtime/launch.js';

/**
 * Runs the Future, and returns the function that cancels it. The listener gets `Idle`, then `Pending` if the run
 * waits, then one final state. `Canceled` comes when cleanup has finished.
 *
 * @example
 * const tags: string[] = [];
 * const cancel = observe((state) => tags.push(state.tag))(never);
 * cancel();
 * tags; // => ['Idle', 'Pending', 'Canceled']
 */
export function observe<E, A>(listener: (state: State<E, A>) => void, ...rest: []): (future: Future<E, A>) => Cancel {
  firstFunction('observe', listener, rest);
  return (future) => {
    const node = expectFuture('observe', future);
    let ended = false;
    listener(Idle);
    const cancel = launch(
      node,
      onOutcome((outcome) => {
        ended = true;
        listener(stateOf(outcome, future));
      }),
    );
    try {
      if (!ended) listener(Pending(cancel));
    } catch (thrown) {
      // The caller will not get the cancel function, so the run must not be left going.
      cancel();
      throw thrown;
    }
    return cancel;
  };
}
