// Following a user's AbortSignal.
import { noop } from '../core/outcome.js';
import type { Cancel } from '../core/types.js';
import { builtin, fromHost, hostDid } from '../runtime/host.js';
import type { Trigger } from '../runtime/launch.js';
import { onLastEvent } from './last-event.js';
import type { Listener } from './listeners.js';

type Reaction = (reason: unknown) => void;

interface NodeEvents {
  addAbortListener: (signal: AbortSignal, listener: Listener) => unknown;
}

// One for each signal, as Node 20 keeps a trace of every follower for as long as the signal lives.
const followers = /*#__PURE__*/ new WeakMap<AbortSignal, AbortSignal>();

function followerOf(signal: AbortSignal): AbortSignal {
  const follower = followers.get(signal) ?? fromHost(() => AbortSignal.any([signal])) ?? signal;
  followers.set(signal, follower);
  return follower;
}

/** Adds a listener that an earlier one cannot silence with `stopImmediatePropagation`, where the host has a way. */
function attach(signal: AbortSignal, listener: Listener): Cancel {
  const isNative = fromHost(() => signal instanceof AbortSignal) ?? false;
  const addAbortListener = isNative ? builtin<NodeEvents>('node:events')?.addAbortListener : undefined;
  if (addAbortListener && hostDid(() => addAbortListener(signal, listener))) {
    return () => signal.removeEventListener('abort', listener);
  }
  const follower = isNative ? followerOf(signal) : signal;
  follower.addEventListener('abort', listener);
  return () => follower.removeEventListener('abort', listener);
}

/** Calls `react` with the signal's reason when it aborts, or now if it has. Returns the function that stops listening. */
export function onAbort(signal: AbortSignal, react: Reaction): Cancel {
  if (signal.aborted) {
    react(signal.reason);
    return noop;
  }
  return onLastEvent(
    signal,
    (listener) => attach(signal, listener),
    () => react(signal.reason),
  );
}

const reactions = /*#__PURE__*/ new WeakMap<object, Reaction>();
let collected: FinalizationRegistry<Cancel> | undefined;

// Made out here: as a closure of `onAbortWhileAlive`, it would keep the first `react` alive for good.
const stopListening = (stop: Cancel): void => stop();

/** A function of its own, so that the listener's closure holds nothing but the weak reference. */
function weakly(react: WeakRef<Reaction>): Reaction {
  return (reason) => react.deref()?.(reason);
}

/** As `onAbort`, until `holder` is collected. The signal keeps neither `holder` nor `react` alive. */
export function onAbortWhileAlive(holder: object, signal: AbortSignal, react: Reaction): void {
  collected ??= fromHost(() => new FinalizationRegistry<Cancel>(stopListening));
  const reference = fromHost(() => new WeakRef(react));
  // A host that cannot tell of a collection listens for as long as the signal lives.
  if (!collected || !reference) return void onAbort(signal, react);
  reactions.set(holder, react);
  collected.register(holder, onAbort(signal, weakly(reference)));
}

/** Makes an abort cancel a run. */
export function triggerOf(signal: AbortSignal | undefined): Trigger | undefined {
  return signal && ((cancel) => onAbort(signal, cancel));
}
