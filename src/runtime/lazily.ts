import { Kind } from '../core/kind.js';
import { define, Node } from '../core/node.js';
import type { AnyFuture } from '../core/types.js';
import type { Agenda } from './agenda.js';
import type { Fiber } from './fiber.js';

/** Returns the Future to go on with, or nothing if it has made the fiber wait. */
type Step = (fiber: Fiber, agenda: Agenda) => AnyFuture | undefined;

const LAZILY = /*#__PURE__*/ define<Step>({
  kind: Kind.Enter,
  enter: ({ argument: step }, fiber: Fiber, agenda: Agenda) => step(fiber, agenda),
});

/** A step of an operator's own, which is taken when a run reaches it. */
export function lazily(step: Step): Node {
  return new Node(LAZILY, step);
}
