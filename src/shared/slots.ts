import { derived } from '../core/build.js';
import { Node } from '../core/node.js';
import { finalized } from '../runtime/finalize.js';
import { Gate } from '../runtime/gate.js';

/** A number of slots, given out first come first served. */
export class Slots {
  private readonly gate: Gate;
  private held = 0;

  constructor(count: number) {
    this.gate = new Gate(count);
  }

  get taken(): number {
    return this.held + this.gate.reserved;
  }

  get waiting(): number {
    return this.gate.line.size;
  }

  /** Runs `inner` in a slot, which is freed once its cleanup has finished. */
  holding(inner: Node): Node {
    return this.gate.pass(new Node(this.hold, undefined, inner));
  }

  /** Takes the slot whose permit the run has, around the inner Future. */
  private readonly hold = derived('Future', (_, inner) => {
    this.held++;
    return finalized(inner, this.release);
  });

  private readonly release = (): undefined => {
    this.held--;
    this.gate.add(1);
  };
}
