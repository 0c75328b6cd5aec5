import { crashed, isCrashed } from '../core/crash.js';
import { isNode, Node } from '../core/node.js';
import { rejected, UNIT } from '../core/outcome.js';
import { expectCount, expectDuration, expectOptions } from '../core/refuse.js';
import { chained, recovered } from '../core/steps.js';
import { expectItems, readerOf, type Items } from '../streams/items.js';
import { FINISHED, isWait, itemStep, type Asker, type Reader, type Step } from '../streams/reader.js';
import { now, timer } from '../outside/timers.js';
import type { Agenda } from '../runtime/agenda.js';
import { finalized } from '../runtime/finalize.js';
import { raced } from '../runtime/group.js';
import { lazily } from '../runtime/lazily.js';
import { CHAIN_CRASH } from '../runtime/recover.js';
import { sourceOf } from './type-rep.js';
import type { Source } from './types.js';

export interface BatchOptions {
  /** How many milliseconds after its first item a part batch goes out. */
  readonly maxWait?: number | undefined;
}

class BatchReader implements Reader {
  private batch: unknown[] = [];
  /** When the batch first had to wait for more. It is set only if there is a `maxWait`. */
  private begunAt: number | undefined = undefined;
  private isDue = false;
  /** What the reads give once the last batch is out: the end, or the items' failure. */
  private ending: Step | Node | undefined = undefined;

  constructor(
    private readonly items: Reader,
    private readonly size: number,
    private readonly maxWait: number,
  ) {}

  read(asker: Asker, agenda: Agenda): Step | Node {
    const wait = this.fill(asker, agenda);
    // A reader that has been canceled would drop a crash, so that is left for `close` to report.
    if (asker.interrupted && isNode(this.ending)) return UNIT;
    if (wait === undefined) return this.flush();
    return this.batch.length === 0 ? wait : this.fillAfter(wait);
  }

  /** Reads what is there. Returns the items' wait, or nothing if the batch is ready. */
  private fill(asker: Asker, agenda: Agenda): Node | undefined {
    try {
      while (this.batch.length < this.size && this.ending === undefined && !this.isDue) {
        const step = this.items.read(asker, agenda);
        if (isWait(step)) return step;
        if (step.done) return void this.end(FINISHED);
        if (asker.interrupted) return UNIT;
        step.offer?.accept(agenda);
        this.batch.push(step.value);
      }
    } catch (thrown) {
      this.end(crashed(thrown));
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
    const survived = recovered(inTime, (reason) => this.end(rejected(reason)));
    return new Node(CHAIN_CRASH, (error: Error) => this.end(crashed(error)), survived);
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

  private end(ending: Step | Node): Node {
    this.ending = ending;
    return UNIT;
  }

  private flush(): Step | Node {
    const { batch, ending } = this;
    if (batch.length > 0) {
      this.batch = [];
      this.begunAt = undefined;
      this.isDue = false;
      return itemStep(batch);
    }
    this.ending = FINISHED;
    return ending!;
  }

  close(outcome: Node, readerLeft?: Node): Node {
    const { items, ending } = this;
    // A crash that waited behind the last batch must not be lost with it.
    const unreported = isNode(ending) && isCrashed(ending) ? ending : UNIT;
    return finalized(unreported, () => items.close(outcome, readerLeft));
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
    const items = expectItems('batches', given);
    return sourceOf('batches', (depth) => new BatchReader(readerOf('batches', items, depth), size, wait));
  };
}
