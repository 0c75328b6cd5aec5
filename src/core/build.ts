import { Arity, Code, define, Node, type Op } from './node.js';
import { expectFuture, type Callback } from './refuse.js';
import type { AnyFuture } from './types.js';

type Tracer = <X>(op: Op<X>) => Op<X>;

/** The op for a node that the user builds now. In debug mode it remembers the call site. */
export let traced: Tracer = (op) => op;

export function setTracer(next: Tracer): void {
  traced = next;
}

export function build<X>(op: Op<X>, a?: X, source?: Node): Node {
  return new Node(traced(op), a, source);
}

/** A Future written with other operators. `expand` is called anew in each run; the arguments are there to be printed. */
export function derived(name: string, expand: () => AnyFuture, ...printed: unknown[]): Node {
  return build(define(Code.Enter, expand, name, Arity.Many), printed);
}

/** A step of an operator's own that is built in each run. */
export function lazily(expand: () => AnyFuture): Node {
  return new Node(define(Code.Enter, expand));
}

/** The last step of a curried operator: the function that takes the Future. */
export function operator<X>(op: Op<X>, a?: X): (source: unknown) => Node {
  const step = traced(op);
  return (source) => new Node(step, a, expectFuture(op.label, source));
}

/** As `derived`, for a curried operator with one argument before the Future. */
export function derivedOperator(
  name: string,
  argument: unknown,
  expand: (source: Node) => AnyFuture,
): (source: unknown) => Node {
  return operator(
    define(Code.Enter, (node) => expand(node.source), name, Arity.One),
    argument,
  );
}

/** An op that looks at a resolve (0) or a rejection (1) of its source, and may return a Future to go on with. */
export function handler<X = Callback>(
  name: string,
  arity: Arity,
  handle: (frame: Node<X>, isRejected: Code.Resolved | Code.Rejected, value: unknown) => AnyFuture | undefined,
): Op<X> {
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
