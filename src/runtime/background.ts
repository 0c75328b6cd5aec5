import { isCrashed } from '../core/crash.js';
import type { Node } from '../core/node.js';
import { UNIT } from '../core/outcome.js';
import { chained } from '../core/steps.js';
import type { Agenda } from './agenda.js';
import { Bell } from './bell.js';
import { Detached } from './detached.js';
import { Latch } from './latch.js';
import { lazily } from './lazily.js';

/** Work that goes on beside the one run that owns it. That run hears from it, and stops it in a finalizer. */
export class Background {
  isStarted = false;
  outcome: Node | undefined = undefined;
  /** Whether the owner has been given the outcome. */
  private isTaken = false;
  private readonly changes = new Bell();
  private readonly end = new Latch();
  private readonly detached: Detached;

  constructor(work: Node) {
    this.detached = new Detached(work, (outcome, agenda) => {
      this.outcome = outcome;
      this.changes.ring(agenda);
      this.end.settle(UNIT);
    });
  }

  /** A Future that runs the work up to its first wait. */
  start(): Node {
    return lazily(() => {
      this.isStarted = true;
      return this.detached.start(UNIT);
    });
  }

  /** A Future that resolves at the work's end, or at the next `notify`. It starts the work, if nothing has. */
  nextChange(): Node {
    const changed = this.changes.next();
    if (this.isStarted) return changed;
    return lazily((fiber, agenda) => {
      this.isStarted = true;
      this.detached.schedule(fiber, agenda);
      return changed;
    });
  }

  notify(agenda: Agenda): void {
    this.changes.ring(agenda);
  }

  /** The outcome, which must be there. From now on it is the owner's to report. */
  take(): Node {
    this.isTaken = true;
    return this.outcome!;
  }

  /** A Future that resolves when the work has ended, however that was. */
  ended(): Node {
    return lazily(() => (this.isStarted ? this.end.awaited : UNIT));
  }

  /** A Future that cancels the work, and does not wait for it. */
  cancel(): Node {
    return this.detached.stop(UNIT);
  }

  /** A Future that waits for the end, and then crashes if the work has crashed and the owner has not taken that. */
  join(): Node {
    return chained(this.ended(), () => (this.outcome && isCrashed(this.outcome) && !this.isTaken ? this.take() : UNIT));
  }

  stop(): Node {
    return chained(this.cancel(), () => this.join());
  }
}
