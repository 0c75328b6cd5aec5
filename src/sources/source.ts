// Items that each pass opens anew.
import type { Node } from '../core/node.js';
import { identity, UNIT } from '../core/outcome.js';
import { isThenable } from '../core/probe.js';
import { expectFunction, refuse, type Callback } from '../core/refuse.js';
import { chained, recovered } from '../core/steps.js';
import { abortAfter, newController } from '../outside/controller.js';
import { timer } from '../outside/timers.js';
import { leaving } from '../streams/closing.js';
import { isItems, readerOf, type Items } from '../streams/items.js';
import { readFailure, type Opener } from '../streams/iterators.js';
import { FINISHED, mustWait, type Closing, type Consumer, type Reader, type Step } from '../streams/reader.js';
import type { Agenda } from '../runtime/agenda.js';
import { raced } from '../runtime/group.js';
import { Latch } from '../runtime/latch.js';
import { launchCleanup } from '../runtime/launch.js';
import { lazily } from '../runtime/lazily.js';
import { isSource, sourceOf } from './type-rep.js';
import type { Source } from './types.js';

/** How many milliseconds a closing waits for an `open` that has yet to answer. A hang would hold up every outer finalizer. */
const OPEN_PATIENCE = 100;

class SourceReader implements Reader, Opener {
  private readonly controller = newController();
  readonly signal = this.controller.signal;
  /** Settled when `open` has given its items or has failed, or when the closing no longer waits for that. */
  private readonly opened = new Latch();
  private isStarted = false;
  private items: Reader | undefined = undefined;
  /** Whether the items are a Source themselves, whose reasons `toReason` has yet to see. */
  private isNested = false;
  /** The outcome that ended the pass early. */
  private closedBy: Node | undefined = undefined;
  /** Items that `open` gave during the closing. They are never read. */
  private lateItems: Reader | undefined = undefined;

  constructor(
    private readonly open: (signal: AbortSignal) => unknown,
    readonly toReason: Callback,
    private readonly depth: number,
  ) {}

  get isSpent(): boolean | undefined {
    return this.items?.isSpent;
  }

  get isClosing(): boolean | undefined {
    return this.closedBy !== undefined || this.items?.isClosing;
  }

  read(consumer: Consumer, agenda: Agenda): Step | Node {
    if (this.items !== undefined) {
      const step = this.items.read(consumer, agenda);
      return this.isNested && mustWait(step) ? recovered(step, (reason) => readFailure(reason, this)) : step;
    }
    if (this.closedBy !== undefined) return FINISHED;
    // The first read is a step of its own, so that there is none if `open` has canceled the run.
    if (!this.isStarted) this.start();
    return this.opened.awaited;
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

  private readonly fail = (thrown: unknown): void =>
    void this.opened.settle(this.closedBy === undefined ? readFailure(thrown, this) : UNIT);

  /** The pass starts at once, as some iterables drop what comes before it. */
  private readonly adopt = (items: unknown): void => {
    if (!isItems(items)) {
      const refusal = lazily(() => refuse('source', 'its function to return an iterable or a stream', items));
      return void this.opened.settle(this.closedBy === undefined ? refusal : UNIT);
    }
    let reader: Reader;
    try {
      reader = readerOf('source', items, this.depth, this);
    } catch (thrown) {
      return this.fail(thrown);
    }
    const isInTime = this.opened.settle(UNIT);
    const { closedBy } = this;
    if (closedBy === undefined) this.items = reader;
    else if (isInTime) this.lateItems = reader;
    else launchCleanup(lazily(() => reader.close(leaving(closedBy)) ?? UNIT));
    this.isNested = isSource(items);
  };

  close(closing: Closing): Node {
    const { opened } = this;
    const isOpening = this.isStarted && opened.outcome === undefined;
    this.closedBy = closing.outcome;
    // First, as it may be what lets an idle generator take its `return`.
    abortAfter(this.controller, closing.outcome);
    if (!isOpening) return lazily(() => this.items?.close(closing) ?? UNIT);
    const timeUp = timer(OPEN_PATIENCE, () => UNIT);
    return chained(raced(opened.awaited, timeUp), () => {
      opened.settle(UNIT);
      return this.lateItems?.close(leaving(closing.outcome)) ?? UNIT;
    });
  }
}

type Opened<A> = Items<A> | ReadableStream<A>;

/**
 * Items that each run opens anew: an iterable, an async iterable, a stream, or a Promise of one. A failure to open or to
 * read is a rejection, with `toReason` of what was thrown. An early end aborts the signal, and closes the items.
 *
 * If `open` has not answered by then, the run waits up to 100 ms for it. Items that come later still are closed unread,
 * after the run has gone on. The wait for an idle web stream has a limit too, because its cancel can hang: that of
 * `ReadableStream.from(generator)` waits for the generator, and that of one branch of a `tee` waits for the other. A
 * `readline` interface that has closed by the first read is a failure, as its lines are lost.
 *
 * @example
 * import { createReadStream } from 'node:fs';
 * import { createInterface } from 'node:readline';
 *
 * const lines = source(
 *   (signal) => createInterface({ input: createReadStream('missing.txt', { signal }), crlfDelay: Infinity }),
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
  return sourceOf('source', (depth) => new SourceReader(open, toReason, depth));
}
