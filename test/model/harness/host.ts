// What only the real process can tell. Under Jest the global `process` is a copy, on which nothing is emitted.
import { setImmediate } from 'node:timers';
import { runInThisContext } from 'node:vm';

const host = runInThisContext('process');

/** Resolves when the microtasks have run out, and every rejection that they left unhandled has been reported. */
export const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

/** Runs `action`, during which `listener` alone is told of that event of the process. */
export async function hearing(event, listener, action) {
  const others = host.listeners(event);
  host.removeAllListeners(event).on(event, listener);
  try {
    return await action();
  } finally {
    host.off(event, listener);
    for (const other of others) host.on(event, other);
  }
}
