import { lazily } from '../core/build.js';
import type { Node } from '../core/node.js';
import { isCrash, noop, rethrow } from '../core/outcome.js';
import { gate } from './gate.js';

/** An outcome that is set once, for any number of runs to wait on. */
export interface Latch {
  outcome?: Node;
  /** Ends as the outcome does. It does not wait if the outcome is there. */
  readonly awaited: Node;
  /** Returns whether this call was the first. */
  readonly settle: (outcome: Node) => boolean;
}

/** `onReceive` is called each time that a run gets the outcome. */
export function latch(onReceive: () => unknown = noop): Latch {
  const opening = gate(0);
  const replay = (): Node => {
    onReceive();
    // Thrown, since the crash is new to this run.
    return isCrash(self.outcome) ? rethrow(self.outcome.a) : self.outcome!;
  };
  const self: Latch = {
    awaited: lazily(() => (self.outcome ? replay() : opening.pass(replay))),
    settle: (outcome) => {
      if (self.outcome) return false;
      self.outcome = outcome;
      opening.add(Infinity);
      return true;
    },
  };
  return self;
}
