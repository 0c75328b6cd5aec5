// What counts as items, and which reader each kind gets.
import { isAnyFuture, MARK, type Node } from '../core/node.js';
import { UNIT } from '../core/outcome.js';
import { hasMethod } from '../core/probe.js';
import { refuse } from '../core/refuse.js';
import { chained } from '../core/steps.js';
import { lazily } from '../runtime/lazily.js';
import { cursorOf, isWebStream, webCursor } from './cursors.js';
import { ArrayReader, AsyncReader, SyncReader, type Opener } from './iterators.js';
import { isReadable, isWait, type Reader, type Step } from './reader.js';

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

export function isPlainArray(items: unknown): items is readonly unknown[] {
  return Array.isArray(items) && items[Symbol.iterator] === Array.prototype[Symbol.iterator];
}

/** Readers call each other on the JavaScript stack. After this many in a row comes a relay. */
const MOST_IN_A_CALL = 30;

/** Reads and closes its items in a step of their own, which starts on an empty stack. */
class Relay implements Reader {
  private items: Reader | undefined = undefined;
  private fetched: Step | undefined = undefined;

  constructor(private readonly open: () => Reader) {}

  private readonly fetch: Node = lazily((fiber, agenda) => {
    const step = (this.items ??= this.open()).read(fiber, agenda);
    if (isWait(step)) return chained(step, () => this.fetch);
    this.fetched = step;
    return UNIT;
  });

  read(): Step | Node {
    const { fetched } = this;
    this.fetched = undefined;
    return fetched ?? this.fetch;
  }

  close(outcome: Node, readerLeft?: Node): Node {
    return lazily(() => (this.items ??= this.open()).close(outcome, readerLeft) ?? UNIT);
  }
}

/** Starts a pass over the items. `name` is the operator's, for refusals. `depth` is that of the reader that asks. */
export function readerOf(name: string, items: Items<unknown>, depth = 0, opener?: Opener): Reader {
  if (isPlainArray(items)) return new ArrayReader(items);
  if (isReadable(items)) return depth < MOST_IN_A_CALL ? items[MARK](depth + 1) : new Relay(() => items[MARK](0));
  if (isWebStream(items)) return new AsyncReader(name, webCursor(items), opener);
  // As in `for await`, the async iterator comes first: a stream's other one gives only what has already arrived.
  if (!isAsyncIterable(items) || Array.isArray(items)) return new SyncReader(name, items, opener);
  const iterator = items[Symbol.asyncIterator]();
  if (isReadable(iterator)) return iterator[MARK](depth);
  return new AsyncReader(name, cursorOf(items, iterator, opener !== undefined), opener);
}
