import { isCrashed, joined } from '../core/crash.js';
import type { Node } from '../core/node.js';
import { UNIT } from '../core/outcome.js';
import { chained } from '../core/steps.js';
import { Detached } from '../runtime/detached.js';
import { finalized } from '../runtime/finalize.js';
import { Latch } from '../runtime/latch.js';

/** One run of a Future for any number of waiters. The first starts it, and the last to leave cancels it. */
export class SharedRun {
  private waiters = 0;
  /** Set when the last waiter has left before the end, and settled when the work has cleaned up. */
  private abandonment: Latch | undefined = undefined;
  private isReceived = false;
  private readonly result = new Latch(() => (this.isReceived = true));
  private readonly work: Detached;

  /** `onEnd` gets the outcome, or nothing if the work was abandoned. */
  constructor(
    future: Node,
    private readonly onEnd: (outcome: Node | undefined) => void,
  ) {
    this.work = new Detached(future, (outcome) => this.end(joined(outcome)));
  }

  get outcome(): Node | undefined {
    return this.abandonment ? undefined : this.result.outcome;
  }

  /**
   * The Future by which one waiter gets the outcome. It is to be run at once. If the work has been abandoned, it waits
   * for the cleanup and goes on with `startOver()`, so that two runs never overlap.
   */
  join(startOver: () => Node): Node {
    if (this.abandonment) return chained(this.abandonment.awaited, startOver);
    const { awaited, outcome } = this.result;
    if (outcome !== undefined) return awaited;
    this.waiters++;
    return finalized(this.waiters === 1 ? this.work.start(awaited) : awaited, () => this.leave());
  }

  private end(outcome: Node): void {
    // Whoever abandoned the work waits for its end, and is interested in nothing but a crash.
    this.result.settle(this.abandonment && !isCrashed(outcome) ? UNIT : outcome);
    this.abandonment?.settle(UNIT);
    this.onEnd(this.abandonment ? undefined : outcome);
  }

  /** The last waiter to leave cancels the work and waits for it, and takes a crash that no one else got. */
  private leave(): Node | undefined {
    const { awaited, outcome } = this.result;
    this.waiters--;
    if (this.waiters > 0 || this.isReceived) return undefined;
    if (outcome !== undefined) return isCrashed(outcome) ? awaited : undefined;
    this.abandonment = new Latch();
    return this.work.stop(awaited);
  }
}
