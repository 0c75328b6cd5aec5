// What counts as items, and which reader each kind gets.
import { isAnyFuture, MARK } from '../core/node.js';
import { hasMethod } from '../core/probe.js';
import { refuse } from '../core/refuse.js';
import { closerOfUnread } from './cursors.js';
import { ArrayReader, AsyncReader, SyncReader, type Opener } from './iterators.js';
import { cursorOf } from './node-cursors.js';
import { isReadable, type Reader } from './reader.js';
import { Relay } from './relay.js';
import { isWebStream, webCursor } from './web-cursor.js';

/** An iterable or an async iterable. */
export type Items<A> = Iterable<A> | AsyncIterable<A>;

/** A Future is iterable only for the sake of `yield*`. */
export function isIterable(value: unknown): value is Iterable<unknown> {
  return Array.isArray(value) || (hasMethod(value, Symbol.iterator) && !isAnyFuture(value));
}

function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return hasMethod(value, Symbol.asyncIterator);
}

export function isItems(value: unknown): value is Items<unknown> {
  return isIterable(value) || isAsyncIterable(value) || isWebStream(value);
}

export function expectItems(name: string, items: unknown): Items<unknown> {
  return isItems(items) ? items : refuse(name, 'an iterable, an async iterable or a Source', items);
}

/** Refuses `batches(2, source)`, which would otherwise take the Source for options, and quietly return a function. */
export function notItems<T>(name: string, options: T): T {
  if (!isAsyncIterable(options)) return options;
  return refuse(name, 'an object of options', options, `Write ${name}(…)(items).`);
}

export function isPlainArray(items: unknown): items is readonly unknown[] {
  return Array.isArray(items) && items[Symbol.iterator] === Array.prototype[Symbol.iterator];
}

/** Readers call each other on the JavaScript stack. After this many in a row comes a relay. */
const MOST_IN_A_CALL = 30;

/** Starts a pass over the items. `name` is the operator's, for refusals. `depth` is that of the reader that asks. */
export function readerOf(name: string, items: Items<unknown>, depth = 0, opener?: Opener): Reader {
  if (isPlainArray(items)) return new ArrayReader(items);
  if (isReadable(items)) return depth < MOST_IN_A_CALL ? items[MARK](depth + 1) : new Relay(() => items[MARK](0));
  if (isWebStream(items)) return new AsyncReader(name, webCursor(items), opener);
  // As in `for await`, the async iterator comes first: a stream's other one gives only what has already arrived.
  if (!isAsyncIterable(items) || Array.isArray(items)) {
    const iterator = items[Symbol.iterator]();
    return new SyncReader(name, iterator, opener, opener && closerOfUnread(items, iterator));
  }
  const iterator = items[Symbol.asyncIterator]();
  if (isReadable(iterator)) return iterator[MARK](depth);
  return new AsyncReader(name, cursorOf(items, iterator, opener !== undefined), opener);
}
