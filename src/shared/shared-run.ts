import { isCrashed, joined } from '../core/crash.js';
import { List, type Link } from '../core/list.js';
import type { Node } from '../core/node.js';
import { UNIT } from '../core/outcome.js';
import { chained } from '../core/steps.js';
import { Detached } from '../runtime/detached.js';
import type { Fiber } from '../runtime/fiber.js';
import { finalized } from '../runtime/finalize.js';
import { Latch } from '../runtime/latch.js';
import { lazily } from '../runtime/lazily.js';

/** Work that its fiber can be traced back from, to the run that it serves. */
class SharedWork extends Detached {
  constructor(
    readonly run: SharedRun,
    future: Node,
    onEnd: (outcome: Node) => void,
  ) {
    super(future, onEnd);
  }
}

/** One run of a Future for any number of waiters. The first starts it, and the last to leave cancels it. */
export class SharedRun {
  /** They wait for the outcome or, once the work is abandoned, for its cleanup. */
  private readonly waiters = new List<Fiber>();
  /** Set when the last waiter has left before the end, and settled when the next run may start. */
  private abandonment: Latch | undefined = undefined;
  /** The abandoned runs whose cleanup this one's waiters wait for, through however many other runs. */
  private heldUpBy: Set<SharedRun> | undefined = undefined;
  private isReceived = false;
  private readonly result = new Latch(() => (this.isReceived = true));
  private readonly work: Detached;

  /** `onEnd` gets the outcome, or nothing if the work was abandoned and the next run may start. */
  constructor(
    future: Node,
    private readonly onEnd: (outcome: Node | undefined) => void,
  ) {
    this.work = new SharedWork(this, future, (outcome) => this.end(joined(outcome)));
  }

  get outcome(): Node | undefined {
    return this.abandonment ? undefined : this.result.outcome;
  }

  /**
   * The Future by which one waiter gets the outcome. It is to be run at once. If the work has been abandoned, it waits
   * for the cleanup and goes on with `startOver()`. So two runs overlap only where the cleanup needs the next one.
   */
  join(startOver: () => Node): Node {
    const { awaited } = this.result;
    if (this.outcome !== undefined) return awaited;
    return lazily((fiber) => {
      this.preventDeadlock(fiber);
      const link = this.waiters.push(fiber);
      if (this.abandonment === undefined) {
        return finalized(this.waiters.size === 1 ? this.work.start(awaited) : awaited, () => this.leave(link));
      }
      const cleanedUp = finalized(this.abandonment.awaited, () => void this.waiters.remove(link));
      return chained(cleanedUp, startOver);
    });
  }

  private end(outcome: Node): void {
    this.heldUpBy = undefined;
    // Whoever abandoned the work waits for its end, and is interested in nothing but a crash.
    this.result.settle(this.abandonment && !isCrashed(outcome) ? UNIT : outcome);
    if (this.abandonment) this.letNextStart();
    else this.onEnd(outcome);
  }

  private letNextStart(): void {
    if (this.abandonment?.settle(UNIT)) this.onEnd(undefined);
  }

  /** The last waiter to leave cancels the work and waits for it, and takes a crash that no one else got. */
  private leave(link: Link<Fiber>): Node | undefined {
    const { awaited, outcome } = this.result;
    if (outcome === undefined && this.waiters.size === 1) {
      this.abandonment = new Latch();
      (this.heldUpBy ??= new Set()).add(this);
      return this.work.stop(awaited);
    }
    this.waiters.remove(link);
    const isUnheard = this.waiters.size === 0 && !this.isReceived;
    return isUnheard && outcome !== undefined && isCrashed(outcome) ? awaited : undefined;
  }

  /** `fiber` is about to wait for this run. A cleanup that would then wait for itself lets its next run start. */
  private preventDeadlock(fiber: Fiber): void {
    if (this.heldUpBy === undefined) return;
    const cleanups = [...this.heldUpBy].filter((run) => run.abandonment?.outcome === undefined);
    this.heldUpBy = cleanups.length > 0 ? new Set(cleanups) : undefined;
    for (const dependent of SharedRun.waitingFor(fiber)) {
      for (const cleanup of cleanups) {
        if (cleanup === dependent) cleanup.letNextStart();
        else (dependent.heldUpBy ??= new Set()).add(cleanup);
      }
    }
  }

  /** The runs that cannot end before `first` has. */
  private static waitingFor(first: Fiber): SharedRun[] {
    const runs: SharedRun[] = [];
    // A Set's loop also visits what is added on the way.
    const fibers = new Set([first]);
    for (const { owner } of fibers) {
      if (owner instanceof SharedWork) {
        runs.push(owner.run);
        for (let link = owner.run.waiters.first; link; link = link.later) fibers.add(link.value);
      } else if (owner?.parent !== undefined) {
        fibers.add(owner.parent);
      }
    }
    return runs;
  }
}
