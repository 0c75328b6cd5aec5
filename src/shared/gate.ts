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
  /** The runs that wait with no permit reserved. */
  readonly waiters = new Queue<() => void>();
  /** How many have a permit reserved and have not resumed. A newcomer must not overtake them. */
  reserved = 0;

  constructor(public permits: number) {}

  add(permits: number): undefined {
    for (this.permits += permits; this.permits && this.waiters.size; this.permits--) {
      this.reserved++;
      this.waiters.shift()();
    }
  }

  /** A Future that takes a permit and goes on with `claim()`. No user code, and so no cancel, comes between the two. */
  pass(claim: () => AnyFuture): Node {
    const wait = waiting((_, resume) => {
      if (this.permits && !this.reserved) return resume(this.permits--);
      let key: number;
      let left = false;
      void new Promise<void>((wake) => (key = this.waiters.push(wake))).then(() => left || resume(this.reserved--));
      this.add(0);
      return () => {
        left = true;
        if (this.waiters.delete(key)) return;
        this.reserved--;
        this.add(1);
      };
    });
    return chained(wait, claim);
  }
}
