// The sequential ops behind the methods. The curried functions of the same names share them.
import { Kind } from './kind.js';
import { define, manyArguments, Node, oneArgument, type Op, type OpParts } from './node.js';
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

// The steps that operators add on their own are made by these three, which check nothing and are never traced.
export function mapped(source: Node, f: Callback): Node {
  return new Node(MAP, f, source);
}

export function chained(source: Node, f: Callback): Node {
  return new Node(CHAIN, f, source);
}

export function recovered(source: Node, f: Callback): Node {
  return new Node(CHAIN_REJ, f, source);
}

/** An op that sees a resolve or a rejection of its source, and returns the node to go on with. */
export function handler<X>(
  name: string,
  leave: (argument: X, outcome: Node) => Node,
  printed: OpParts<X>['printed'] = oneArgument,
): Op<X> {
  return define({ kind: Kind.Handle, name, printed, leave });
}

export function asFunction(name: string, value: unknown): Callback {
  return expectFunction(name, value, 'a Future of a function');
}

export const AP: Op<Node> = /*#__PURE__*/ handler('ap', (argument, outcome) =>
  isRejected(outcome) ? outcome : mapped(argument, asFunction('ap', outcome.argument)),
);

export const ALT: Op<Node> = /*#__PURE__*/ handler('alt', (fallback, outcome) =>
  isRejected(outcome) ? fallback : outcome,
);

export type Pair = readonly [onRejected: Callback, onResolved: Callback];

export const BIMAP: Op<Pair> = /*#__PURE__*/ handler<Pair>(
  'bimap',
  ([f, g], outcome) => (isRejected(outcome) ? rejected(f(outcome.argument)) : resolved(g(outcome.argument))),
  manyArguments,
);

export const COALESCE: Op<Pair> = /*#__PURE__*/ handler<Pair>(
  'coalesce',
  ([f, g], outcome) => resolved(isRejected(outcome) ? f(outcome.argument) : g(outcome.argument)),
  manyArguments,
);

export const BICHAIN: Op<Pair> = /*#__PURE__*/ handler<Pair>(
  'bichain',
  ([f, g], outcome) => returnedFuture('bichain', isRejected(outcome) ? f(outcome.argument) : g(outcome.argument)),
  manyArguments,
);

/** A `bichain` of an operator's own. */
export function branched(source: Node, onRejected: Callback, onResolved: Callback): Node {
  return new Node(BICHAIN, [onRejected, onResolved], source);
}

export const MAP_REJ: Op<Callback> = /*#__PURE__*/ handler('mapRej', (f, outcome) =>
  isRejected(outcome) ? rejected(f(outcome.argument)) : outcome,
);

export const SWAP: Op = /*#__PURE__*/ define({
  kind: Kind.Handle,
  name: 'swap',
  leave: (_, outcome) => (isRejected(outcome) ? resolved(outcome.argument) : rejected(outcome.argument)),
});
