import { entered, Node, type Op } from '../core/node.js';
import { noop } from '../core/outcome.js';
import type { Cancel, Computation } from '../core/types.js';
import type { Fiber } from './fiber.js';

export const COMPUTATION: Op<Computation<unknown, unknown>, Cancel> = /*#__PURE__*/ entered(
  'Future',
  1,
  (node, fiber: Fiber) => fiber.wait(node.a, node.b),
);

/** The `Future` constructor without its checks, for operators. */
export function waiting(computation: Computation<unknown, unknown>): Node {
  return new Node(COMPUTATION, computation);
}

export const NEVER: Node = /*#__PURE__*/ new Node(
  /*#__PURE__*/ entered('never', 0, (_, fiber: Fiber) => fiber.wait(noop)),
);
