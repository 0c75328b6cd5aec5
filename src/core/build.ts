import { Code, define, entered, Node, type Op } from './node.js';
import { expectCurried, expectFunction, expectFuture, returnedFuture } from './refuse.js';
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

export function build<X, Y>(op: Op<X, Y>, a?: X, b?: Y, source?: Node): Node {
  return new Node(traced(op), a, b, source);
}

/** The last step of a curried operator: the function that takes the Future. */
export function operator<X, Y>(op: Op<X, Y>, a?: X, b?: Y): (source: unknown) => Node {
  const step = traced(op);
  return (source) => new Node(step, a, b, expectFuture(op.name, source));
}

/** A whole curried operator that takes a function, and then the Future. */
export function withFunction<F>(op: Op<F>, f: F, rest: []): (source: unknown) => Node {
  expectCurried(op.name, rest);
  expectFunction(op.name, f);
  return operator(op, f);
}

/** A whole curried operator that takes another Future, and then the Future. */
export function withFuture(op: Op<Node>, other: unknown, rest: []): (source: unknown) => Node {
  expectCurried(op.name, rest);
  return operator(op, expectFuture(op.name, other));
}

/** An op written with other operators. `expand` is called anew in each run. */
export function derived<X = unknown, Y = unknown>(
  name: string,
  arity: number,
  expand: (node: Node<X, Y>) => AnyFuture,
): Op<X, Y> {
  // Cast: every Future is a node.
  return entered(name, arity, expand as (node: Node<X, Y>) => Node);
}

export const LAZY: Op<() => unknown> = /*#__PURE__*/ entered('lazy', 1, ({ a: make }) =>
  returnedFuture('lazy', make()),
);

/** `lazy`, for operators. */
export function lazily(make: () => AnyFuture): Node {
  return new Node(LAZY, make);
}

/** An op that looks at a resolve or a rejection of its source, and may return a Future to go on with. */
export function handler<X = unknown, Y = unknown>(
  name: string,
  arity: number,
  handle: (frame: Node<X, Y>, isRejected: Code, value: unknown) => AnyFuture | undefined,
): Op<X, Y> {
  // Cast: every Future is a node. Code.Resolved is 0, so the ending reads as `isRejected`.
  return define(Code.Handle, name, arity, handle as () => Node | undefined);
}

/** Makes a plain function the constructor of `prototype`, for `instanceof` and for Fantasy Land's `x.constructor`. */
export function typeRep<T>(construct: object, name: string, prototype: object, methods: object, statics: object): T {
  Object.assign(prototype, methods, { constructor: construct });
  Object.defineProperty(construct, 'name', { value: name });
  // Cast: TypeScript cannot declare a function that works both with and without `new`.
  return Object.assign(construct, statics, { prototype }) as T;
}
