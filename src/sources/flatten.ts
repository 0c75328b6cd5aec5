// The reader of `chain`, `concat` and `resumeWith`.
import { isAnyFuture, type Node } from '../core/node.js';
import { UNIT } from '../core/outcome.js';
import { isThenable } from '../core/probe.js';
import { refuse, type Callback } from '../core/refuse.js';
import { chained, mapped } from '../core/steps.js';
import { leaving } from '../streams/closing.js';
import { isItems, readerOf, type Items } from '../streams/items.js';
import { FINISHED, mustWait, type Closing, type Consumer, type Reader, type Step } from '../streams/reader.js';
import type { Agenda } from '../runtime/agenda.js';
import { Bell } from '../runtime/bell.js';
import { finalized } from '../runtime/finalize.js';

interface Layer {
  /** The operator's, for refusals. */
  readonly name: string;
  readonly items: Items<unknown>;
  /** What `chain` makes of each item. Without it, the items go to the reader. */
  readonly f?: Callback;
  /** Set from the first read on. */
  reader?: Reader;
}

function returnedItems(value: unknown): Items<unknown> {
  if (isItems(value)) return value;
  const isLater = isAnyFuture(value) || isThenable(value);
  const advice = isLater ? 'Use mapEach for a function that returns a Future.' : undefined;
  return refuse('chain', 'its function to return a Source or an iterable', value, advice);
}

/** By its field, as the reader may be that of another copy of the package. */
function isFlattening(reader: Reader): reader is Flattening {
  return 'layers' in reader;
}

/** The end of a layer's own reader, where other items are to take its place. */
export function succeededBy(items: Items<unknown>): Step {
  return { done: true, value: items, offer: undefined };
}

/** So many layers are never swept, as an array that is spent may still be added to. */
const KEPT_LAYERS = 16;

/**
 * A stack of passes, of which the last is being read. A `chain` or `concat` inside it adds its layers to the same stack,
 * so however deep a Source recurses, each item comes straight from the top.
 */
export class Flattening implements Reader {
  private sweepAt = 2 * KEPT_LAYERS;
  private isClosed = false;
  /** After a `close`, the only items that can still be read: those that were being handed on. */
  private draining: Reader | undefined = undefined;
  /** Whether a user's code is making a layer. A closing that it sets off waits for that layer, on the bell. */
  private isMaking = false;
  private made: Bell | undefined = undefined;

  constructor(
    private layers: Layer[],
    private readonly depth: number,
  ) {}

  get isSpent(): boolean {
    return !this.isMaking && this.layers.every(({ reader }) => reader?.isSpent);
  }

  get isClosing(): boolean | undefined {
    return this.isClosed || this.layers.at(-1)?.reader?.isClosing;
  }

  read(consumer: Consumer, agenda: Agenda): Step | Node {
    while (!this.isClosed) {
      const top = this.layers.at(-1);
      if (top === undefined) return FINISHED;
      if (consumer.interrupted) return UNIT;
      const { reader, f } = top;
      if (reader === undefined) {
        this.make(() => this.openTop(top), agenda);
        continue;
      }
      const step = reader.read(consumer, agenda);
      if (mustWait(step)) return step;
      if (step.done) this.endTop(top, step);
      else if (f === undefined) return step;
      else if (!consumer.interrupted && !this.isClosed) this.make(() => this.descend(step, f, agenda), agenda);
    }
    return this.draining?.read(consumer, agenda) ?? FINISHED;
  }

  private make(addLayer: () => void, agenda: Agenda): void {
    this.isMaking = true;
    try {
      addLayer();
    } finally {
      this.isMaking = false;
      this.made?.ring(agenda);
    }
  }

  private openTop(top: Layer): void {
    // Taken off first, so that items which cannot be opened are not opened again to be closed.
    this.layers.pop();
    const reader = readerOf(top.name, top.items, this.depth);
    if (top.f === undefined && isFlattening(reader)) this.layers.push(...reader.layers);
    else this.layers.push({ ...top, reader });
  }

  private endTop({ name }: Layer, { value: successor }: Step): void {
    this.draining = undefined;
    this.layers.pop();
    if (successor !== undefined && isItems(successor)) this.layers.push({ name, items: successor });
  }

  private descend({ value, offer }: Step, f: Callback, agenda: Agenda): void {
    offer?.accept(agenda);
    const items = returnedItems(f(value));
    // Recursion in the last step leaves only spent layers behind. They go now and then, so that it stays flat in memory.
    if (this.layers.length >= this.sweepAt) {
      this.layers = this.layers.filter(({ reader }, index) => index < KEPT_LAYERS || !reader?.isSpent);
      this.sweepAt = 2 * this.layers.length;
    }
    this.layers.push({ name: 'chain', items });
  }

  close(closing: Closing): Node {
    this.isClosed = true;
    if (this.isMaking) return chained((this.made = new Bell()).next(), () => this.closeLayers(closing));
    const top = this.layers.at(-1);
    if (top?.f === undefined) this.draining = top?.reader;
    return this.closeLayers(closing);
  }

  /** Closes the innermost first. An outer item has been handled only if all that was made of it has been. */
  private closeLayers(closing: Closing): Node {
    const { layers, depth, draining } = this;
    const { outcome, drainUntil, wasHandled } = closing;
    // The outer items are read no more. But their last item is in use until the consumer's verdict is there.
    const verdict = chained(drainUntil, () => wasHandled);
    const outer = (wasAllGiven: boolean): Closing => ({
      ...leaving(outcome),
      wasHandled: wasAllGiven ? verdict : mapped(verdict, () => false),
    });
    let closed = UNIT;
    let isSpentAbove = draining !== undefined;
    for (const { name, items, reader } of [...layers].reverse()) {
      const own = reader !== undefined && reader === draining ? closing : outer(isSpentAbove);
      closed = finalized(closed, () => (reader ?? readerOf(name, items, depth)).close(own));
      isSpentAbove &&= reader?.isSpent === true;
    }
    return closed;
  }
}
