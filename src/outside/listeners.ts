// All who wait for one event of one EventTarget share one listener. With one each, Node would warn of a leak at the
// eleventh, and would deliver an event to the listeners that its own delivery adds: without end, if those are loops.
import type { Cancel } from '../core/types.js';

export type Listener = (event: unknown) => void;

interface Shared {
  readonly waiting: Set<Listener>;
  /** Removes the listener, unless someone waits or an event is being delivered. */
  readonly tidy: () => void;
}

const targets = /*#__PURE__*/ new WeakMap<object, Map<unknown, Shared>>();

/** Its closures outlive the first who waits, so they are made here, where they cannot hold on to that one's listener. */
function share(byKey: Map<unknown, Shared>, key: unknown, attach: (listener: Listener) => Cancel): Shared {
  const waiting = new Set<Listener>();
  let deliveries = 0;
  const tidy = (): void => {
    if (waiting.size > 0 || deliveries > 0) return;
    byKey.delete(key);
    detach();
  };
  const detach = attach((event) => {
    deliveries++;
    for (const listener of [...waiting]) {
      if (waiting.delete(listener)) listener(event);
    }
    deliveries--;
    tidy();
  });
  return { waiting, tidy };
}

/**
 * Calls `listener`, which must not throw, with the next event. `attach` adds the shared listener to the target, and
 * returns the function that removes it. Those who give the same `key` share one.
 */
export function listenOnce(
  target: object,
  key: unknown,
  attach: (listener: Listener) => Cancel,
  listener: Listener,
): Cancel {
  const byKey = targets.get(target) ?? new Map<unknown, Shared>();
  const shared = byKey.get(key) ?? share(byKey, key, attach);
  targets.set(target, byKey.set(key, shared));
  shared.waiting.add(listener);
  return () => {
    if (shared.waiting.delete(listener)) shared.tidy();
  };
}
