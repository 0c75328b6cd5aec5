import { raising } from './host.js';

/** For a host with no AbortController. Nothing there takes a signal but the user's own code, which this is enough for. */
export function plainController(): AbortController {
  const listeners = new Set<(event: object) => void>();
  const signal = {
    aborted: false,
    reason: undefined as unknown,
    addEventListener: (_type: string, listener: () => void) => void listeners.add(listener),
    removeEventListener: (_type: string, listener: () => void) => void listeners.delete(listener),
    throwIfAborted() {
      if (signal.aborted) throw signal.reason;
    },
  };
  const abort = (reason: unknown): void => {
    if (signal.aborted) return;
    Object.assign(signal, { aborted: true, reason });
    for (const listener of listeners) raising(() => listener({ type: 'abort', target: signal }));
  };
  // Cast: the host has no real one to match.
  return { signal, abort } as unknown as AbortController;
}
