import { Code, define, Node, type Ending, type Op } from './node.js';

// An outcome is the node that ends that way at once, so it can be stored, and run again by any fiber.
export const RESOLVE: Op = /*#__PURE__*/ define(Code.Resolved, 'resolve', 1);
export const REJECT: Op = /*#__PURE__*/ define(Code.Rejected, 'reject', 1);
const BY_ENDING: Record<Ending, Op> = [
  RESOLVE,
  REJECT,
  /*#__PURE__*/ define(Code.Crashed, 'crash', 1),
  /*#__PURE__*/ define(Code.Canceled, 'cancel', 0),
] as const;

export function outcomeOf(ending: Ending, value?: unknown): Node {
  return new Node(BY_ENDING[ending], value);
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

export function isResolved(outcome: Node): boolean {
  return outcome.op.code === Code.Resolved;
}

export function noop(): void {}
