// Whoever holds an Execution or an iterator may ask for its crash at any later time, so it is not reported at once.
import { oneError } from '../core/crash.js';
import { fieldOf } from '../core/probe.js';
import { raise } from '../runtime/host.js';

/** Each crash that no one has read, under the function that marks it as read. */
const unread = /*#__PURE__*/ new Map<() => unknown, Error>();

const collected = /*#__PURE__*/ new FinalizationRegistry<() => unknown>((markRead) => {
  if (unread.has(markRead)) raise(unread.get(markRead));
  markRead();
});

function atExit(): void {
  throw oneError(unread.values());
}

/** Made apart from whatever holds the crash, so that it keeps none of that alive. Calling it marks the crash as read. */
export function newMark(): () => unknown {
  const markRead = (): unknown => unread.delete(markRead) && !unread.size && globalThis.process?.off?.('exit', atExit);
  return markRead;
}

/** Makes a crash uncaught if no one has read it when `holder` is collected, or the process exits. */
export function keepUnread(crash: Error, holder: object, markRead: () => unknown): void {
  if (!unread.size) globalThis.process?.on?.('exit', atExit);
  // Until its stack is first read, an Error holds the functions on it, and through them it may hold `holder`.
  for (const error of [crash, fieldOf(crash, 'errors')].flat()) fieldOf(error, 'stack');
  unread.set(markRead, crash);
  collected.register(holder, markRead);
}
