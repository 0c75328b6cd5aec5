// An outcome is the node that ends that way at once, so it can be stored, and run again by any fiber.
import { Kind } from './kind.js';
import { define, Node, oneArgument, type Op } from './node.js';

const RESOLVE: Op = /*#__PURE__*/ define({ kind: Kind.Resolved, name: 'resolve', printed: oneArgument });
const REJECT: Op = /*#__PURE__*/ define({ kind: Kind.Rejected, name: 'reject', printed: oneArgument });
const CANCEL: Op = /*#__PURE__*/ define({ kind: Kind.Canceled });

// These are the public `resolve` and `reject`, so that is the `name` which each function has.
export const resolved = function resolve(value?: unknown): Node {
  return new Node(RESOLVE, value);
};

export const rejected = function reject(reason: unknown): Node {
  return new Node(REJECT, reason);
};

/** `cause` says why, to the signals that the cancel aborts. */
export function canceled(cause?: unknown): Node {
  return new Node(CANCEL, cause);
}

export const UNIT: Node = /*#__PURE__*/ resolved();
export const CANCELED: Node = /*#__PURE__*/ canceled();

export function isResolved(node: Node): boolean {
  return node.op.kind === Kind.Resolved;
}

export function isRejected(node: Node): boolean {
  return node.op.kind === Kind.Rejected;
}

export function isCanceled(node: Node): boolean {
  return node.op.kind === Kind.Canceled;
}

export function noop(): undefined {}

export function identity<A>(value: A): A {
  return value;
}

export function rethrow(thrown: unknown): never {
  throw thrown;
}
