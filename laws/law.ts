import fc from 'fast-check';
import { hasMethod, refuse } from '../src/core/refuse.js';

/**
 * A type under test. `M` stands for it whatever it holds, as TypeScript has no type for "`M` of `A`".
 *
 * @example
 * import fc from 'fast-check';
 * import { monadLaws, type Subject } from 'lawful-future/laws';
 *
 * const arrays: Subject<unknown[]> = {
 *   typeRep: Array,
 *   arbitrary: (values) => fc.array(values, { maxLength: 3 }),
 *   equals: (left, right) => fc.stringify(left) === fc.stringify(right),
 * };
 * (await fc.check(monadLaws(arrays)[0]!.property)).failed; // => false
 */
export interface Subject<M> {
  /** The type representative, which has `fantasy-land/of` and the other statics. */
  readonly typeRep: object;
  /** Generates members of the type that hold the given values. A Bifunctor's other side holds integers. */
  readonly arbitrary: (values: fc.Arbitrary<unknown>) => fc.Arbitrary<M>;
  /** Whether two members count as the same. */
  readonly equals: (left: M, right: M) => boolean | PromiseLike<boolean>;
}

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

export function expectSubject<M>(name: string, subject: Subject<M>): Subject<M> {
  return hasMethod(subject, 'arbitrary') && hasMethod(subject, 'equals') && subject.typeRep
    ? subject
    : refuse(name, 'a Subject, with typeRep, arbitrary and equals', subject);
}

/** The law that, for all inputs, the two things that `sides` builds are the same. */
export function equation<Inputs extends unknown[], M>(
  name: string,
  equals: (left: M, right: M) => boolean | PromiseLike<boolean>,
  inputs: { [K in keyof Inputs]: fc.Arbitrary<Inputs[K]> },
  sides: (...inputs: Inputs) => [left: M, right: M],
): Law {
  const generated: fc.Arbitrary<unknown> = fc.tuple<Inputs>(...inputs);
  // Cast: the inputs' type is dropped above, so that all laws are of one type.
  return {
    name,
    property: fc.asyncProperty(generated, async (given) => !!(await equals(...sides(...(given as Inputs))))),
  };
}

export const integers: fc.Arbitrary<number> = fc.integer({ min: -1000, max: 1000 });

/** Pure functions of one argument. */
export function functionsTo<A>(results: fc.Arbitrary<A>): fc.Arbitrary<(value: unknown) => A> {
  return fc.func<[unknown], A>(results);
}
