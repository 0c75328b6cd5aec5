// The sequential ops behind the methods. The curried functions of the same names share them.
import { handler } from './build.js';
import { Code, define, Node, type Op } from './node.js';
import { rejected, resolved } from './outcome.js';
import { expectFunction, type Callback } from './refuse.js';

export const MAP: Op<Callback> = /*#__PURE__*/ define(Code.Map, undefined, 'map', 1);
export const CHAIN: Op<Callback> = /*#__PURE__*/ define(Code.Chain, undefined, 'chain', 1);

// The steps that operators add on their own are made by these two, which check nothing and are never traced.
export function mapped(source: Node, f: Callback): Node {
  return new Node(MAP, f, undefined, source);
}

export function chained(source: Node, f: Callback): Node {
  return new Node(CHAIN, f, undefined, source);
}

export function asFunction(name: string, value: unknown): Callback {
  return expectFunction(name, value, 'a Future of a function');
}

export const AP: Op<Node> = /*#__PURE__*/ handler<Node>('ap', 1, ({ a: argument }, isRejected, f) =>
  isRejected ? undefined : mapped(argument, asFunction('ap', f)),
);

export const ALT: Op<Node> = /*#__PURE__*/ handler<Node>('alt', 1, ({ a: fallback }, isRejected) =>
  isRejected ? fallback : undefined,
);

export const BIMAP: Op<Callback, Callback> = /*#__PURE__*/ handler('bimap', 2, ({ a: f, b: g }, isRejected, value) =>
  isRejected ? rejected(f(value)) : resolved(g(value)),
);

export const COALESCE: Op<Callback, Callback> = /*#__PURE__*/ handler(
  'coalesce',
  2,
  ({ a: f, b: g }, isRejected, value) => resolved((isRejected ? f : g)(value)),
);

export const MAP_REJ: Op<Callback> = /*#__PURE__*/ handler('mapRej', 1, ({ a: f }, isRejected, value) =>
  isRejected ? rejected(f(value)) : undefined,
);

export const CHAIN_REJ: Op<Callback> = /*#__PURE__*/ define(Code.ChainRej, undefined, 'chainRej', 1);
export const OR_ELSE: Op<Callback> = /*#__PURE__*/ define(Code.ChainRej, undefined, 'orElse', 1);

export const SWAP: Op = /*#__PURE__*/ handler('swap', 0, (_, isRejected, value) =>
  (isRejected ? resolved : rejected)(value),
);
