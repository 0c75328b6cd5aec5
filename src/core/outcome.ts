// An outcome is the node that ends that way at once, so it can be stored, and run again by any fiber.
import { Arity, Code, define, Node, type Ending, type Op } from './node.js';

const RESOLVE: Op = /*#__PURE__*/ define(Code.Resolved, undefined, 'resolve', Arity.One);
const REJECT: Op = /*#__PURE__*/ define(Code.Rejected, undefined, 'reject', Arity.One);

/** In the order of their codes. */
export const ENDINGS: readonly [Op, Op, Op, Op] = [
  RESOLVE,
  REJECT,
  /*#__PURE__*/ define(Code.Crashed),
  /*#__PURE__*/ define(Code.Canceled),
];

export function outcomeOf(ending: Ending, value?: unknown): Node {
  return new Node(ENDINGS[ending], value);
}

export function resolved(value?: unknown): Node {
  return new Node(RESOLVE, value);
}

export function rejected(reason: unknown): Node {
  return new Node(REJECT, reason);
}

export const UNIT: Node = /*#__PURE__*/ resolved();
export const CANCELED: Node = /*#__PURE__*/ outcomeOf(Code.Canceled);

export function isCrash(outcome: Node | undefined): outcome is Node<Error> & { op: { code: Code.Crashed } } {
  return outcome?.op.code === Code.Crashed;
}

export function noop(): undefined {}

export function rethrow(thrown: unknown): never {
  throw thrown;
}
