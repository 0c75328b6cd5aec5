// A cursor reads one kind of async items, and tells them to stop. This file has the plain async iterator's.
import { disposeKey } from '../core/disposable.js';
import { noop } from '../core/outcome.js';
import { hasMethod, tagOf } from '../core/probe.js';

export interface Cursor {
  next(): PromiseLike<IteratorResult<unknown, unknown>>;
  /** Called when `next` has given the end. What it throws is a failure to read. */
  atEnd?(): void;
  /** `isIdle` says that a `next` is unanswered. Returns what to wait for, if anything. */
  close(isIdle: boolean): Promise<unknown> | undefined;
  /** Whether `close` takes effect while a `next` is unanswered. */
  readonly stopsWhileIdle: boolean;
  /** How many milliseconds a `close` that began while idle is waited for. A hang would hold up every outer finalizer. */
  readonly patience: number;
}

/** An async generator takes no `return` until it has answered, and if it is idle it never will. */
const ITERATOR_PATIENCE = 100;

export type AnyIterator = AsyncIterator<unknown, unknown>;

/** What fails after the run has left is dropped. On an emitter with no listener, it would end the process. */
export function dropLaterErrors(items: unknown): void {
  if (hasMethod(items, 'on') && hasMethod(items, 'emit')) items.on('error', noop);
}

/**
 * A generator that has not started takes `return` without running its `finally` block, where such items as `opendir`'s
 * close themselves. Returns the function that closes them in its place, if they have one.
 */
export function closerOfUnread(items: unknown, iterator: unknown): (() => unknown) | undefined {
  if (iterator === items || !tagOf(iterator).endsWith('Generator')) return undefined;
  for (const key of [disposeKey('asyncDispose'), disposeKey('dispose'), 'close']) {
    if (hasMethod(items, key)) return () => items[key]!();
  }
  return undefined;
}

export function iteratorCursor(items: unknown, iterator: AnyIterator, isOwn: boolean): Cursor {
  let closeUnread = isOwn ? closerOfUnread(items, iterator) : undefined;
  return {
    next() {
      closeUnread = undefined;
      return iterator.next();
    },
    close() {
      dropLaterErrors(items);
      if (closeUnread) return Promise.resolve(closeUnread());
      return iterator.return && Promise.resolve(iterator.return());
    },
    stopsWhileIdle: false,
    patience: ITERATOR_PATIENCE,
  };
}
