// The one piece of code that reads and closes items: iterators, async iterators, Node streams and web streams.
import { crashed } from '../core/crash.js';
import { lazily } from '../core/build.js';
import { isAnyFuture, isNode, MARK, Node } from '../core/node.js';
import { rejected, resolved, UNIT } from '../core/outcome.js';
import { hasMethod } from '../core/probe.js';
import { expectStep, type Callback } from '../core/refuse.js';
import { raced } from '../runtime/group.js';
import { launchCleanup } from '../runtime/launch.js';
import { NEVER, waitOp, type Wait } from '../runtime/wait.js';
import { awaiting } from './awaiting.js';
import { isAbortOf } from './controller.js';
import { cursorOf, isWebStream, webCursor, type Cursor } from './cursors.js';
import { timer } from './timers.js';

/** An iterable or an async iterable. */
export type Items<A> = Iterable<A> | AsyncIterable<A>;

export type Step = IteratorResult<unknown, unknown>;

export const FINISHED: IteratorReturnResult<undefined> = { done: true, value: undefined };

/** One pass over some items. */
export interface Reader {
  /**
   * The next step if it needs no wait, and otherwise a Future of it. It may throw. A read that is canceled loses nothing:
   * the next one gets its item.
   */
  read(): Step | Node;
  /** A finalizer, for an early end. Items that have finished or failed are not closed, as in a loop. */
  close(outcome: Node): Node | undefined;
}

/**
 * The package's own sources and async iterators offer a Reader under the mark. Through Promises, a value on its way
 * could be lost to a cancel, and nesting would grow the stack.
 */
export interface Readable {
  readonly [MARK]: (name: string) => Reader;
}

export function isReadable(value: unknown): value is Readable {
  return hasMethod(value, MARK);
}

/** A Future is iterable only for the sake of `yield*`. */
export function isIterable(value: unknown): value is Iterable<unknown> {
  return Array.isArray(value) || (hasMethod(value, Symbol.iterator) && !isAnyFuture(value));
}

export function isItems(value: unknown): value is Items<unknown> {
  return isIterable(value) || hasMethod(value, Symbol.asyncIterator) || isWebStream(value);
}

/** The `source` that opened some items. Items that were given bare have none. */
export interface Opener {
  readonly toReason: Callback;
  readonly signal: AbortSignal;
}

/** What a failure to read becomes: a rejection where a source names it, and otherwise a crash. */
export function readFailure(thrown: unknown, opener: Opener | undefined): Node {
  if (opener === undefined) return crashed(thrown);
  const { toReason } = opener;
  return lazily(() => rejected(toReason(thrown)));
}

/** Throws a failure to close, unless it only repeats the abort of the source's own signal. */
function rethrowUnlessAborted(thrown: unknown, opener: Opener | undefined): void {
  if (opener === undefined || !isAbortOf(opener.signal, thrown)) throw thrown;
}

class SyncReader implements Reader {
  private isOpen = true;

  constructor(
    private readonly name: string,
    private readonly iterator: Iterator<unknown, unknown>,
    private readonly opener: Opener | undefined,
  ) {}

  read(): Step | Node {
    this.isOpen = false;
    let step: Step;
    try {
      step = this.iterator.next();
    } catch (thrown) {
      // A crash is thrown and not returned, as it must count even if the iterator has canceled the run.
      if (this.opener === undefined) throw thrown;
      return readFailure(thrown, this.opener);
    }
    this.isOpen = !expectStep(this.name, step).done;
    return step;
  }

  close(): undefined {
    try {
      if (this.isOpen) this.iterator.return?.();
    } catch (thrown) {
      rethrowUnlessAborted(thrown, this.opener);
    }
  }
}

const ASK = /*#__PURE__*/ waitOp<AsyncReader>('Future', 'fromOwnPromise', (wait, reader) => reader.ask(wait));
const REJOIN = /*#__PURE__*/ waitOp<AsyncReader>('Future', 'inOwnContext', (wait, reader) => reader.rejoin(wait));

class AsyncReader implements Reader {
  private isOpen = true;
  /** Set while a call of `next` is unanswered. The wait may have been abandoned since. */
  private asker: Wait | undefined = undefined;
  /** The answer to a read that was canceled. If no other read comes, it is dropped, even if it is a failure. */
  private unclaimed: Node | undefined = undefined;
  private readonly asking = new Node<AsyncReader>(ASK, this);

  constructor(
    private readonly name: string,
    private readonly cursor: Cursor,
    private readonly opener: Opener | undefined,
  ) {}

  read(): Node {
    return this.asker === undefined && this.unclaimed === undefined ? this.asking : new Node(REJOIN, this);
  }

  ask(wait: Wait): void {
    this.asker = wait;
    try {
      Promise.resolve(this.cursor.next()).then(this.onStep, this.onFailure);
    } catch (thrown) {
      this.onFailure(thrown);
    }
  }

  rejoin(wait: Wait): void {
    if (this.unclaimed === undefined) this.asker = wait;
    else wait.settle(this.unclaimed);
    this.unclaimed = undefined;
  }

  private readonly onStep = (step: Step): void => {
    let outcome: Node;
    try {
      this.isOpen = !expectStep(this.name, step).done;
      outcome = resolved(step);
    } catch (thrown) {
      this.isOpen = false;
      outcome = crashed(thrown);
    }
    this.answer(outcome);
  };

  private readonly onFailure = (thrown: unknown): void => {
    this.isOpen = false;
    this.answer(readFailure(thrown, this.opener));
  };

  private answer(next: Node): void {
    const wait = this.asker!;
    this.asker = undefined;
    if (wait.isOver) this.unclaimed = next;
    else wait.settle(next);
  }

  close(): Node | undefined {
    if (!this.isOpen) return undefined;
    const closing = this.cursor
      .close(this.asker !== undefined)
      ?.catch((thrown) => rethrowUnlessAborted(thrown, this.opener));
    if (closing === undefined) return undefined;
    const closed = awaiting(() => closing);
    if (this.asker === undefined) return closed;
    const giveUp = (): Node => {
      // An iterator that has answered since is no longer idle, and is taking its `return`.
      if (this.asker === undefined && !this.cursor.stopsWhileIdle) return NEVER;
      launchCleanup(closed);
      return UNIT;
    };
    return raced(closed, timer(this.cursor.patience, giveUp));
  }
}

/** Starts a pass over the items. `name` is the operator's, for refusals. */
export function readerOf(name: string, items: Items<unknown> | Readable, opener?: Opener): Reader {
  if (isIterable(items)) return new SyncReader(name, items[Symbol.iterator](), opener);
  if (isReadable(items)) return items[MARK](name);
  if (isWebStream(items)) return new AsyncReader(name, webCursor(items), opener);
  const iterator = items[Symbol.asyncIterator]();
  return isReadable(iterator)
    ? iterator[MARK](name)
    : new AsyncReader(name, cursorOf(items, iterator, opener !== undefined), opener);
}

/** A read as a Future, whether it waits or not. */
export function readNode(reader: Reader): Node {
  const step = reader.read();
  return isNode(step) ? step : resolved(step);
}
