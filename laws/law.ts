import * as fc from 'fast-check';
import Z from 'sanctuary-type-classes';
import { hasMethod } from '../src/core/refuse.js';
import { expectPeers } from './peers.js';

// Every file that builds an Arbitrary as it loads imports this one, so the check comes first.
expectPeers(fc, Z);

/**
 * A named property, for `await fc.assert(law.property)`.
 *
 * @example
 * import fc from 'fast-check';
 * import { chainLaws, futureSubject, type Law } from 'lawful-future/laws';
 *
 * const law: Law = chainLaws(futureSubject)[0]!;
 * [law.name, (await fc.check(law.property)).failed]; // => ['Chain associativity', false]
 */
export interface Law {
  readonly name: string;
  // fast-check 4 and 5 have different names for this type.
  readonly property: Omit<ReturnType<typeof fc.asyncProperty<[unknown]>>, 'beforeEach' | 'afterEach'>;
}

/** How two unequal sides print, and under what condition they differ. */
export interface Difference {
  readonly left: string;
  readonly right: string;
  readonly when?: string;
}

/** Gives nothing if the two are the same. */
export type Compare<M> = (left: M, right: M) => Promise<Difference | undefined>;

export function view(value: unknown): string {
  return hasMethod(value, '@@show') && !fc.hasToStringMethod(value) ? String(value['@@show']()) : fc.stringify(value);
}

/** Sets how a generated value prints in a counterexample. */
export function printedAs<T extends object>(value: T, print: () => string): T {
  return Object.assign(value, { [fc.toStringMethod]: print });
}

/** `Z.equals` is right only of Setoids: version 13 finds any two Maps or BigInts equal, and 12 not even one with itself. */
export const sameValue = (a: unknown, b: unknown): boolean => Object.is(a, b) || (Z.Setoid.test(a) && Z.equals(a, b));

/** For the laws whose sides are plain values, and not members of the type. */
export const compareValues: Compare<unknown> = (left, right) =>
  Promise.resolve(sameValue(left, right) ? undefined : { left: view(left), right: view(right) });

export const integers: fc.Arbitrary<number> = fc.integer({ min: -1000, max: 1000 });
