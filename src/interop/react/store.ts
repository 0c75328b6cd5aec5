import * as React from 'react';
import { Idle, type State } from '../../index.js';

/** A value outside React, in the shape that `useSyncExternalStore` reads. One hook watches it. */
export interface Store<T> {
  readonly get: () => T;
  readonly set: (value: T) => void;
  readonly subscribe: (listener: () => void) => () => void;
  readonly isWatched: () => boolean;
}

export function createStore<T>(value: T, onUnwatched?: () => void): Store<T> {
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
export function useStateIn<E, A>(store: Store<State<E, A>>): State<E, A> {
  return React.useSyncExternalStore(store.subscribe, store.get, () => Idle);
}
