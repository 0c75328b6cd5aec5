import { Code, define, Node, type Op } from './node.js';
import { expectFuture, type Callback } from './refuse.js';
import type { AnyFuture } from './types.js';

type Tracer = <X, Y>(op: Op<X, Y>) => Op<X, Y>;

let tracer: Tracer | undefined;

export function setTracer(next: Tracer | undefined): void {
  tracer = next;
}

/** The op for a node that the user builds now. In debug mode it remembers the call site. */
export function traced<X, Y>(op: Op<X, Y>): Op<X, Y> {
  return tracer ? tracer(op) : op;
}

export function build<X, Y>(op: Op<X, Y>, a?: X, b?: Y, source?: Node | Callback): Node {
  return new Node(traced(op), a, b, source);
}

/** A Future written with other operators. `expand` is called anew in each run; the arguments are there to be printed. */
export function derived(name: string, expand: () => AnyFuture, ...printed: [a?: unknown, b?: unknown]): Node {
  return build(define(Code.Enter, expand, name, printed.length), ...printed);
}

/** A step of an operator's own that is built in each run. */
export function lazily(expand: () => AnyFuture): Node {
  return new Node(define(Code.Enter, expand));
}

/** The last step of a curried operator: the function that takes the Future. */
export function operator<X, Y>(op: Op<X, Y>, a?: X, b?: Y): (source: unknown) => Node {
  const step = traced(op);
  return (source) => new Node(step, a, b, expectFuture(op.name, source));
}

/** As `derived`, for a curried operator with one argument before the Future. */
export function derivedOperator(
  name: string,
  argument: unknown,
  expand: (source: Node) => AnyFuture,
): (source: unknown) => Node {
  return operator(
    define(Code.Enter, (node) => expand(node.source), name, 1),
    argument,
  );
}

/** An op that looks at a resolve (0) or a rejection (1) of its source, and may return a Future to go on with. */
export function handler<X = Callback, Y = Callback>(
  name: string,
  arity: number,
  handle: (frame: Node<X, Y>, isRejected: Code.Resolved | Code.Rejected, value: unknown) => AnyFuture | undefined,
): Op<X, Y> {
  return define(Code.Handle, handle, name, arity);
}

/** Makes a plain function the constructor of `prototype`, for `instanceof` and for Fantasy Land's `x.constructor`. */
export function typeRep<T>(
  constructor: object,
  prototype: object,
  type: string,
  toString: () => string,
  methods: object,
  statics: object,
): T {
  Object.assign(prototype, methods, {
    constructor,
    '@@type': type,
    '@@show': toString,
    toString,
    [Symbol.for('nodejs.util.inspect.custom')]: toString,
  });
  // Cast: TypeScript cannot declare a function that works both with and without `new`.
  return Object.assign(constructor, statics, { prototype }) as T;
}
