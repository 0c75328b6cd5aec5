import { lazily } from '../core/build.js';
import { MARK, type Node } from '../core/node.js';
import { identity, UNIT } from '../core/outcome.js';
import { isThenable } from '../core/probe.js';
import { expectFunction, refuse, type Callback } from '../core/refuse.js';
import { chained } from '../core/steps.js';
import { Latch } from '../runtime/latch.js';
import { launchCleanup } from '../runtime/launch.js';
import { abortAfter, newController } from './controller.js';
import {
  isItems,
  isReadable,
  readerOf,
  readFailure,
  readNode,
  type Items,
  type Opener,
  type Readable,
  type Reader,
  type Step,
} from './reader.js';

/** Items that each run opens anew, and that may fail with an `E`. `traverse`, `forEach` and `reduce` take one. */
export interface Source<out E, out A> {
  readonly '@@type': 'lawful-future/Source@1';
  /** Only for the compiler. It is never set. */
  readonly '~types'?: { readonly reason: E; readonly item: A };
}

export function sourceOf(name: string, open: Readable[typeof MARK]): Source<never, never> & Readable {
  const made = { '@@type': 'lawful-future/Source@1', '@@show': () => `${name} (…)`, [MARK]: open } as const;
  return made;
}

export function expectSource(name: string, items: unknown): Items<unknown> | Readable {
  return isItems(items) || isReadable(items)
    ? items
    : refuse(name, 'an iterable, an async iterable or a Source', items);
}

class SourceReader implements Reader, Opener {
  private readonly controller = newController();
  readonly signal = this.controller.signal;
  /** Settled when `open` has given its items, or has failed. */
  private readonly opened = new Latch();
  private isStarted = false;
  private items: Reader | undefined = undefined;
  /** The outcome that ended the pass early. */
  private closedBy: Node | undefined = undefined;

  constructor(
    private readonly open: (signal: AbortSignal) => unknown,
    readonly toReason: Callback,
  ) {}

  read(): Step | Node {
    if (this.items !== undefined) return this.items.read();
    // The first read is a step of its own, so that there is none if `open` has canceled the run.
    if (!this.isStarted) this.start();
    return chained(this.opened.awaited, () => readNode(this.items!));
  }

  private start(): void {
    const { open } = this;
    this.isStarted = true;
    try {
      const result = open(this.signal);
      if (isThenable(result)) Promise.resolve(result).then(this.adopt, this.fail);
      else this.adopt(result);
    } catch (thrown) {
      this.fail(thrown);
    }
  }

  private readonly fail = (thrown: unknown): void => void this.opened.settle(readFailure(thrown, this));

  /** The pass starts at once, as some iterables drop what comes before it. */
  private readonly adopt = (items: unknown): void => {
    if (!isItems(items)) {
      this.opened.settle(lazily(() => refuse('source', 'its function to return an iterable or a stream', items)));
      return;
    }
    try {
      this.items = readerOf('source', items, this);
    } catch (thrown) {
      return this.fail(thrown);
    }
    this.opened.settle(UNIT);
    // The run has left while they were being opened.
    if (this.closedBy !== undefined) launchCleanup(this.closeItems(this.closedBy));
  };

  close(outcome: Node): Node {
    this.closedBy = outcome;
    // First, as it may be what lets an idle generator take its `return`.
    abortAfter(this.controller, outcome);
    return this.closeItems(outcome);
  }

  private closeItems(outcome: Node): Node {
    return lazily(() => this.items?.close(outcome) ?? UNIT);
  }
}

type Opened<A> = Items<A> | ReadableStream<A>;

/**
 * Items that each run opens anew: an iterable, an async iterable, a stream, or a Promise of one. A failure to open or to
 * read is a rejection, with `toReason` of what was thrown. An early end aborts the signal, and closes the items.
 *
 * @example
 * import { createReadStream } from 'node:fs';
 * import { createInterface } from 'node:readline';
 *
 * const lines = source(
 *   (signal) => createInterface({ input: createReadStream('missing.txt', { signal }) }),
 *   () => 'unreadable' as const,
 * );
 * await promise(swap(forEach(resolve)(lines))); // => 'unreadable'
 */
export function source<A, E>(
  open: (signal: AbortSignal) => Opened<A> | PromiseLike<Opened<A>>,
  toReason: (thrown: unknown) => E,
): Source<E, A>;
export function source<A>(open: (signal: AbortSignal) => Opened<A> | PromiseLike<Opened<A>>): Source<unknown, A>;
export function source(
  open: (signal: AbortSignal) => unknown,
  toReason: Callback = identity,
): Source<unknown, unknown> {
  expectFunction('source', open);
  expectFunction('source', toReason);
  return sourceOf('source', () => new SourceReader(open, toReason));
}
