// The reader of `chain` and `concat`.
import { isAnyFuture, type Node } from '../core/node.js';
import { UNIT } from '../core/outcome.js';
import { isThenable } from '../core/probe.js';
import { refuse, type Callback } from '../core/refuse.js';
import { isItems, readerOf, type Items } from '../streams/items.js';
import { FINISHED, isWait, type Asker, type Reader, type Step } from '../streams/reader.js';
import type { Agenda } from '../runtime/agenda.js';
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

const FIRST_SWEEP = 16;

/**
 * A stack of passes, of which the last is being read. A `chain` or `concat` inside it adds its layers to the same stack,
 * so however deep a Source recurses, each item comes straight from the top.
 */
export class Flattening implements Reader {
  private sweepAt = FIRST_SWEEP;
  private isClosed = false;

  constructor(
    private layers: Layer[],
    private readonly depth: number,
  ) {}

  get isSpent(): boolean {
    return this.layers.every(({ reader }) => reader?.isSpent);
  }

  read(asker: Asker, agenda: Agenda): Step | Node {
    for (let top = this.layers.at(-1); top !== undefined; top = this.layers.at(-1)) {
      if (asker.interrupted) return UNIT;
      if (top.reader === undefined) {
        this.openTop(top);
        continue;
      }
      const { reader, f } = top;
      const step = reader.read(asker, agenda);
      if (isWait(step)) return step;
      if (step.done) this.layers.pop();
      else if (f === undefined) return step;
      else if (!asker.interrupted) this.descend(step, f, agenda);
    }
    return FINISHED;
  }

  private openTop(top: Layer): void {
    // Taken off first, so that items which cannot be opened are not opened again to be closed.
    this.layers.pop();
    const reader = readerOf(top.name, top.items, this.depth);
    if (top.f === undefined && isFlattening(reader)) this.layers.push(...reader.layers);
    else this.layers.push({ ...top, reader });
  }

  private descend({ value, offer }: Step, f: Callback, agenda: Agenda): void {
    offer?.accept(agenda);
    const items = returnedItems(f(value));
    // Recursion in the last step leaves only spent layers behind. They go now and then, so that it stays flat in memory.
    if (this.layers.length >= this.sweepAt) {
      this.layers = this.layers.filter(({ reader }) => !reader?.isSpent);
      this.sweepAt = FIRST_SWEEP + 2 * this.layers.length;
    }
    if (!this.isClosed) this.layers.push({ name: 'chain', items });
  }

  /** Closes the innermost first. Only the items that were being handed on can still be read. */
  close(outcome: Node, readerLeft?: Node): Node {
    const { layers, depth } = this;
    const top = layers.at(-1);
    const current = top?.reader !== undefined && top.f === undefined ? top : undefined;
    this.isClosed = true;
    this.layers = current ? [current] : [];
    const close = (layer: Layer): Node | undefined => {
      const reader = layer.reader ?? readerOf(layer.name, layer.items, depth);
      return reader.close(outcome, layer === current ? readerLeft : undefined);
    };
    return layers.reduceRight((inner, layer) => finalized(inner, () => close(layer)), UNIT);
  }
}
