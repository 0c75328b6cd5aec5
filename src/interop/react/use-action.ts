import * as React from 'react';
import { expectFunction, optionsIn } from '../../core/refuse.js';
import { Idle, Pending, type Future, type ReasonOf, type State, type ValueOf } from '../../index.js';
import { useBoundary, type Report } from './boundary.js';
import { keyOf } from './dependencies.js';
import { runMade } from './run-made.js';
import { createStore, useStateIn, type Store } from './store.js';

/** The runs for one list of dependencies. */
interface Action<Args extends unknown[], E, A> {
  readonly store: Store<State<E, A>>;
  readonly run: (...args: Args) => void;
  /** An insertion effect, for each `f`. */
  readonly attach: (f: (...args: Args) => Future<E, A>) => () => void;
  /** A passive effect. */
  readonly connect: () => () => void;
}

/**
 * An action must not be started over, so it has to outlast StrictMode's trial unmount and a hiding Activity. Only an
 * insertion effect does: passive and layout effects are cleaned up in both. It also comes before every other effect,
 * so a child may call `run` as it mounts.
 */
function createAction<Args extends unknown[], E, A>(report: Report): Action<Args, E, A> {
  const store = createStore<State<E, A>>(Idle);
  let attached: ((...args: Args) => Future<E, A>) | undefined;

  function run(...args: Args): void {
    const f = attached;
    if (!f || store.get().tag === 'Pending') return;
    const controller = new AbortController();
    const make = (): Future<E, A> => f(...args);
    store.set(Pending(() => controller.abort()));
    runMade('useAction', make, controller.signal, (state) => {
      if (state.tag === 'Crashed') report(state.exception);
      store.set(state);
    });
  }

  function cancelIfDetached(): void {
    const state = store.get();
    if (!attached && state.tag === 'Pending') state.cancel();
  }

  function attach(f: (...args: Args) => Future<E, A>): () => void {
    attached = f;
    return () => {
      attached = undefined;
      // Not from here, where React forbids a finalizer to set state. The passive effect usually gets there first,
      // but a hidden component has none left.
      if (store.get().tag === 'Pending') queueMicrotask(cancelIfDetached);
    };
  }

  function detachIfUnwatched(): void {
    if (store.isWatched()) return;
    attached = undefined;
    cancelIfDetached();
  }

  function connect(): () => void {
    return () => {
      cancelIfDetached();
      // Before Activity, React skipped an insertion effect's cleanup under a Suspense fallback. In those versions,
      // a component that stays unsubscribed can only have been unmounted, or have new dependencies.
      if (!('Activity' in React)) queueMicrotask(detachIfUnwatched);
    };
  }

  return { store, run, attach, connect };
}

/**
 * Gives `[state, run]`. `run(...args)` starts `f(...args)`, unless a run is pending or the component is unmounted. It is
 * the same function in every render, and calls the latest `f`. The state is `Idle` until the first run. Unmounting
 * cancels the run, and a crash is thrown to the error boundary.
 *
 * When `deps` change, it is as if the component were mounted anew: a pending run is canceled, the state is `Idle` in that
 * same render, and there is a new `run`. The old one does nothing.
 *
 * A run goes on through StrictMode's trial unmount, and while an `Activity` or a `Suspense` fallback hides the component.
 * Crashes and transitions are as with `useFuture`. In TypeScript, annotate a parameter of `f` that has a default.
 *
 * @example
 * import { useAction } from 'lawful-future/react';
 * import { createElement } from 'react';
 * import { renderToString } from 'react-dom/server';
 *
 * function Order() {
 *   const [state, order] = useAction((drink: string) => after(5)(drink));
 *   return createElement('button', { onClick: () => order('tea') }, state.tag);
 * }
 * renderToString(createElement(Order)); // => '<button>Idle</button>'
 */
export function useAction<Args extends unknown[], E, A>(
  f: (...args: Args) => Future<E, A>,
  deps?: readonly unknown[],
): [state: State<E, A>, run: (...args: Args) => void];
// The other two serve a function whose branches return Futures of unrelated types.
export function useAction<Args extends unknown[], F extends Future<unknown, unknown>>(
  f: (...args: Args) => F,
  deps: readonly unknown[] | undefined,
): [state: State<ReasonOf<F>, ValueOf<F>>, run: (...args: Args) => void];
// The last takes one argument, so that it fits `fs.map(useAction)`.
export function useAction<Args extends unknown[], F extends Future<unknown, unknown>>(
  f: (...args: Args) => F,
): [state: State<ReasonOf<F>, ValueOf<F>>, run: (...args: Args) => void];
export function useAction<Args extends unknown[], E, A>(
  f: (...args: Args) => Future<E, A>,
  ...rest: [deps?: readonly unknown[] | undefined]
): [state: State<E, A>, run: (...args: Args) => void] {
  expectFunction('useAction', f, 'a function that returns a Future');
  const deps = optionsIn(rest);
  const key = keyOf('useAction', deps === undefined ? [] : deps);

  const report = useBoundary();
  const create = (): Action<Args, E, A> => createAction(report);
  // Fast Refresh drops a memo and keeps state, so an action without `deps` outlasts an edit.
  const [lasting] = React.useState(create);
  const action = React.useMemo(() => (deps === undefined ? lasting : create()), key);
  const state = useStateIn(action.store);
  React.useInsertionEffect(() => action.attach(f), [action, f]);
  React.useEffect(action.connect, [action]);
  return [state, action.run];
}
