import { Kind } from '../core/kind.js';
import { List } from '../core/list.js';
import { define, Node } from '../core/node.js';
import type { Agenda } from './agenda.js';
import type { Fiber } from './fiber.js';
import { Wait } from './wait.js';

const TAKE_PERMIT = /*#__PURE__*/ define<Gate>({
  kind: Kind.Enter,
  enter: ({ argument: gate, inner: claim }, fiber: Fiber, agenda: Agenda) =>
    gate.takeFreePermit() ? claim : fiber.suspend(gate.join(claim), agenda),
});

/**
 * A run's place in the line. It is a class and not an object literal: after one long line, V8 would make every later one
 * from that literal in its old generation, which is slower to collect.
 */
class Ticket {
  hasPermit = false;

  constructor(readonly wake: () => void) {}
}

/**
 * Lets runs through, first come first served, one for each permit. Everything shared waits at one of these.
 *
 * A waiter resumes from a Promise callback that it added itself, which keeps its context on every host. Until then its
 * permit is only reserved: a cancel in that gap passes the permit on.
 */
export class Gate {
  /** The runs that wait with no permit reserved. */
  readonly line = new List<Ticket>();
  /** How many have a permit reserved and have not resumed. A newcomer must not overtake them. */
  reserved = 0;

  constructor(private permits: number) {}

  /** A Future that takes a permit and goes on with `claim`. No user code, and so no cancel, comes between the two. */
  pass(claim: Node): Node {
    return new Node(TAKE_PERMIT, this, claim);
  }

  add(permits: number): void {
    this.permits += permits;
    this.admit();
  }

  private admit(): void {
    while (this.permits > 0 && this.line.first !== undefined) {
      const ticket = this.line.remove(this.line.first);
      this.permits--;
      this.reserved++;
      ticket.hasPermit = true;
      ticket.wake();
    }
  }

  takeFreePermit(): boolean {
    return this.reserved === 0 && this.takeSparePermit();
  }

  /** Takes a permit that no one in the line needs, also ahead of those who have theirs and have yet to resume. */
  takeSparePermit(): boolean {
    if (this.permits === 0) return false;
    this.permits--;
    return true;
  }

  join(claim: Node): Wait {
    const wait = new Wait('fromOwnPromise');
    let wake!: () => void;
    void new Promise<void>((resolve) => (wake = resolve)).then(() => {
      if (wait.isOver) return;
      this.reserved--;
      wait.settle(claim);
    });
    const link = this.line.push(new Ticket(wake));
    wait.stop = () => {
      if (link.value.hasPermit) {
        this.reserved--;
        this.add(1);
      } else {
        this.line.remove(link);
      }
    };
    // A permit may be free, behind the waiters that have yet to resume.
    this.admit();
    return wait;
  }
}
