// What a group of Futures may look like, and how its results are put back in that shape.
import type { Node } from '../core/node.js';
import { expectFuture, hasMethod, refuse } from '../core/refuse.js';
import { tagOf } from '../core/show.js';
import type { Settled } from '../core/state.js';
import type { AnyFuture, ReasonOf, ValueOf } from '../core/types.js';
import { isIterable } from './pool.js';

/** A tuple, any iterable or a record of Futures. One Future is not a group, though it is iterable. */
export type Group<G> = object &
  (readonly AnyFuture[] | [] | (Iterable<AnyFuture> & { fork?: never }) | { readonly [K in keyof G]: AnyFuture });

/** The union of a group's Futures. */
export type MemberOf<G> = G extends Iterable<infer F> ? F : G[keyof G];

interface Parts<F> {
  value: ValueOf<F>;
  reason: ReasonOf<F>;
  state: Settled<ReasonOf<F>, ValueOf<F>>;
}

/** A group with each Future replaced by its value, reason or state. An iterable becomes an array. */
export type Each<G, P extends 'value' | 'reason' | 'state'> = G extends readonly unknown[]
  ? { -readonly [K in keyof G]: Parts<G[K]>[P] }
  : G extends Iterable<infer F>
    ? Parts<F>[P][]
    : { -readonly [K in keyof G]: Parts<G[K]>[P] };

/** The winner of `select`: a union that `key` narrows. */
export type Selected<G> = G extends readonly unknown[]
  ? { [K in keyof G]: { key: K extends `${infer N extends number}` ? N : number; value: ValueOf<G[K]> } }[number]
  : G extends Iterable<infer F>
    ? { key: number; value: ValueOf<F> }
    : { [K in keyof G]-?: { key: K extends number ? `${K}` : K; value: ValueOf<G[K]> } }[keyof G];

export type Members = Iterable<unknown> | Readonly<Record<PropertyKey, unknown>>;

export interface Shape {
  readonly keyAt: (index: number) => PropertyKey;
  readonly rebuild: (results: unknown[]) => unknown;
}

const LIST: Shape = { keyAt: (index) => index, rebuild: (results) => results };

export function open(group: Members): [members: Iterable<unknown>, shape: Shape] {
  if (isIterable(group)) return [group, LIST];
  const record = { ...group };
  const keys = Reflect.ownKeys(record);
  // fromEntries, as assigning would turn a `__proto__` key into a prototype.
  const rebuild = (results: unknown[]): unknown => Object.fromEntries(keys.map((key, index) => [key, results[index]]));
  return [keys.map((key) => record[key]), { keyAt: (index) => keys[index]!, rebuild }];
}

export function expectMember(name: string, member: unknown): Node {
  return expectFuture(name, member, 'each member to be a Future');
}

function isGroup(value: unknown): value is Members {
  if (!value || typeof value !== 'object') return false;
  return (
    isIterable(value) ||
    (tagOf(value) === 'Object' && !hasMethod(value, '@@show') && !hasMethod(value, Symbol.asyncIterator))
  );
}

/** Checks the members of an array or a record now. Those of any other iterable are checked as a run pulls them. */
export function expectGroup(name: string, group: unknown): Members {
  if (!isGroup(group)) return refuse(name, 'an array, an iterable or a record of Futures', group);
  if (Array.isArray(group) || !isIterable(group)) for (const member of open(group)[0]) expectMember(name, member);
  return group;
}
