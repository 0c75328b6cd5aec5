import { Code, define, Node } from '../core/node.js';
import { outcomeOf } from '../core/outcome.js';
import { schedule, type Agenda } from './agenda.js';
import { Fiber, interrupt } from './fiber.js';

/** Lets the tasks that `add` schedules run first, and then goes on with `next`. */
function afterTasks(add: (agenda: Agenda) => unknown, next: Node): Node {
  return new Node(
    define(Code.Enter, (_, fiber: Fiber, agenda: Agenda) => {
      fiber.turn = next;
      schedule(agenda, fiber);
      return void add(agenda);
    }),
  );
}

/**
 * Work that belongs to no one run. `start`, to be run once, runs it up to its first wait, and `stop` cancels it; both
 * then go on with `next`. They work through the agenda, so such work nests to any depth.
 */
export function detached(work: Node, ended: (outcome: Node) => void, next: Node): [start: Node, stop: Node] {
  const fiber = new Fiber(work, { ended: ({ ending, payload }) => ended(outcomeOf(ending, payload)) });
  return [
    afterTasks((agenda) => schedule(agenda, fiber), next),
    afterTasks((agenda) => interrupt(fiber, agenda), next),
  ];
}
