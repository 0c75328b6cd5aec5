// All who wait for a signal's abort, or a socket's close, share one listener, for the reasons of ./listeners.ts. Such an
// event comes only once, which takes far less code, and every program that forks has this in its bundle.
import type { Cancel } from '../core/types.js';

interface Shared {
  readonly waiting: Set<() => void>;
  readonly detach: Cancel;
}

/** Adds a listener to the target, and returns the function that removes it. */
type Attach = (listener: () => void) => Cancel;

const targets = /*#__PURE__*/ new WeakMap<object, Shared>();

/** Its closure outlives the first who waits, so it is made here, where it cannot hold on to that one's listener. */
function share(attach: Attach): Shared {
  const waiting = new Set<() => void>();
  const detach = attach(() => {
    for (const tell of [...waiting]) if (waiting.has(tell)) tell();
  });
  return { waiting, detach };
}

/** Calls `listener`, which must not throw, at the target's last event. That must not have come yet. */
export function onLastEvent(target: object, attach: Attach, listener: () => void): Cancel {
  const shared = targets.get(target) ?? share(attach);
  const leave = (): void => {
    if (!shared.waiting.delete(tell) || shared.waiting.size > 0) return;
    targets.delete(target);
    shared.detach();
  };
  const tell = (): void => {
    leave();
    listener();
  };
  targets.set(target, shared);
  shared.waiting.add(tell);
  return leave;
}
