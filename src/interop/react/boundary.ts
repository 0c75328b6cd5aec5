// Where a crash goes: to the component's error boundary, or else it is uncaught.
import * as React from 'react';
import { createStore, type Store } from './store.js';

function raise(error: Error): void {
  queueMicrotask(() => {
    throw error;
  });
}

export type Report = (crash: Error) => void;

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
export function useBoundary(): Report {
  const [{ first, report, throwIfAny }] = React.useState(createCrashes);
  React.useSyncExternalStore(first.subscribe, first.get, first.get);
  throwIfAny();
  return report;
}
