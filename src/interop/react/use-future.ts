import * as React from 'react';
import { expectFunction, expectOptions, refuse } from '../../core/refuse.js';
import { Pending } from '../../index.js';
import type { Cancel, FinalState, Future, Idle, ReasonOf, Resolved, State, ValueOf } from '../../index.js';
import { useBoundary, type Report } from './boundary.js';
import { keyOf } from './dependencies.js';
import { runMade } from './run-made.js';
import { createStore, useStateIn, type Store } from './store.js';

export interface UseFutureOptions {
  /** Whether a `Pending` state has the last value as `previous`. It does not unless this is `true`. */
  readonly keep?: boolean | undefined;
}

/** A `State` whose `Pending` has the last value as `previous`, once there has been one. */
export type KeptState<E, A> = Idle | (Pending & { readonly previous?: A }) | FinalState<E, A>;

/** The work for one list of dependencies. */
interface Load<E, A> {
  readonly store: Store<State<E, A>>;
  /** An effect. React may stop it and begin it again, which starts over only what the stop cut short. */
  readonly begin: (make: () => Future<E, A>) => Cancel | undefined;
}

function createLoad<E, A>(report: Report, onResolved: (state: Resolved<A>) => void): Load<E, A> {
  let current = new AbortController();
  const store = createStore<State<E, A>>(Pending(() => current.abort()));

  function begin(make: () => Future<E, A>): Cancel | undefined {
    if (store.get().tag !== 'Pending') return undefined;
    const own = current;
    runMade('useFuture', make, own.signal, (state) => {
      if (state.tag === 'Crashed') report(state.exception);
      if (own !== current) return;
      store.set(state);
      if (state.tag === 'Resolved') onResolved(state);
    });
    return () => {
      // The user's own cancel stands.
      if (own.signal.aborted) return;
      current = new AbortController();
      own.abort();
    };
  }

  return { store, begin };
}

const nothing = (): undefined => undefined;

/** Adds the value that `last` holds to a `Pending` state. */
function useKept<E, A>(state: State<E, A>, last: Store<Resolved<A> | undefined>, keep: boolean): KeptState<E, A> {
  const kept = React.useSyncExternalStore(last.subscribe, keep ? last.get : nothing, nothing);
  return React.useMemo(
    () => (kept && state.tag === 'Pending' ? { ...state, previous: kept.value } : state),
    [state, kept],
  );
}

/**
 * Gives the `State` of `make()`, which is run on mount and when `deps` change, and canceled on a change or an unmount.
 * It is `Pending` from the first render with new `deps`, so a superseded run's states never show. On the server it is
 * `Idle`, and nothing runs. A crash is thrown to the error boundary.
 *
 * With `{ keep: true }`, a `Pending` state has the last value as `previous`, so a list can stay on the page as it reloads.
 * `previous` is missing until a run has resolved. It is kept across any change of `deps`, so it may belong to other ones.
 *
 * StrictMode's trial unmount cancels a pending run, and starts it again. So does an `Activity` that hides the component and
 * then shows it, but a result stays. Under a `Suspense` fallback the run goes on. In a transition to new `deps`, nothing
 * changes until React commits it. After server rendering, the run starts once the page is hydrated.
 *
 * A throw from `make` is a crash, and so is returning anything but a Future. The boundary also gets a crash in the cleanup
 * of a superseded run. If the component is unmounted, is hidden by an `Activity`, or already has a crash to throw, the
 * crash is an uncaught error.
 *
 * @example
 * import { useFuture } from 'lawful-future/react';
 * import { createElement } from 'react';
 * import { renderToString } from 'react-dom/server';
 *
 * function Cup({ drink }: { drink: string }) {
 *   const state = useFuture(() => after(5)(drink), [drink]);
 *   return state.tag === 'Resolved' ? state.value : 'Brewing';
 * }
 * renderToString(createElement(Cup, { drink: 'tea' })); // => 'Brewing'
 */
export function useFuture<E, A>(make: () => Future<E, A>, deps: readonly unknown[]): State<E, A>;
export function useFuture<E, A>(
  make: () => Future<E, A>,
  deps: readonly unknown[],
  options: UseFutureOptions | undefined,
): KeptState<E, A>;
// These two serve a function whose branches return Futures of unrelated types.
export function useFuture<F extends Future<unknown, unknown>>(
  make: () => F,
  deps: readonly unknown[],
  options: UseFutureOptions | undefined,
): KeptState<ReasonOf<F>, ValueOf<F>>;
export function useFuture<F extends Future<unknown, unknown>>(
  make: () => F,
  deps: readonly unknown[],
): State<ReasonOf<F>, ValueOf<F>>;
export function useFuture<E, A>(
  make: () => Future<E, A>,
  deps: readonly unknown[],
  ...rest: [options?: UseFutureOptions | undefined]
): KeptState<E, A> {
  expectFunction('useFuture', make, 'a function that returns a Future');
  const key = keyOf('useFuture', deps);
  const { keep = false } = expectOptions('useFuture', rest[0]);
  if (typeof keep !== 'boolean') refuse('useFuture', 'keep to be true or false', keep);

  const report = useBoundary();
  // Only a run writes here, so a render that React discards leaves no trace.
  const [last] = React.useState(() => createStore<Resolved<A> | undefined>(undefined));
  // New dependencies get a new store in the same render, so the old run has no way to show.
  const load = React.useMemo(() => createLoad<E, A>(report, last.set), key);
  const state = useKept(useStateIn(load.store), last, keep);
  React.useEffect(() => load.begin(make), [load]);
  return state;
}
