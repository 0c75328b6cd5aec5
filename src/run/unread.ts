// An Execution's holder may ask for its crash at any later time, so the crash cannot be reported when it happens.
import { oneError, raise } from '../runtime/crash.js';

/** Each crash that no one has read, under the function that marks it as read. */
const unread = /*#__PURE__*/ new Map<() => unknown, Error>();

const collected = /*#__PURE__*/ new FinalizationRegistry<() => unknown>((markRead) => {
  if (unread.has(markRead)) raise(unread.get(markRead));
  markRead();
});

function atExit(): void {
  throw oneError(unread.values());
}

/**
 * Makes `error` uncaught once no one can read it any more: when `holder` is collected, or the process exits. Returns
 * the function that calls this off.
 */
export function keepUnread(holder: object, error: Error): () => unknown {
  const markRead = (): unknown => unread.delete(markRead) && !unread.size && globalThis.process?.off?.('exit', atExit);
  if (!unread.size) globalThis.process?.on?.('exit', atExit);
  unread.set(markRead, error);
  collected.register(holder, markRead);
  return markRead;
}
