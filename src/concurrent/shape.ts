// What a group of Futures may look like, and how its results are put back in that shape.
import type { Node } from '../core/node.js';
import { hasMethod, tagOf } from '../core/probe.js';
import { expectFuture, refuse } from '../core/refuse.js';
import type { Settled } from '../core/state.js';
import type { AnyFuture, ReasonOf, ValueOf } from '../core/types.js';
import { isIterable } from '../streams/items.js';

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

/** The keys of a group that is a record. */
export type Keys = PropertyKey[] | undefined;

/** A record as one run sees it. */
export function open(group: object): { members: unknown[]; keys: PropertyKey[] } {
  const record: Record<PropertyKey, unknown> = { ...group };
  const keys = Reflect.ownKeys(record);
  return { members: keys.map((key) => record[key]), keys };
}

export function reshape(results: unknown[], keys: Keys): unknown {
  // fromEntries, as assigning would turn a `__proto__` key into a prototype.
  return keys ? Object.fromEntries(keys.map((key, index) => [key, results[index]])) : results;
}

export function expectMember(name: string, member: unknown): Node {
  return expectFuture(name, member, 'each member to be a Future');
}

function isRecord(value: unknown): value is object {
  return tagOf(value) === 'Object' && !hasMethod(value, '@@show') && !hasMethod(value, Symbol.asyncIterator);
}

/** Checks the members of an array or a record now. Those of any other iterable are checked as a run pulls them. */
export function expectGroup(name: string, group: unknown): object {
  if (typeof group === 'object' && isIterable(group)) {
    if (Array.isArray(group)) for (const member of group) expectMember(name, member);
    return group;
  }
  if (!isRecord(group)) return refuse(name, 'an array, an iterable or a record of Futures', group);
  for (const member of open(group).members) expectMember(name, member);
  return group;
}
