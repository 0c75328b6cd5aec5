import { lazily } from '../core/build.js';
import { crashed, isCrashed } from '../core/crash.js';
import { Node } from '../core/node.js';
import { rejected, resolved, UNIT } from '../core/outcome.js';
import { expectCount, expectDuration, expectOptions } from '../core/refuse.js';
import { chained, recovered } from '../core/steps.js';
import { finalized } from '../runtime/finalize.js';
import { raced } from '../runtime/group.js';
import { CHAIN_CRASH } from '../runtime/recover.js';
import { FINISHED, readerOf, readNode, type Items, type Reader, type Step } from './reader.js';
import { expectSource, sourceOf, type Source } from './source.js';
import { now, timer } from './timers.js';

export interface BatchOptions {
  /** How many milliseconds after its first item a part batch goes out. */
  readonly maxWait?: number | undefined;
}

class BatchReader implements Reader {
  private items: Reader | undefined = undefined;
  private batch: unknown[] = [];
  /** When the batch got its first item. It is set only if there is a `maxWait`. */
  private begunAt: number | undefined = undefined;
  /** What the reads give once the last batch is out: the end, or the items' failure. */
  private ending: Node | undefined = undefined;

  constructor(
    private readonly open: () => Reader,
    private readonly size: number,
    private readonly maxWait: number,
  ) {}

  read(): Node {
    const rest = (): Node => {
      const filled = this.fill(this.size);
      if (this.maxWait === Infinity) return filled;
      return raced(
        filled,
        timer(this.timeLeft(), () => UNIT),
      );
    };
    const gathered = recovered(chained(this.fill(1), rest), (reason) => this.end(rejected(reason)));
    const survived = new Node(CHAIN_CRASH, (error: Error) => this.end(crashed(error)), gathered);
    return chained(survived, () => this.flush());
  }

  /** A batch outlives a read that is canceled, as by the `maxWait` of batches around these, and its time runs on. */
  private timeLeft(): number {
    if (this.begunAt !== undefined) return Math.max(0, this.begunAt + this.maxWait - now());
    this.begunAt = now();
    return this.maxWait;
  }

  /** Reads until the batch has `count` items, or the items have ended. */
  private fill(count: number): Node {
    const more = (): Node => {
      if (this.batch.length >= count || this.ending !== undefined) return UNIT;
      this.items ??= this.open();
      return chained(readNode(this.items), take);
    };
    const take = (step: Step): Node => {
      if (step.done) return this.end(resolved(FINISHED));
      this.batch.push(step.value);
      return more();
    };
    return lazily(more);
  }

  private end(ending: Node): Node {
    this.ending = ending;
    return UNIT;
  }

  private flush(): Node {
    const { batch, ending } = this;
    if (batch.length > 0) {
      this.batch = [];
      this.begunAt = undefined;
      return resolved({ done: false, value: batch });
    }
    this.ending = resolved(FINISHED);
    return ending!;
  }

  close(outcome: Node): Node {
    const { items, ending } = this;
    // A crash that waited behind the last batch must not be lost with it.
    const unreported = ending !== undefined && isCrashed(ending) ? ending : UNIT;
    return finalized(unreported, () => items?.close(outcome));
  }
}

/**
 * Groups items, or a `Source`, into arrays of up to `size`. A part batch goes out at the end, before a failure, or
 * `maxWait` milliseconds after its first item.
 *
 * @example
 * await promise(traverse(resolve)(batches(2)(['a', 'b', 'c']))); // => [['a', 'b'], ['c']]
 */
export function batches(
  size: number,
  options?: BatchOptions,
): <A, E = never>(items: Items<A> | Source<E, A>) => Source<E, A[]> {
  expectCount('batches', 'its size', size);
  const { maxWait = Infinity } = expectOptions('batches', options, ['maxWait']);
  const wait = expectDuration('batches', maxWait, 'maxWait to be a number of milliseconds');
  return (given) => {
    const items = expectSource('batches', given);
    return sourceOf('batches', () => new BatchReader(() => readerOf('batches', items), size, wait));
  };
}
