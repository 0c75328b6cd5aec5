// How operators make ops and nodes. docs/architecture.md says when to use which.
import { traced } from './debug.js';
import { Kind } from './kind.js';
import { define, Node, oneArgument, type Op } from './node.js';
import { expectFuture } from './refuse.js';
import type { AnyFuture } from './types.js';

/**
 * The op of an operator that is written with other operators. `expand` is called in each run, with the node's argument
 * and the Future that it was applied to. `printed` gives the arguments as the user wrote them.
 */
export function derived<X>(
  name: string,
  expand: (argument: X, inner: Node) => AnyFuture,
  printed: (argument: X) => readonly unknown[] = oneArgument,
): Op<X> {
  return define<X>({ kind: Kind.Enter, name, printed, enter: (node) => expand(node.argument, node.inner) });
}

/** A node that the user has asked for. Debug mode notes the user's line, which it does not for `new Node`. */
export function build<X>(op: Op<X>, argument?: X, inner?: Node): Node {
  return new Node(traced(op), argument, inner);
}

/** `build` as the last step of a curried operator: the function that takes the Future. */
export function operator<X>(op: Op<X>, argument?: X): (inner: unknown) => Node {
  const step = traced(op);
  return (inner) => new Node(step, argument, expectFuture(op.name, inner));
}
