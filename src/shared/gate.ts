import { lazily } from '../core/build.js';
import type { Node } from '../core/node.js';
import { chained } from '../core/steps.js';
import type { AnyFuture } from '../core/types.js';
import { waiting } from '../runtime/computation.js';
import { Queue } from './queue.js';

/**
 * Lets runs through, first come first served, one for each permit. Everything shared waits at one of these.
 *
 * A waiter resumes from a Promise callback that it registered itself, and that is what keeps its AsyncLocalStorage
 * store. Until then its permit is only reserved: a cancel in that gap passes the permit on.
 */
export class Gate {
  private readonly waiters = new Queue<() => void>();
  /** Waiters that have a permit reserved and have not resumed. A newcomer must not overtake them. */
  private resuming = 0;

  constructor(private permits: number) {}

  /** How many runs wait with no permit reserved. */
  get waiting(): number {
    return this.waiters.size;
  }

  /** How many runs have a permit reserved. */
  get reserved(): number {
    return this.resuming;
  }

  add(permits: number): void {
    const { waiters } = this;
    this.permits += permits;
    while (this.permits && waiters.first) {
      this.permits--;
      this.resuming++;
      waiters.remove(waiters.first)();
    }
  }

  /** A Future that takes a permit and goes on with `claim()`. No user code, and so no cancel, comes between the two. */
  pass(claim: () => AnyFuture): Node {
    return lazily(() => {
      if (!this.permits || this.resuming) return chained(this.wait(), claim);
      this.permits--;
      return claim();
    });
  }

  private wait(): Node {
    return waiting((_, resume) => {
      let reserved = false;
      let left = false;
      let leave: () => void;
      void new Promise<void>((signal) => {
        const entry = this.waiters.push(() => {
          reserved = true;
          signal();
        });
        leave = () => this.waiters.remove(entry);
      }).then(() => {
        if (left) return;
        this.resuming--;
        resume(undefined);
      });
      this.add(0);
      return () => {
        left = true;
        if (!reserved) return leave();
        this.resuming--;
        this.add(1);
      };
    });
  }
}
