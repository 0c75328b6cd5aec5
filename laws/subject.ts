import type * as fc from 'fast-check';
import { expectFunction, hasMethod, refuse } from '../src/core/refuse.js';
import { integers } from './law.js';

/**
 * A type under test. `M` stands for it whatever it holds, as TypeScript has no type for "`M` of `A`".
 *
 * The laws call it through sanctuary-type-classes, which calls a static such as `fantasy-land/of` without a `this`. A
 * subject that lacks a method is refused: `map` will not do for `fantasy-land/map`. Only arrays, functions, strings,
 * numbers, booleans, dates and, with `Object` as `typeRep`, plain objects need none.
 *
 * Each run checks a case with plain values, and up to two with awkward ones, such as `null`. A member holds values of
 * one kind, so type-checked constructors work. An awkward case is passed over if `equals` cannot find a side the same
 * as itself, as with `===` and `NaN`. The laws of `ap` and `chainRec` also put functions and steps in a member, whatever
 * `values` is.
 *
 * Without `values`, Setoid and Ord get integers, mostly from 0 to 3, so that members are often equal. Semigroup, Monoid
 * and Group get strings for a Functor, or where `concat` takes no integers, and otherwise integers. A list, whose
 * `concat` only moves values, gets every kind.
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
  /** Generates members of the type that hold the given values. What a Bifunctor's other side holds is yours to choose. */
  readonly arbitrary: (values: fc.Arbitrary<unknown>) => fc.Arbitrary<M>;
  /** The values that the type is meant to hold, if that is not every value. Generated functions return them too. */
  readonly values?: fc.Arbitrary<unknown> | undefined;
  /** Whether two members count as the same. It also tells whether a method has changed a member that it was given. */
  readonly equals: (left: M, right: M) => boolean | PromiseLike<boolean>;
  /** Prints each member in the report of a law that failed. Without it, `@@show` does, or else fast-check. */
  readonly show?: ((member: M) => string | PromiseLike<string>) | undefined;
}

export function expectSubject<M>(name: string, subject: Subject<M>): void {
  if (!hasMethod(subject, 'arbitrary') || !hasMethod(subject, 'equals') || !subject.typeRep) {
    refuse(name, 'a Subject, with typeRep, arbitrary and equals', subject);
  }
  const { arbitrary, show, values = integers } = subject;
  if (show !== undefined) expectFunction(name, show);
  if (!hasMethod(values, 'generate')) refuse(name, "the Subject's values to be an Arbitrary", values);
  const members = arbitrary(values);
  if (!hasMethod(members, 'generate')) refuse(name, "the Subject's arbitrary to return an Arbitrary", members);
}
