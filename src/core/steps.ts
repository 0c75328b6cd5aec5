// The sequential ops behind the methods. The curried functions of the same names share them.
import { handler } from './build.js';
import { Arity, Code, define, Node, type Op } from './node.js';
import { rejected, resolved } from './outcome.js';
import { expectFunction, type Callback } from './refuse.js';

export const MAP: Op<Callback> = /*#__PURE__*/ define(Code.Map, undefined, 'map', Arity.One);
export const CHAIN: Op<Callback> = /*#__PURE__*/ define(Code.Chain, undefined, 'chain', Arity.One);

// The steps that operators add on their own are made by these two, which check nothing and are never traced.
export function mapped(source: Node, f: Callback): Node {
  return new Node(MAP, f, source);
}

export function chained(source: Node, f: Callback): Node {
  return new Node(CHAIN, f, source);
}

export function asFunction(name: string, value: unknown): Callback {
  return expectFunction(name, value, 'a Future of a function');
}

export const AP: Op<Node> = /*#__PURE__*/ handler<Node>('ap', Arity.One, ({ a: argument }, isRejected, f) =>
  isRejected ? undefined : mapped(argument, asFunction('ap', f)),
);

export const ALT: Op<Node> = /*#__PURE__*/ handler<Node>('alt', Arity.One, ({ a: fallback }, isRejected) =>
  isRejected ? fallback : undefined,
);

/** What to call after a rejection, and after a resolve. */
export type Pair = readonly [Callback, Callback];

export const BIMAP: Op<Pair> = /*#__PURE__*/ handler<Pair>('bimap', Arity.Many, ({ a: [f, g] }, isRejected, value) =>
  isRejected ? rejected(f(value)) : resolved(g(value)),
);

export const COALESCE: Op<Pair> = /*#__PURE__*/ handler<Pair>(
  'coalesce',
  Arity.Many,
  ({ a: [f, g] }, isRejected, value) => resolved((isRejected ? f : g)(value)),
);

export const MAP_REJ: Op<Callback> = /*#__PURE__*/ handler('mapRej', Arity.One, ({ a: f }, isRejected, value) =>
  isRejected ? rejected(f(value)) : undefined,
);

export const CHAIN_REJ: Op<Callback> = /*#__PURE__*/ define(Code.ChainRej, undefined, 'chainRej', Arity.One);
export const OR_ELSE: Op<Callback> = /*#__PURE__*/ define(Code.ChainRej, undefined, 'orElse', Arity.One);

export const SWAP: Op = /*#__PURE__*/ handler('swap', Arity.Hidden, (_, isRejected, value) =>
  (isRejected ? resolved : rejected)(value),
);
