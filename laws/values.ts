// The values that the laws put in a type.
import * as fc from 'fast-check';
import Z from 'sanctuary-type-classes';
import { functionsTo, functionsToIntegers } from './generated-functions.js';
import { integers } from './law.js';
import { contentsOf, supports, type Method } from './methods.js';
import { sample } from './sample.js';
import type { Subject } from './subject.js';

export type Fn = (value: unknown) => unknown;
export type Values = fc.Arbitrary<unknown>;
export type Generating<M> = Pick<Subject<M>, 'arbitrary'>;

/** Values of one type, and what is made of them. */
export interface Kind<M> {
  readonly values: Values;
  /** Functions that return the values. */
  readonly functions: fc.Arbitrary<Fn>;
  /** Members that hold the values. */
  readonly members: fc.Arbitrary<M>;
}

/**
 * What one case of a law is made of. In `map(f, map(g, m))`, `m` and `f` are of the case's own kind, and `g` is of the
 * kind `between`. No member holds values of two kinds, which a type-checked constructor would refuse.
 */
export interface Palette<M> extends Kind<M> {
  readonly between: Kind<M>;
  /** Whether the subject's `equals` is sure to handle the values. */
  readonly isPlain: boolean;
}

/** `plain` has the values for the cases that every run starts with. `awkward` says whether to go on to any value. */
export interface Holding {
  readonly plain: [Values, ...Values[]];
  readonly awkward: boolean;
}

const fewIntegers = fc.nat(3);
const strings = fc.string({ maxLength: 3 });

/** Whether `concat` takes members that hold these values. */
function joins<M>({ typeRep, arbitrary }: Subject<M>, values: Values): boolean {
  try {
    const pairs = sample(fc.tuple(arbitrary(values), arbitrary(values)), 20);
    return pairs.every(([a, b]) => supports(typeRep, a, 'concat') && Z.concat(a, b) !== undefined);
  } catch {
    return false;
  }
}

/** Whether `concat` is seen to leave the values as they are, as a list's does. */
function onlyMoves<M>({ typeRep, arbitrary }: Subject<M>): boolean {
  const members = arbitrary(fc.constantFrom('a', 'b', 'c', 'd'));
  const contents = sample(fc.tuple(members, members), 20).flatMap(([a, b]) => contentsOf(typeRep, Z.concat(a, b)));
  return contents.length > 0 && contents.every((value) => typeof value === 'string' && value.length === 1);
}

function forConcat<M>(subject: Subject<M>): Holding {
  if (!joins(subject, integers)) return { plain: [joins(subject, strings) ? strings : integers], awkward: false };
  const isContainer = sample(subject.arbitrary(integers), 1).every((m) => supports(subject.typeRep, m, 'map'));
  if (!isContainer || !joins(subject, strings)) return { plain: [integers], awkward: false };
  // A lazy container may join what it holds only when it is run, so it gets Semigroups.
  return { plain: [strings], awkward: onlyMoves(subject) };
}

/** The values that suit laws about these methods. */
export function holdingFor<M>(subject: Subject<M>, methods: Method[]): Holding {
  if (subject.values) return { plain: [subject.values], awkward: false };
  // These laws say something only when two members are equal or close, so most cases draw on few values.
  if (methods.includes('equals')) return { plain: [integers, fewIntegers, fewIntegers, fewIntegers], awkward: false };
  return methods.includes('concat') ? forConcat(subject) : { plain: [integers], awkward: true };
}

export function kindOf<M>(values: Values, members: fc.Arbitrary<M>): Kind<M> {
  return { values, functions: values === integers ? functionsToIntegers : functionsTo(values), members };
}

export function plainPalette<M>({ arbitrary }: Generating<M>, values: Values): Palette<M> {
  const kind = kindOf(values, arbitrary(values));
  return { ...kind, between: kind, isPlain: true };
}
