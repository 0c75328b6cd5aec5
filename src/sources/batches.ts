import { crashed, isCrashed } from '../core/crash.js';
import { Kind } from '../core/kind.js';
import { define, Node } from '../core/node.js';
import { UNIT } from '../core/outcome.js';
import { expectCount, expectDuration, expectOptions } from '../core/refuse.js';
import { chained } from '../core/steps.js';
import { Failure } from '../streams/closing.js';
import { expectItems, notItems, readerOf, type Items } from '../streams/items.js';
import {
  FINISHED,
  mustWait,
  itemStep,
  type Closing,
  type Consumer,
  type Reader,
  type Step,
} from '../streams/reader.js';
import { Stage } from '../streams/stage.js';
import { now, timer } from '../outside/timers.js';
import type { Agenda } from '../runtime/agenda.js';
import { finalized } from '../runtime/finalize.js';
import { raced } from '../runtime/group.js';
import { lazily } from '../runtime/lazily.js';
import { sourceOf } from './type-rep.js';
import type { Source } from './types.js';
import { isFailure } from './work.js';

export interface BatchOptions {
  /** How many milliseconds after its first item a part batch goes out. */
  readonly maxWait?: number | undefined;
}

const HOLD_FAILURE = /*#__PURE__*/ define<BatchReader>({
  kind: Kind.Guard,
  leave: (reader, outcome) => (isFailure(outcome) ? reader.hold(outcome) : outcome),
});

class BatchReader extends Stage {
  private batch: unknown[] = [];
  /** When the batch first had to wait for more. It is set only if there is a `maxWait`. */
  private begunAt: number | undefined = undefined;
  private isDue = false;
  /** The items' failure, which waits behind the last batch. */
  private failure: Failure | undefined = undefined;
  private isClosingOver = false;

  constructor(
    items: Reader,
    private readonly size: number,
    private readonly maxWait: number,
  ) {
    super(items);
  }

  protected next(consumer: Consumer, agenda: Agenda): Step | Node {
    const wait = this.fill(consumer, agenda);
    if (wait === undefined) return this.flush();
    return this.batch.length === 0 ? wait : this.fillAfter(wait);
  }

  /** Reads what is there. Returns the items' wait, or nothing if the batch is ready. */
  private fill(consumer: Consumer, agenda: Agenda): Node | undefined {
    try {
      while (this.batch.length < this.size && !this.hasEnded && this.failure === undefined && !this.isDue) {
        const step = this.readItems(consumer, agenda);
        if (mustWait(step)) return step;
        if (step.done) return undefined;
        if (consumer.interrupted) return UNIT;
        step.offer?.accept(agenda);
        this.batch.push(step.value);
      }
    } catch (thrown) {
      if (this.isClosingOver) throw thrown;
      this.hold(crashed(thrown));
    }
    return undefined;
  }

  private readonly filling: Node = lazily((fiber, agenda) => {
    const wait = this.fill(fiber, agenda);
    return wait === undefined ? UNIT : chained(wait, this.again);
  });

  private readonly again = (): Node => this.filling;

  /** Goes on with a batch that has begun, until it is ready or due. A failure has to wait behind it. */
  private fillAfter(wait: Node): Node {
    const filled = chained(wait, this.again);
    const inTime = this.maxWait === Infinity ? filled : raced(filled, this.due());
    return new Node(HOLD_FAILURE, this, inTime);
  }

  /** A batch outlives a wait that is canceled, as by the `maxWait` of batches around these, and its time runs on. */
  private due(): Node {
    const timeLeft = this.begunAt === undefined ? this.maxWait : Math.max(0, this.begunAt + this.maxWait - now());
    this.begunAt ??= now();
    return timer(timeLeft, () => {
      this.isDue = true;
      return UNIT;
    });
  }

  /** Once the closing is over, nothing would report a crash that the consumer does not come for. So that is not held. */
  hold(failure: Node): Node {
    if (this.isClosingOver && isCrashed(failure)) return failure;
    this.failure = new Failure(failure);
    return UNIT;
  }

  private flush(): Step | Node {
    const { batch, failure } = this;
    if (batch.length === 0) return failure?.report ?? FINISHED;
    this.batch = [];
    this.begunAt = undefined;
    this.isDue = false;
    return itemStep(batch);
  }

  override close(closing: Closing): Node {
    const report = (): Node => this.failure?.unreportedCrash() ?? UNIT;
    const closed = finalized(lazily(report), () => this.closeItems(closing));
    return finalized(closed, () => {
      this.isClosingOver = true;
      return report();
    });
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
  const { maxWait = Infinity } = expectOptions('batches', notItems('batches', options), ['maxWait']);
  const wait = expectDuration('batches', maxWait, 'maxWait to be a number of milliseconds');
  return (given) => {
    const items = expectItems('batches', given);
    return sourceOf('batches', (depth) => new BatchReader(readerOf('batches', items, depth), size, wait));
  };
}
