import { Arity, Code, define, Node, type Op } from '../core/node.js';
import { noop } from '../core/outcome.js';
import type { Computation } from '../core/types.js';
import type { Fiber } from './fiber.js';

export const COMPUTATION: Op<Computation<unknown, unknown>> = /*#__PURE__*/ define(
  Code.Enter,
  (node, fiber: Fiber) => fiber.wait(node.a),
  'Future',
  Arity.One,
);

/** The `Future` constructor without its checks, for operators. */
export function waiting(
  computation: (reject: (reason: unknown) => void, resolve: (value?: unknown) => void) => unknown,
): Node {
  return new Node(COMPUTATION, computation);
}

export const NEVER: Node = /*#__PURE__*/ new Node(
  /*#__PURE__*/ define(Code.Enter, (_, fiber: Fiber) => fiber.wait(noop), 'never'),
);
