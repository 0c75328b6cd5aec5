import { refuseAsFuture } from '../../core/refuse.js';
import { Canceled, isFuture, lazy, start, type FinalState, type Future } from '../../index.js';

/** Calls `make` inside the run, so that whatever goes wrong with it is a crash like any other. */
export function runMade<E, A>(
  name: string,
  make: () => Future<E, A>,
  signal: AbortSignal,
  onEnd: (state: FinalState<E, A>) => void,
): void {
  let made: Future<E, A> | undefined;
  const future = lazy(() => {
    made = make();
    return isFuture(made) ? made : refuseAsFuture(name, 'its function to return a Future', made);
  });
  start(future, { signal }).subscribe((state) => {
    if (state.tag === 'Idle' || state.tag === 'Pending') return;
    onEnd(state.tag === 'Canceled' ? Canceled(made ?? future) : state);
  });
}
