import * as React from 'react';
import { expectFunction, refuse, refuseAsFuture } from '../core/refuse.js';
import { Canceled, Idle, isFuture, lazy, Pending, start } from '../index.js';
import type { Cancel, FinalState, Future, ReasonOf, State, ValueOf } from '../index.js';

/** A value outside React, in the shape that `useSyncExternalStore` reads. One hook watches it. */
interface Store<T> {
  readonly get: () => T;
  readonly set: (value: T) => void;
  readonly subscribe: (listener: () => void) => () => void;
  readonly isWatched: () => boolean;
}

function createStore<T>(value: T, onUnwatched?: () => void): Store<T> {
  let notify: (() => void) | undefined;
  return {
    get: () => value,
    set(next) {
      value = next;
      notify?.();
    },
    subscribe(listener) {
      notify = listener;
      // React 19.2 does not look for a change that came while an Activity hid the component.
      listener();
      return () => {
        notify = undefined;
        onUnwatched?.();
      };
    },
    isWatched: () => notify !== undefined,
  };
}

/** Idle on the server, and so also while hydrating. */
function useStateIn<E, A>(store: Store<State<E, A>>): State<E, A> {
  return React.useSyncExternalStore(store.subscribe, store.get, () => Idle);
}

function raise(error: Error): void {
  queueMicrotask(() => {
    throw error;
  });
}

type Report = (crash: Error) => void;

/** Holds a component's first crash for its next render. A crash that no render is going to throw becomes uncaught. */
function createCrashes(): { first: Store<Error | undefined>; report: Report; throwIfAny: () => void } {
  const first = createStore<Error | undefined>(undefined, raiseIfUnwatched);
  let isTold = false;

  function raiseIfUnwatched(): void {
    // A moment later, as StrictMode unsubscribes only to subscribe again.
    queueMicrotask(() => {
      const crash = first.get();
      if (!crash || isTold || first.isWatched()) return;
      isTold = true;
      raise(crash);
    });
  }

  function report(crash: Error): void {
    if (!first.get()) {
      first.set(crash);
      raiseIfUnwatched();
    } else if (crash !== first.get()) {
      raise(crash);
    }
  }

  // The crash is kept: React renders once more before it turns to the boundary.
  function throwIfAny(): void {
    const crash = first.get();
    if (!crash) return;
    isTold = true;
    throw crash;
  }

  return { first, report, throwIfAny };
}

/** Gives the function that sends a crash to this component's error boundary. */
function useBoundary(): Report {
  const [{ first, report, throwIfAny }] = React.useState(createCrashes);
  React.useSyncExternalStore(first.subscribe, first.get, first.get);
  throwIfAny();
  return report;
}

/** Calls `make` inside the run, so that whatever goes wrong with it is a crash like any other. */
function runMade<E, A>(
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

/** The work for one list of dependencies. */
interface Load<E, A> {
  readonly store: Store<State<E, A>>;
  /** An effect. React may stop it and begin it again, which starts over only what the stop cut short. */
  readonly begin: (make: () => Future<E, A>) => Cancel | undefined;
}

function createLoad<E, A>(report: Report): Load<E, A> {
  let current = new AbortController();
  const store = createStore<State<E, A>>(Pending(() => current.abort()));

  function begin(make: () => Future<E, A>): Cancel | undefined {
    if (store.get().tag !== 'Pending') return undefined;
    const own = current;
    runMade('useFuture', make, own.signal, (state) => {
      if (state.tag === 'Crashed') report(state.exception);
      if (own === current) store.set(state);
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

/**
 * Gives the `State` of `make()`, which is run on mount and when `deps` change, and canceled on a change or an unmount.
 * It is `Pending` from the first render with new `deps`, so a superseded run's states never show. On the server it is
 * `Idle`, and nothing runs. A crash is thrown to the error boundary.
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
// The second form serves a function whose branches return Futures of unrelated types.
export function useFuture<F extends Future<unknown, unknown>>(
  make: () => F,
  deps: readonly unknown[],
): State<ReasonOf<F>, ValueOf<F>>;
export function useFuture<E, A>(make: () => Future<E, A>, deps: readonly unknown[]): State<E, A> {
  expectFunction('useFuture', make, 'a function that returns a Future');
  const key = keyOf(deps);
  const report = useBoundary();
  // New dependencies get a new store in the same render, so the old run has no way to show.
  const load = React.useMemo(() => createLoad<E, A>(report), key);
  const state = useStateIn(load.store);
  React.useEffect(() => load.begin(make), [load]);
  return state;
}

/** The length goes first, because React compares two lists only as far as the shorter one goes. */
function keyOf(deps: unknown): unknown[] {
  if (!Array.isArray(deps)) refuse('useFuture', 'an array of dependencies, such as [] or [id]', deps);
  const list: unknown[] = deps;
  return [list.length, ...list];
}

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
      // a component that stays unsubscribed can only have been unmounted.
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
): [state: State<E, A>, run: (...args: Args) => void];
export function useAction<Args extends unknown[], F extends Future<unknown, unknown>>(
  f: (...args: Args) => F,
): [state: State<ReasonOf<F>, ValueOf<F>>, run: (...args: Args) => void];
export function useAction<Args extends unknown[], E, A>(
  f: (...args: Args) => Future<E, A>,
): [state: State<E, A>, run: (...args: Args) => void] {
  expectFunction('useAction', f, 'a function that returns a Future');
  const report = useBoundary();
  const [action] = React.useState(() => createAction<Args, E, A>(report));
  const state = useStateIn(action.store);
  React.useInsertionEffect(() => action.attach(f), [action, f]);
  React.useEffect(action.connect, [action]);
  return [state, action.run];
}
