import fc from 'fast-check';
import { hasMethod } from '../src/core/refuse.js';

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
  readonly property: fc.IAsyncProperty<[unknown]>;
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

/** The law that, for all inputs, the two things that `sides` builds are the same. `text` says so to the reader. */
export function equation<Inputs extends object, M>(
  name: string,
  text: string,
  compare: Compare<M>,
  inputs: { [K in keyof Inputs]: fc.Arbitrary<Inputs[K]> },
  sides: (inputs: Inputs) => [left: M, right: M],
): Law {
  function report(given: Inputs, ...findings: string[]): string {
    const named = Object.entries(given).map(([key, value]) => `${key} = ${view(value)}`);
    return [`The law "${name}" does not hold:`, text, ...named, ...findings].join('\n  ');
  }

  async function check(given: Inputs): Promise<void> {
    let difference: Difference | undefined;
    try {
      difference = await compare(...sides(given));
    } catch (cause) {
      throw new Error(report(given, `threw: ${cause instanceof Error ? String(cause) : view(cause)}`), { cause });
    }
    if (!difference) return;
    const { left, right, when } = difference;
    throw new Error(report(given, ...(when ? [when] : []), `left:  ${left}`, `right: ${right}`));
  }

  const generated: fc.Arbitrary<unknown> = fc.record<Inputs>(inputs, { noNullPrototype: true });
  // Cast: the inputs' type is dropped above, so that all laws are of one type.
  return { name, property: fc.asyncProperty(generated, (given) => check(given as Inputs)) };
}

export const integers: fc.Arbitrary<number> = fc.integer({ min: -1000, max: 1000 });

/** Pure functions of one argument. Each prints as the calls that it has had: `{1 => 5, 2 => 0}`. */
export function functionsTo<A>(results: fc.Arbitrary<A>): fc.Arbitrary<(value: unknown) => A> {
  return fc.func<[unknown], A>(results).map((f) => {
    const calls = new Map<unknown, A>();
    const print = (): string => `{${[...calls].map(([x, y]) => `${view(x)} => ${view(y)}`).join(', ')}}`;
    const recording = (value: unknown): A => {
      const result = f(value);
      calls.set(value, result);
      return result;
    };
    // A foreign `@@show` prints a function by its `toString`.
    return printedAs(Object.assign(recording, { toString: print }), print);
  });
}
