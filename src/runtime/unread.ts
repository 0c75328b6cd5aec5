// Crashes that no one has been told of yet. Whoever holds an Execution or an iterator may ask for one at any later time.
import { oneError } from '../core/crash.js';
import { fieldOf } from '../core/probe.js';
import { fromHost, hostDid, raise } from './host.js';

/** Marks one crash as read, so that it is not reported. */
export type MarkRead = () => unknown;

interface Unread {
  readonly crash: Error;
  timer?: ReturnType<typeof setTimeout>;
}

/** How long a crash may stay unread on a host that does not tell when its holder is collected. */
const GRACE_MS = 1000;

/** Each crash that no one has read, under the function that marks it as read. */
const unread = /*#__PURE__*/ new Map<MarkRead, Unread>();

let registry: FinalizationRegistry<MarkRead> | undefined;

function raiseIfUnread(markRead: MarkRead): void {
  const entry = unread.get(markRead);
  if (entry === undefined) return;
  markRead();
  raise(entry.crash);
}

/** It prints, as a throw from here would come out of `process.exit`, and a program that caught it would go on. */
function atExit(code: number): void {
  if (Number(process.exitCode ?? code) === 0) process.exitCode = 1;
  try {
    console.error(oneError(Array.from(unread.values(), ({ crash }) => crash)));
  } catch {
    // Printing runs the Error's own getters. The exit code still tells of the crash.
  }
}

/** The function is made here because a closure of the caller's would keep the crash's holder from being collected. */
export function newMarkRead(): MarkRead {
  return function markRead(): void {
    const entry = unread.get(markRead);
    if (entry === undefined) return;
    unread.delete(markRead);
    if (entry.timer !== undefined) hostDid(() => clearTimeout(entry.timer));
    if (unread.size === 0) hostDid(() => globalThis.process.off('exit', atExit));
  };
}

/** Reports a crash on stderr and in the exit code, if the process exits before it is marked as read. */
export function keepUntilExit(crash: Error, markRead: MarkRead): Unread {
  if (unread.size === 0) hostDid(() => globalThis.process.on('exit', atExit));
  const entry = { crash };
  unread.set(markRead, entry);
  return entry;
}

/**
 * Reports a crash that no one has read: as an uncaught error when `holder` is collected, or on stderr and in the exit
 * code when the process exits.
 */
export function keepUnread(crash: Error, holder: object, markRead: MarkRead): void {
  const entry = keepUntilExit(crash, markRead);
  registry ??= fromHost(() => new FinalizationRegistry(raiseIfUnread));
  if (registry === undefined) {
    entry.timer = setTimeout(raiseIfUnread.bind(undefined, markRead), GRACE_MS);
    return;
  }
  // Until its stack is first read, an Error holds the functions on it, and through them it may hold `holder`.
  for (const error of [crash, fieldOf(crash, 'errors')].flat()) fieldOf(error, 'stack');
  registry.register(holder, markRead);
}
