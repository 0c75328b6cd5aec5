import type { Node } from '../core/node.js';
import { chained } from '../core/steps.js';
import type { AnyFuture } from '../core/types.js';
import { waiting } from '../runtime/computation.js';

/**
 * Lets runs through, first come first served, one for each permit. Everything shared waits at one of these.
 *
 * A waiter resumes from a Promise callback that it registered itself, and that is what keeps its AsyncLocalStorage
 * store. Until then its permit is only reserved: a cancel in that gap passes the permit on.
 */
export interface Gate {
  readonly add: (permits: number) => undefined;
  /** A Future that takes a permit and goes on with `claim()`. No user code, and so no cancel, comes between the two. */
  readonly pass: (claim: () => AnyFuture) => Node;
  /** The runs that wait with no permit reserved, by their turn. A Map, so that one can leave from the middle. */
  readonly waiters: Map<number, () => void>;
  /** How many have a permit reserved and have not resumed. A newcomer must not overtake them. */
  reserved: number;
}

export function gate(permits: number): Gate {
  const waiters = new Map<number, () => void>();
  let first = 0;
  let turns = 0;

  const add = (more: number): undefined => {
    for (permits += more; permits && waiters.size; waiters.delete(first++)) {
      const wake = waiters.get(first);
      if (!wake) continue;
      permits--;
      self.reserved++;
      wake();
    }
  };

  const wait = waiting((_, resume) => {
    if (permits && !self.reserved) return resume(permits--);
    const turn = turns++;
    let left = false;
    // Or `add` would have to step, in one go, over the turns of all who have left since it last found a waiter.
    if (!waiters.size) first = turn;
    void new Promise<void>((wake) => waiters.set(turn, wake)).then(() => left || resume(self.reserved--));
    add(0);
    return () => {
      left = true;
      if (waiters.delete(turn)) return;
      self.reserved--;
      add(1);
    };
  });

  const self: Gate = { add, pass: (claim) => chained(wait, claim), waiters, reserved: 0 };
  return self;
}
