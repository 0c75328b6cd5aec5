// An `emit` while it waits for its reader.
import type { Link, List } from '../core/list.js';
import type { Node } from '../core/node.js';
import { UNIT } from '../core/outcome.js';
import type { Offer } from '../streams/reader.js';
import type { Agenda, Task } from '../runtime/agenda.js';
import type { Context } from '../runtime/context.js';
import type { Fiber } from '../runtime/fiber.js';
import { shield, unshield } from '../runtime/mask.js';
import { Wait } from '../runtime/wait.js';

/** Items to emit. As with `forEach`, what is added to the array counts until its end has been seen. */
export interface Page {
  readonly items: readonly unknown[];
  /** Of the first item that has not been accepted. */
  position: number;
}

export function hasItem({ items, position }: Page): boolean {
  return position < items.length;
}

/** What an emission needs of its producer. */
export interface Server {
  readonly line: List<Emission>;
  accepted(emission: Emission, agenda: Agenda): void;
  endHandOver(agenda: Agenda): void;
}

/**
 * The wait of an `emit`, or of `forEach(emit)` over an array. That is how a page is emitted, and not waking the emitter
 * between its items makes it twice as fast. To resolve, it becomes a task, which runs as soon as the reader rests.
 */
export class Emission extends Wait implements Task {
  nextTask: Task | undefined = undefined;
  context: Context | undefined = undefined;
  /** Set while it is in line. */
  private link: Link<Emission> | undefined;
  private outerMask: Fiber['mask'] = undefined;

  constructor(
    private readonly server: Server,
    readonly page: Page,
    private readonly emitter: Fiber,
  ) {
    super('inOwnContext');
    this.link = server.line.push(this);
  }

  /** Whether the emitter would go straight on to another item. */
  get hasMore(): boolean {
    return hasItem(this.page) && this.emitter.cancellation === undefined;
  }

  override abandon(): void {
    super.abandon();
    this.leaveLine();
  }

  leaveLine(): void {
    if (this.link !== undefined) this.server.line.remove(this.link);
    this.link = undefined;
  }

  /** From here on only the reader ends the wait, even if its function sets off a rival of this `emit`. */
  take(agenda: Agenda): void {
    this.leaveLine();
    this.page.position++;
    this.outerMask = shield(this.emitter);
    this.server.accepted(this, agenda);
  }

  /** Goes to the back of the line, with its next item. */
  goOn(): void {
    unshield(this.emitter, this.outerMask);
    this.link = this.server.line.push(this);
  }

  run(agenda: Agenda): void {
    this.server.endHandOver(agenda);
    this.release(UNIT, agenda);
  }

  /** Ends the wait after an item has been taken. */
  release(outcome: Node, agenda: Agenda): void {
    unshield(this.emitter, this.outerMask);
    this.settle(outcome, agenda);
  }
}

/** The offer of an emission's next item. */
export class EmissionOffer implements Offer {
  private isAccepted = false;

  constructor(private readonly emission: Emission) {}

  get isWithdrawn(): boolean {
    return this.emission.isOver && !this.isAccepted;
  }

  accept(agenda: Agenda): void {
    this.isAccepted = true;
    this.emission.take(agenda);
  }
}
