import { build } from '../core/build.js';
import type { Node } from '../core/node.js';
import { noop } from '../core/outcome.js';
import { Gate } from './gate.js';
import { lazily } from './lazily.js';

/** An outcome that is set once, for any number of runs to wait on. */
export class Latch {
  outcome: Node | undefined = undefined;
  /** Ends as the outcome does. It does not wait if the outcome is there. */
  readonly awaited: Node = lazily(() => (this.outcome ? this.receive() : this.gate.pass(lazily(() => this.receive()))));
  private readonly gate = new Gate(0);

  /** `onReceive` is called each time that a run gets the outcome. */
  constructor(private readonly onReceive: () => unknown = noop) {}

  /** `awaited`, to hand to the user. */
  forUser(): Node {
    return build(this.awaited.op, this.awaited.argument);
  }

  /** Returns whether this call was the first. */
  settle(outcome: Node): boolean {
    if (this.outcome !== undefined) return false;
    this.outcome = outcome;
    this.gate.add(Infinity);
    return true;
  }

  private receive(): Node {
    this.onReceive();
    return this.outcome!;
  }
}
