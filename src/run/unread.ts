import { raise } from '../runtime/crash.js';

/** The crash of an `Execution`. Its holder may ask for it at any later time, so it cannot be reported at once. */
export interface Unread {
  readonly error: Error;
}

const unread = /*#__PURE__*/ new Set<Unread>();

const dropped = /*#__PURE__*/ new FinalizationRegistry<Unread>((crash) => {
  if (markRead(crash)) raise(crash.error);
});

function atExit(): void {
  const errors = [...new Set([...unread].map((crash) => crash.error))];
  throw errors.length > 1 ? new AggregateError(errors, 'Executions crashed, and nothing read them') : errors[0]!;
}

/** Makes `error` uncaught once no one can read it any more: when `holder` is collected, or the process exits. */
export function keepUnread(holder: object, error: Error): Unread {
  const crash = { error };
  if (!unread.size) globalThis.process?.on?.('exit', atExit);
  unread.add(crash);
  dropped.register(holder, crash);
  return crash;
}

/** Returns whether it was unread until now. */
export function markRead(crash: Unread): boolean {
  const wasUnread = unread.delete(crash);
  if (!unread.size) globalThis.process?.off?.('exit', atExit);
  return wasUnread;
}
