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

/** A Future that calls `step` when a run reaches it. It is for use inside operators, and checks nothing. */
export function lazily(step: Step): Node {
  return new Node(LAZILY, step);
}
