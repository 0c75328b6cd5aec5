import type { Node } from '../core/node.js';
import { resolved, UNIT } from '../core/outcome.js';
import { FINISHED, SHARED_ITEM, type Reader, type Step } from '../streams/reader.js';
import type { Task } from '../runtime/agenda.js';
import type { Context } from '../runtime/context.js';
import type { Gate } from '../runtime/gate.js';
import { lazily } from '../runtime/lazily.js';
import type { Wait } from '../runtime/wait.js';

/**
 * Reads a channel in two steps, so that a value is taken only as it is handed on. A wait stands in line for a permit, and
 * announces the value. The next read takes it. If the consumer rests first, the permit goes to the next in line.
 */
export class ChannelReader implements Reader, Task {
  nextTask: Task | undefined = undefined;
  context: Context | undefined = undefined;
  isClosing = false;
  private isAnnounced = false;
  private hasPermit = false;
  private isScheduled = false;
  private wait: Wait | undefined = undefined;

  /** `remove` is to be called with a permit of `values`. */
  constructor(
    private readonly values: Gate,
    private readonly remove: () => Step,
  ) {}

  private readonly standInLine = lazily((fiber, agenda) => {
    if (this.isClosing) return UNIT;
    if (this.values.takeFreePermit()) return this.announce;
    this.wait = this.values.join(this.announce);
    return fiber.suspend(this.wait, agenda);
  });

  private readonly announce = lazily((_, agenda) => {
    this.isAnnounced = this.hasPermit = true;
    if (!this.isScheduled) {
      this.isScheduled = true;
      this.context = agenda.currentContext();
      agenda.schedule(this);
    }
    return resolved(SHARED_ITEM);
  });

  /** Gives back a permit that no read has used. */
  run(): void {
    if (this.hasPermit) this.values.add(1);
    this.isScheduled = this.hasPermit = false;
  }

  read(): Step | Node {
    if (this.isClosing) return FINISHED;
    const mayTake = this.isAnnounced && (this.hasPermit || this.values.takeSparePermit());
    this.isAnnounced = this.hasPermit = false;
    return mayTake ? this.remove() : this.standInLine;
  }

  close(): Node {
    this.isClosing = true;
    return lazily((_, agenda) => {
      this.wait?.stop?.();
      this.wait?.settle(UNIT, agenda);
      return UNIT;
    });
  }
}
