// How operators make nodes. What the user builds is traced in debug mode; the steps that operators add are not.
import { traced } from './debug.js';
import { Kind } from './kind.js';
import { define, manyArguments, Node, oneArgument, type Op } from './node.js';
import { expectFuture } from './refuse.js';
import type { AnyFuture } from './types.js';

export function build<X>(op: Op<X>, argument?: X, source?: Node): Node {
  return new Node(traced(op), argument, source);
}

/** A node of the package's own, as it is handed to the user. */
export function handedOut({ op, argument, source }: Node): Node {
  return build(op, argument, source);
}

/** The op of an operator with one argument that is written with other operators. `expand` is called in each run. */
export function expanding<X>(name: string, expand: (argument: X, source: Node) => AnyFuture): Op<X> {
  return define<X>({
    kind: Kind.Enter,
    name,
    printed: oneArgument,
    enter: (node) => expand(node.argument, node.source),
  });
}

/** A Future written with other operators. `expand` is called in each run; the arguments are there to be printed. */
export function derived(name: string, expand: () => AnyFuture, ...printed: unknown[]): Node {
  return build(define({ kind: Kind.Enter, name, printed: manyArguments, enter: expand }), printed);
}

const LAZILY = /*#__PURE__*/ define<() => AnyFuture>({ kind: Kind.Enter, enter: ({ argument: expand }) => expand() });

/** A step of an operator's own that is built in each run. */
export function lazily(expand: () => AnyFuture): Node {
  return new Node(LAZILY, expand);
}

/** The last step of a curried operator: the function that takes the Future. */
export function operator<X>(op: Op<X>, argument?: X): (source: unknown) => Node {
  const step = traced(op);
  return (source) => new Node(step, argument, expectFuture(op.name, source));
}

/** As `derived`, for a curried operator with one argument before the Future. */
export function derivedOperator(
  name: string,
  argument: unknown,
  expand: (source: Node) => AnyFuture,
): (source: unknown) => Node {
  return operator(
    expanding(name, (_, source) => expand(source)),
    argument,
  );
}

/** A function from Future to Future that is made once and used in many places. Each use is traced. */
export function wrapper(name: string, expand: (source: Node) => AnyFuture): (source: unknown) => Node {
  const op = define({ kind: Kind.Enter, name, enter: ({ source }) => expand(source) });
  return (source) => build(op, undefined, expectFuture(name, source));
}
