import type * as fc from 'fast-check';
import { expectFunction, hasMethod, refuse } from '../src/core/refuse.js';
import { integers } from './law.js';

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
