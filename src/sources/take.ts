// The two ways to end items early.
import type { Node } from '../core/node.js';
import { CANCELED, UNIT } from '../core/outcome.js';
import { expectCount, expectCurried, firstFuture } from '../core/refuse.js';
import { chained } from '../core/steps.js';
import type { Future } from '../core/types.js';
import { expectItems, readerOf } from '../streams/items.js';
import { FINISHED, isWait, type Asker, type Reader, type Step } from '../streams/reader.js';
import type { Agenda } from '../runtime/agenda.js';
import { Background } from '../runtime/background.js';
import { finalized } from '../runtime/finalize.js';
import { raced } from '../runtime/group.js';
import { Latch } from '../runtime/latch.js';
import { lazily } from '../runtime/lazily.js';
import { hasFailed, joinWork } from './closing.js';
import { sourceOf } from './type-rep.js';
import type { ItemsOperator } from './types.js';

class TakeReader implements Reader {
  private isClosed = false;

  constructor(
    private readonly items: Reader,
    private left: number,
  ) {}

  get isSpent(): boolean | undefined {
    return this.items.isSpent;
  }

  /** The items are closed by the read after the last one, as the job for that one may still need them open. */
  read(asker: Asker, agenda: Agenda): Step | Node {
    if (this.left === 0) return this.isClosed ? FINISHED : finalized(UNIT, () => this.close(CANCELED));
    const step = this.items.read(asker, agenda);
    if (!isWait(step) && !step.done) this.left--;
    return step;
  }

  close(outcome: Node, readerLeft?: Node): Node | undefined {
    if (this.isClosed) return undefined;
    this.isClosed = true;
    return this.items.close(outcome, readerLeft);
  }
}

/**
 * The first `n` items. It asks for no more than that, and then closes the items.
 *
 * @example
 * function* numbers() {
 *   for (let n = 1; ; n++) yield n;
 * }
 * await promise(traverse(resolve)(take(3)(numbers()))); // => [1, 2, 3]
 */
export function take(n: number, ...rest: []): ItemsOperator {
  expectCurried('take', rest);
  expectCount('take', 'its count', n, 0);
  return (given) => {
    const items = expectItems('take', given);
    return sourceOf('take', (depth) => new TakeReader(readerOf('take', items, depth), n));
  };
}

/** A watcher waits for `stop` in the background, and then closes the items while the reads go on. */
class UntilReader implements Reader {
  /** Whether the items are still to be closed. */
  private isOpen = true;
  private hasEnded = false;
  private readonly readerLeft = new Latch();
  private readonly watcher: Background;

  constructor(
    private readonly items: Reader,
    stop: Node,
  ) {
    const closeItems = finalized(UNIT, () => this.closeItems(CANCELED, this.readerLeft.awaited));
    this.watcher = new Background(chained(stop, () => closeItems));
  }

  read(asker: Asker, agenda: Agenda): Step | Node {
    const { watcher } = this;
    if (!watcher.isStarted) return this.isOpen ? watcher.start() : FINISHED;
    if (hasFailed(watcher)) return watcher.take();
    if (this.hasEnded) return watcher.outcome ? FINISHED : finalized(UNIT, () => watcher.stop());

    const step = this.items.read(asker, agenda);
    // Items that have been closed do not keep a read waiting.
    if (isWait(step)) return watcher.outcome ? step : raced(step, watcher.nextChange());
    if (!step.done) return step;
    this.hasEnded = true;
    this.isOpen = false;
    this.readerLeft.settle(UNIT);
    return UNIT;
  }

  private closeItems(outcome: Node, readerLeft?: Node): Node | undefined {
    if (!this.isOpen) return undefined;
    this.isOpen = false;
    return this.items.close(outcome, readerLeft);
  }

  close(outcome: Node, readerLeft?: Node): Node {
    const { watcher } = this;
    const passOn = lazily(() => {
      this.readerLeft.settle(UNIT);
      return UNIT;
    });
    return finalized(
      lazily(() => this.closeItems(outcome, readerLeft) ?? UNIT),
      () => chained(watcher.cancel(), () => joinWork(watcher, readerLeft ?? UNIT, passOn)),
    );
  }
}

/**
 * Ends, as if the items had, when the Future `stop` resolves, also while they are idle. So running jobs finish, and a
 * part batch goes out. An item that arrives while it closes the items is still handed on. A rejection of `stop` is the
 * Source's.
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
