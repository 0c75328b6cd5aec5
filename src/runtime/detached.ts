import type { Node } from '../core/node.js';
import { CANCELED } from '../core/outcome.js';
import type { Agenda } from './agenda.js';
import { interrupt, type Fiber, type Owner } from './fiber.js';
import { cancelFiber } from './launch.js';
import { lazily } from './lazily.js';

/** A Future that lets the tasks which `schedule` puts on the agenda run first, and then goes on with `next`. */
function afterTasks(schedule: (fiber: Fiber, agenda: Agenda) => void, next: Node): Node {
  return lazily((fiber, agenda) => {
    agenda.forgetContext();
    fiber.context = agenda.currentContext();
    fiber.next = next;
    agenda.schedule(fiber);
    schedule(fiber, agenda);
    return undefined;
  });
}

/** Work that the run which starts it does not wait for. It is started and stopped on the agenda, so it nests safely. */
export class Detached implements Owner {
  /** The starter, unless another is set before the start. */
  parent: Fiber | undefined = undefined;
  private fiber: Fiber | undefined = undefined;

  constructor(
    private readonly work: Node,
    private readonly onEnd: (outcome: Node, agenda: Agenda) => void,
  ) {}

  /** A Future, to be run once, that runs the work up to its first wait and then goes on with `next`. */
  start(next: Node): Node {
    return afterTasks((starter, agenda) => this.schedule(starter, agenda), next);
  }

  /** Starts the work when `starter` next rests. */
  schedule(starter: Fiber, agenda: Agenda): void {
    this.parent ??= starter;
    this.fiber = starter.child(this.work, this);
    this.fiber.context = agenda.currentContext();
    agenda.schedule(this.fiber);
  }

  /** A Future that cancels the work, for the same cause as its own run if that is canceled, and goes on with `next`. */
  stop(next: Node): Node {
    return afterTasks((stopper, agenda) => interrupt(this.fiber, stopper.cancellation ?? CANCELED, agenda), next);
  }

  cancel(cancellation: Node): void {
    cancelFiber(this.fiber, cancellation);
  }

  ended(_fiber: Fiber, outcome: Node, agenda: Agenda): void {
    this.fiber = this.parent = undefined;
    this.onEnd(outcome, agenda);
  }
}
