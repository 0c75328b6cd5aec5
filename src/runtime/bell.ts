import type { Node } from '../core/node.js';
import { UNIT } from '../core/outcome.js';
import type { Agenda } from './agenda.js';
import { lazily } from './lazily.js';
import { Wait } from './wait.js';

/** Where one fiber waits to hear that something has changed. It goes on with no microtask between. */
export class Bell {
  private wait: Wait | undefined = undefined;
  private hasRung = false;

  private readonly rung = lazily((fiber, agenda) => {
    if (this.hasRung) return UNIT;
    this.wait = new Wait('inOwnContext');
    return fiber.suspend(this.wait, agenda);
  });

  /** A Future that resolves at the first ring after this call, even if that comes before it is run. */
  next(): Node {
    this.hasRung = false;
    return this.rung;
  }

  /** A fiber that rings gives its agenda. */
  ring(agenda?: Agenda): void {
    this.hasRung = true;
    this.wait?.settle(UNIT, agenda);
  }
}
