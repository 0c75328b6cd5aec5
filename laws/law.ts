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

/** An Arbitrary for each of a law's named inputs. */
export type Arbitraries<Inputs> = { [K in keyof Inputs]: fc.Arbitrary<Inputs[K]> };

export type Sides<Inputs, M> = (inputs: Inputs) => [left: M, right: M];

export const recordOf = <Inputs>(inputs: Arbitraries<Inputs>): fc.Arbitrary<Inputs> =>
  fc.record<Inputs>(inputs, { noNullPrototype: true });

/** Makes the check of one case, which rejects with a report if the sides differ. */
export function checking<Inputs extends object, M>(
  name: string,
  text: string,
  compare: Compare<M>,
  sides: Sides<Inputs, M>,
): (given: Inputs) => Promise<void> {
  function report(given: Inputs, ...findings: string[]): string {
    const named = Object.entries(given).map(([key, value]) => `${key} = ${view(value)}`);
    return [`The law "${name}" does not hold:`, text, ...named, ...findings].join('\n  ');
  }

  return async (given) => {
    let difference: Difference | undefined;
    try {
      difference = await compare(...sides(given));
    } catch (cause) {
      throw new Error(report(given, `threw: ${cause instanceof Error ? String(cause) : view(cause)}`), { cause });
    }
    if (!difference) return;
    const { left, right, when } = difference;
    throw new Error(report(given, ...(when ? [when] : []), `left:  ${left}`, `right: ${right}`));
  };
}

export function forAll<T>(name: string, generated: fc.Arbitrary<T>, check: (given: T) => Promise<void>): Law {
  // Cast: the inputs' type is dropped, so that all laws are of one type.
  return { name, property: fc.asyncProperty<[unknown]>(generated, (given) => check(given as T)) };
}

/** The law that, for all inputs, the two things that `sides` builds are the same. `text` says so to the reader. */
export function equation<Inputs extends object, M>(
  name: string,
  text: string,
  compare: Compare<M>,
  inputs: Arbitraries<Inputs>,
  sides: Sides<Inputs, M>,
): Law {
  return forAll(name, recordOf(inputs), checking(name, text, compare, sides));
}

export const integers: fc.Arbitrary<number> = fc.integer({ min: -1000, max: 1000 });

/** A pure function that answers by how its argument prints. It prints as the calls that it has had: `{1 => 5, 2 => 0}`. */
export function recorded<A>(answer: (text: string) => A): (value: unknown) => A {
  // The first text is kept, as a lazy value may print differently once it has been forced.
  const calls = new Map<unknown, { text: string; result: A }>();
  const print = (): string => `{${[...calls].map(([x, { result }]) => `${view(x)} => ${view(result)}`).join(', ')}}`;
  const recording = (value: unknown): A => {
    const text = calls.get(value)?.text ?? fc.stringify(value);
    const result = answer(text);
    calls.set(value, { text, result });
    return result;
  };
  // A foreign `@@show` prints a function by its `toString`.
  return printedAs(Object.assign(recording, { toString: print }), print);
}

/** Pure functions of one argument. */
export function functionsTo<A>(results: fc.Arbitrary<A>): fc.Arbitrary<(value: unknown) => A> {
  return fc.func<[string], A>(results).map(recorded);
}
