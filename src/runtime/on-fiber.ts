import { Kind } from '../core/kind.js';
import { define, Node } from '../core/node.js';
import type { Agenda } from './agenda.js';
import type { Fiber } from './fiber.js';

/** Returns the node to go on with, or nothing if the fiber now waits. */
type Enter = (fiber: Fiber, agenda: Agenda) => Node | undefined;

const ON_FIBER = /*#__PURE__*/ define<Enter>({
  kind: Kind.Enter,
  enter: ({ argument: enter }, fiber: Fiber, agenda: Agenda) => enter(fiber, agenda),
});

/** As `lazily`, for a step that needs the fiber that runs it, or the agenda. */
export function onFiber(enter: Enter): Node {
  return new Node(ON_FIBER, enter);
}
