import { lazily } from '../core/build.js';
import type { Node } from '../core/node.js';
import { isCrash } from '../core/outcome.js';
import { Gate } from './gate.js';

/** An outcome that is set once, for any number of runs to wait on. */
export class Latch {
  outcome: Node | undefined = undefined;
  /** Whether a run has received the outcome. */
  received = false;
  private readonly gate = new Gate(0);

  /** Ends as the outcome does. It does not wait if the outcome is there. */
  readonly future: Node = lazily(() => (this.outcome ? this.replay() : this.gate.pass(() => this.replay())));

  /** Returns whether this call was the first. */
  settle(outcome: Node): boolean {
    if (this.outcome) return false;
    this.outcome = outcome;
    this.gate.add(Infinity);
    return true;
  }

  private replay(): Node {
    this.received = true;
    // Thrown, since the crash is new to this run.
    if (isCrash(this.outcome)) throw this.outcome.a;
    return this.outcome!;
  }
}
