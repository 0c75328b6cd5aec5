// What only the real process can tell. Under Jest the global `process` is a copy, on which nothing is emitted.
import { setImmediate } from 'node:timers';
import { runInThisContext } from 'node:vm';

const host = runInThisContext('process');

/** Resolves when the microtasks have run out, and every rejection that they left unhandled has been reported. */
export const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

/** Runs `action`, during which `listener` alone is told of unhandled rejections. */
export async function hearingRejections(listener, action) {
  const others = host.listeners('unhandledRejection');
  host.removeAllListeners('unhandledRejection').on('unhandledRejection', listener);
  try {
    return await action();
  } finally {
    host.off('unhandledRejection', listener);
    for (const other of others) host.on('unhandledRejection', other);
  }
}
