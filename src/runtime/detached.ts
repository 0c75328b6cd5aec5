import { entered, Node } from '../core/node.js';
import { UNIT } from '../core/outcome.js';
import type { Agenda } from './agenda.js';
import { Fiber, interrupt } from './fiber.js';

/** Lets the tasks that its argument schedules run first, and then goes on. */
const AFTER_TASKS = /*#__PURE__*/ entered<(agenda: Agenda) => void>(
  'detached',
  0,
  (node, fiber: Fiber, agenda: Agenda) => {
    fiber.next = UNIT;
    agenda.push(fiber);
    node.a(agenda);
    return undefined;
  },
);

export interface Detached {
  /** Runs the work up to its first wait. To be run once. */
  readonly start: Node;
  /** Cancels the work, and runs its cleanup up to the first wait. */
  readonly stop: Node;
}

/** Work that belongs to no one run. Other runs start and stop it through the agenda, so it nests to any depth. */
export function detached(work: Node, ended: (outcome: Node) => void): Detached {
  const fiber = new Fiber(work, { ended });
  return {
    start: new Node(AFTER_TASKS, (agenda) => agenda.push(fiber)),
    stop: new Node(AFTER_TASKS, (agenda) => interrupt([fiber], agenda)),
  };
}
