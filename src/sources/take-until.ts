import type { Node } from '../core/node.js';
import { CANCELED, isRejected, resolved, UNIT } from '../core/outcome.js';
import { firstFuture } from '../core/refuse.js';
import { chained } from '../core/steps.js';
import type { Future } from '../core/types.js';
import { inOrder } from '../streams/closing.js';
import { expectItems, readerOf } from '../streams/items.js';
import { FINISHED, mustWait, type Closing, type Consumer, type Reader, type Step } from '../streams/reader.js';
import { Stage } from '../streams/stage.js';
import type { Agenda } from '../runtime/agenda.js';
import { Background } from '../runtime/background.js';
import { finalized } from '../runtime/finalize.js';
import { raced } from '../runtime/group.js';
import { Latch } from '../runtime/latch.js';
import { lazily } from '../runtime/lazily.js';
import { NEVER } from '../runtime/wait.js';
import { sourceOf } from './type-rep.js';
import type { ItemsOperator } from './types.js';
import { awaitWork, isFailure } from './work.js';

/** A watcher waits for `stop` in the background, and then closes the items while the reads go on. */
class UntilReader extends Stage {
  private hasStopped = false;
  /** Settled when the items' end has been read. */
  private readonly ended = new Latch();
  /** Resolves with the consumer's own closing. */
  private readonly closing = new Latch();
  private readonly watcher: Background;

  constructor(items: Reader, stop: Node) {
    super(items);
    this.watcher = new Background(
      chained(stop, () => {
        this.hasStopped = true;
        return finalized(UNIT, () => this.closeItems(this.draining()));
      }),
    );
  }

  /** A closing under which the items are read until they end, or until the consumer leaves. */
  private draining(): Closing {
    const left = chained(this.closing.awaited, (closing: Closing) => closing.drainUntil);
    const byConsumer = chained(this.closing.awaited, (closing: Closing) => closing.wasHandled);
    const wasHandled = lazily(() => (this.hasEnded ? resolved(true) : byConsumer));
    return { outcome: CANCELED, drainUntil: raced(this.ended.awaited, left), wasHandled };
  }

  /** Once the consumer has closed this reader, a crash of `stop` is for that closing to report. */
  private get hasStopFailed(): boolean {
    const { outcome } = this.watcher;
    if (outcome === undefined || this.hasStopped) return false;
    return this.closing.outcome === undefined ? isFailure(outcome) : isRejected(outcome);
  }

  protected next(consumer: Consumer, agenda: Agenda): Step | Node {
    const { watcher } = this;
    if (!watcher.isStarted && !this.isClosed) return watcher.start();
    if (this.hasStopFailed) return watcher.take();
    if (!this.hasEnded) {
      const step = this.readItems(consumer, agenda);
      if (mustWait(step)) return this.isClosed ? step : raced(step, this.failureOfStop());
      if (!step.done) return step;
      this.ended.settle(UNIT);
    }
    if (this.closing.outcome !== undefined) return FINISHED;
    return watcher.outcome === undefined ? finalized(UNIT, () => watcher.stop()) : awaitWork(watcher, false);
  }

  /** Only a failure cuts a wait short. A stop ends it by closing the items, so no read is canceled halfway. */
  private failureOfStop(): Node {
    const { watcher } = this;
    const ended = watcher.outcome === undefined ? watcher.nextChange() : UNIT;
    return chained(ended, () => (this.hasStopFailed ? UNIT : NEVER));
  }

  override close(closing: Closing): Node {
    this.closing.settle(resolved(closing));
    return inOrder([() => this.closeItems(closing), () => this.watcher.stop()]);
  }
}

/**
 * Ends, as if the items had, when the Future `stop` resolves, also while they are idle. So the jobs that come after it in
 * the pipeline finish, and a part batch goes out. Those of a `mapEach` before it are canceled. An item that arrives while
 * it closes the items is still handed on. A rejection of `stop` is the Source's.
 *
 * @example
 * const orders = channel<string>(5);
 * orders.offer('tea');
 * await promise(traverse(resolve)(takeUntil(sleep(5))(orders))); // => ['tea']
 */
export function takeUntil<E>(stop: Future<E, unknown>, ...rest: []): ItemsOperator<E> {
  const stopping = firstFuture('takeUntil', stop, rest);
  return (given) => {
    const items = expectItems('takeUntil', given);
    return sourceOf('takeUntil', (depth) => new UntilReader(readerOf('takeUntil', items, depth), stopping));
  };
}
