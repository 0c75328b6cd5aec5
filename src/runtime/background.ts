import { isCrashed } from '../core/crash.js';
import type { Node } from '../core/node.js';
import { UNIT } from '../core/outcome.js';
import { chained } from '../core/steps.js';
import type { Agenda } from './agenda.js';
import { Bell } from './bell.js';
import { Detached } from './detached.js';
import { lazily } from './lazily.js';
import { Wait } from './wait.js';

/** Work that goes on beside the one run that owns it. That run hears from it, and stops it in a finalizer. */
export class Background {
  isStarted = false;
  outcome: Node | undefined = undefined;
  /** Work that is canceled before its start never starts. */
  private isCanceled = false;
  /** Whether the owner has got the outcome. */
  private isTaken = false;
  private readonly changes = new Bell();
  /** Those who wait for the end. They go on with no microtask between. */
  private readonly joiners: Wait[] = [];
  private readonly detached: Detached;

  constructor(work: Node) {
    this.detached = new Detached(work, (outcome, agenda) => {
      this.outcome = outcome;
      this.changes.ring(agenda);
      for (const wait of this.joiners.splice(0)) wait.settle(UNIT, agenda);
    });
  }

  /** A Future that runs the work up to its first wait. */
  start(): Node {
    return lazily(() => {
      if (this.isCanceled) return UNIT;
      this.isStarted = true;
      return this.detached.start(UNIT);
    });
  }

  /** A Future that resolves at the work's end, or at the next `notify`. It starts the work, if nothing has. */
  nextChange(): Node {
    const changed = this.changes.next();
    if (this.isStarted) return changed;
    return lazily((fiber, agenda) => {
      if (this.isCanceled) return UNIT;
      this.isStarted = true;
      this.detached.schedule(fiber, agenda);
      return changed;
    });
  }

  notify(agenda: Agenda): void {
    this.changes.ring(agenda);
  }

  /** A Future of the outcome, which must be there. Once it has been run, the outcome is the owner's to report. */
  take(): Node {
    return lazily(() => {
      this.isTaken = true;
      return this.outcome;
    });
  }

  /** A Future that resolves when the work has ended, however that was. */
  ended(): Node {
    return lazily((fiber, agenda) => {
      if (!this.isStarted || this.outcome !== undefined) return UNIT;
      const wait = new Wait('inOwnContext');
      this.joiners.push(wait);
      return fiber.suspend(wait, agenda);
    });
  }

  /** A Future, to be run at once, that cancels the work and does not wait for it. */
  cancel(): Node {
    this.isCanceled = true;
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
