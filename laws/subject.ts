import * as FL from 'fantasy-land';
import fc from 'fast-check';
import Z from 'sanctuary-type-classes';
import { expectFunction, hasMethod, refuse } from '../src/core/refuse.js';
import { integers, view, type Compare } from './law.js';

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
  /** Prints a side of a law that failed. Without it, `@@show` does, or else fast-check. */
  readonly show?: ((member: M) => string | PromiseLike<string>) | undefined;
}

const ALGEBRAS = {
  map: Z.Functor,
  bimap: Z.Bifunctor,
  ap: Z.Apply,
  of: Z.Applicative,
  chain: Z.Chain,
  chainRec: Z.ChainRec,
  alt: Z.Alt,
  zero: Z.Plus,
};

export type Method = keyof typeof ALGEBRAS;

const STATICS: Method[] = ['of', 'chainRec', 'zero'];

/** The types whose methods sanctuary-type-classes supplies. They go by name, as it does, to serve any realm. */
const BUILT_IN = ['Array', 'Function', 'Object'];

const nameOf = (typeRep: unknown): string => (typeof typeRep === 'function' ? typeRep.name : '');

function supports(typeRep: object, member: unknown, method: Method): boolean {
  const isStatic = STATICS.includes(method);
  if (hasMethod(isStatic ? typeRep : member, FL[method])) return true;
  const example: unknown = isStatic ? Reflect.get(typeRep, 'prototype') : member;
  const kind = nameOf(example?.constructor ?? Object);
  // sanctuary-type-classes maps over the fields of any object, so one with no methods would obey the laws.
  const isMeant = kind !== 'Object' || nameOf(typeRep) === 'Object';
  return BUILT_IN.includes(kind) && isMeant && ALGEBRAS[method].test(example);
}

type Fn<B = unknown> = (value: never) => B;

/** What laws are written with. */
export interface Examined<M> {
  readonly arbitrary: Subject<M>['arbitrary'];
  readonly members: fc.Arbitrary<M>;
  readonly same: Compare<M>;
  readonly has: (method: Method) => boolean;
  readonly map: (f: Fn, m: M) => M;
  readonly bimap: (f: Fn, g: Fn, m: M) => M;
  readonly ap: (functions: M, m: M) => M;
  readonly of: (value: unknown) => M;
  readonly chain: (f: Fn<M>, m: M) => M;
  readonly chainRec: (
    step: (next: (n: number) => unknown, done: (value: unknown) => unknown, n: number) => M,
    initial: number,
  ) => M;
  readonly alt: (first: M, second: M) => M;
  readonly zero: () => M;
}

/** Refuses a subject that lacks one of the methods in `needs`. */
export function examine<M>(name: string, subject: Subject<M>, needs: Method[]): Examined<M> {
  if (!hasMethod(subject, 'arbitrary') || !hasMethod(subject, 'equals') || !subject.typeRep) {
    refuse(name, 'a Subject, with typeRep, arbitrary and equals', subject);
  }
  const { typeRep, arbitrary, equals, show = view } = subject;
  expectFunction(name, show);
  const members = arbitrary(integers);
  if (!hasMethod(members, 'generate')) refuse(name, "the Subject's arbitrary to return an Arbitrary", members);

  function having(method: Method, member: M): M {
    if (supports(typeRep, member, method)) return member;
    return STATICS.includes(method)
      ? refuse(name, `a typeRep with the method ${FL[method]}`, nameOf(typeRep) || typeRep)
      : refuse(name, `a value with the method ${FL[method]}`, member);
  }

  const samples = fc.sample(members, { numRuns: 20, seed: 1 });
  for (const method of needs) for (const sample of samples) having(method, sample);

  // Each call checks again, as what a method returns may lack what the samples had.
  return {
    arbitrary,
    members,
    same: async (left, right) =>
      (await equals(left, right)) ? undefined : { left: await show(left), right: await show(right) },
    has: (method) => samples.some((sample) => supports(typeRep, sample, method)),
    map: (f, m) => Z.map(f, having('map', m)),
    bimap: (f, g, m) => Z.bimap(f, g, having('bimap', m)),
    ap: (functions, m) => Z.ap(functions, having('ap', m)),
    of: (value) => Z.of(typeRep, value),
    chain: (f, m) => Z.chain(f, having('chain', m)),
    chainRec: (step, initial) => Z.chainRec(typeRep, step, initial),
    alt: (first, second) => Z.alt(having('alt', first), second),
    zero: () => Z.zero(typeRep),
  };
}
