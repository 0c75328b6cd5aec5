// The sequential ops behind the methods. The curried functions of the same names share them.
import { build, derived } from './build.js';
import { Kind } from './kind.js';
import { define, manyArguments, Node, oneArgument, type Op } from './node.js';
import { isRejected, rejected, resolved } from './outcome.js';
import { expectFunction, returnedFuture, type Callback } from './refuse.js';

export const MAP: Op<Callback> = /*#__PURE__*/ define({ kind: Kind.Map, name: 'map', printed: oneArgument });
export const CHAIN: Op<Callback> = /*#__PURE__*/ define({ kind: Kind.Chain, name: 'chain', printed: oneArgument });
export const CHAIN_REJ: Op<Callback> = /*#__PURE__*/ define({
  kind: Kind.ChainRej,
  name: 'chainRej',
  printed: oneArgument,
});
export const OR_ELSE: Op<Callback> = /*#__PURE__*/ define({
  kind: Kind.ChainRej,
  name: 'orElse',
  printed: oneArgument,
});

// `map`, `chain` and `chainRej`, for use inside operators. They check nothing, and debug mode does not trace them.
export function mapped(inner: Node, f: Callback): Node {
  return new Node(MAP, f, inner);
}

export function chained(inner: Node, f: Callback): Node {
  return new Node(CHAIN, f, inner);
}

export function recovered(inner: Node, f: Callback): Node {
  return new Node(CHAIN_REJ, f, inner);
}

export function asFunction(name: string, value: unknown): Callback {
  return expectFunction(name, value, 'a Future of a function');
}

export const AP: Op<Node> = /*#__PURE__*/ define<Node>({
  kind: Kind.Handle,
  name: 'ap',
  printed: oneArgument,
  leave: (argument, outcome) => (isRejected(outcome) ? outcome : mapped(argument, asFunction('ap', outcome.argument))),
});

export const ALT: Op<Node> = /*#__PURE__*/ define<Node>({
  kind: Kind.Handle,
  name: 'alt',
  printed: oneArgument,
  leave: (fallback, outcome) => (isRejected(outcome) ? fallback : outcome),
});

export type Pair = readonly [onRejected: Callback, onResolved: Callback];

export const BIMAP: Op<Pair> = /*#__PURE__*/ define<Pair>({
  kind: Kind.Handle,
  name: 'bimap',
  printed: manyArguments,
  leave: ([f, g], outcome) => (isRejected(outcome) ? rejected(f(outcome.argument)) : resolved(g(outcome.argument))),
});

export const COALESCE: Op<Pair> = /*#__PURE__*/ define<Pair>({
  kind: Kind.Handle,
  name: 'coalesce',
  printed: manyArguments,
  leave: ([f, g], outcome) => resolved(isRejected(outcome) ? f(outcome.argument) : g(outcome.argument)),
});

export const BICHAIN: Op<Pair> = /*#__PURE__*/ define<Pair>({
  kind: Kind.Handle,
  name: 'bichain',
  printed: manyArguments,
  leave: ([f, g], outcome) =>
    returnedFuture('bichain', isRejected(outcome) ? f(outcome.argument) : g(outcome.argument)),
});

/** `bichain`, for use inside operators. */
export function branched(inner: Node, onRejected: Callback, onResolved: Callback): Node {
  return new Node(BICHAIN, [onRejected, onResolved], inner);
}

export const MAP_REJ: Op<Callback> = /*#__PURE__*/ define<Callback>({
  kind: Kind.Handle,
  name: 'mapRej',
  printed: oneArgument,
  leave: (f, outcome) => (isRejected(outcome) ? rejected(f(outcome.argument)) : outcome),
});

export const SWAP: Op = /*#__PURE__*/ define({
  kind: Kind.Handle,
  name: 'swap',
  leave: (_, outcome) => (isRejected(outcome) ? resolved(outcome.argument) : rejected(outcome.argument)),
});

/** The Future that `op` makes of `f`, with `toReason` applied to its reason. It prints as the one call that it was. */
export function withReason<X>(op: Op<X>, f: X, toReason: Callback): Node {
  const expand = (): Node => new Node(MAP_REJ, toReason, new Node(op, f));
  return build(derived(op.name, expand, manyArguments), [f, toReason]);
}
