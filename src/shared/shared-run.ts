import { isCrashed, joined } from '../core/crash.js';
import type { Node } from '../core/node.js';
import { UNIT } from '../core/outcome.js';
import { Detached } from '../runtime/detached.js';
import { finalized } from '../runtime/finalize.js';
import { Latch } from '../runtime/latch.js';

interface Keeper {
  /** The last waiter has left before the end, and the work is about to be canceled. */
  readonly onAbandoned: () => void;
  /** The work has ended, and was not abandoned. */
  readonly onEnd?: (outcome: Node) => void;
}

/** One run of a Future for any number of waiters. The first starts it, and the last to leave cancels it. */
export class SharedRun {
  private waiters = 0;
  private isAbandoned = false;
  private isReceived = false;
  private readonly result = new Latch(() => (this.isReceived = true));
  private readonly work: Detached;

  constructor(
    source: Node,
    private readonly keeper: Keeper,
  ) {
    this.work = new Detached(source, (outcome) => this.end(joined(outcome)));
  }

  get outcome(): Node | undefined {
    return this.result.outcome;
  }

  /** The Future by which one waiter gets the outcome. It is to be run at once. */
  join(): Node {
    const { awaited, outcome } = this.result;
    if (outcome !== undefined) return awaited;
    this.waiters++;
    return finalized(this.waiters === 1 ? this.work.start(awaited) : awaited, () => this.leave());
  }

  private end(outcome: Node): void {
    // Whoever abandoned the work waits for its end, and is interested in nothing but a crash.
    this.result.settle(this.isAbandoned && !isCrashed(outcome) ? UNIT : outcome);
    if (!this.isAbandoned) this.keeper.onEnd?.(outcome);
  }

  /** The last waiter to leave cancels the work and waits for it, and takes a crash that no one else got. */
  private leave(): Node | undefined {
    const { awaited, outcome } = this.result;
    this.waiters--;
    if (this.waiters > 0 || this.isReceived) return undefined;
    if (outcome !== undefined) return isCrashed(outcome) ? awaited : undefined;
    this.isAbandoned = true;
    this.keeper.onAbandoned();
    return this.work.stop(awaited);
  }
}
