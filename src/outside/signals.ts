// Following a user's AbortSignal.
import { noop } from '../core/outcome.js';
import type { Cancel } from '../core/types.js';
import { builtin } from '../runtime/host.js';
import type { Trigger } from '../runtime/launch.js';
import { listenOnce } from './listeners.js';

interface NodeEvents {
  addAbortListener(signal: AbortSignal, listener: (event: Event) => void): unknown;
}

/** Adds a listener that an earlier one cannot silence with `stopImmediatePropagation`, where the host has a way. */
function attach(signal: AbortSignal, listener: (event: Event) => void): Cancel {
  const isNative = typeof AbortSignal === 'function' && signal instanceof AbortSignal;
  const events = isNative ? builtin<NodeEvents>('node:events') : undefined;
  if (events?.addAbortListener) {
    events.addAbortListener(signal, listener);
    return () => signal.removeEventListener('abort', listener);
  }
  const follower = isNative && AbortSignal.any ? AbortSignal.any([signal]) : signal;
  follower.addEventListener('abort', listener);
  return () => follower.removeEventListener('abort', listener);
}

/** Calls `react` with the signal's reason when it aborts, or now if it has. Returns the function that stops listening. */
export function onAbort(signal: AbortSignal, react: (reason: unknown) => void): Cancel {
  if (signal.aborted) {
    react(signal.reason);
    return noop;
  }
  return listenOnce(
    signal,
    attach,
    (listener) => attach(signal, listener),
    () => react(signal.reason),
  );
}

/** Makes an abort cancel a run. */
export function triggerOf(signal: AbortSignal | undefined): Trigger | undefined {
  return signal && ((cancel) => onAbort(signal, cancel));
}
