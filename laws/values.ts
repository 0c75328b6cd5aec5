// The values that the laws put in a type.
import * as fc from 'fast-check';
import Z from 'sanctuary-type-classes';
import { functionsTo, integers, printedAs, recorded } from './law.js';
import { contentsOf, supports, type Method } from './methods.js';
import { sample } from './sample.js';
import type { Subject } from './subject.js';

export type Fn = (value: unknown) => unknown;
type Values = fc.Arbitrary<unknown>;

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
}

/** `plain` has the values for the cases that every run starts with. `awkward` says whether to go on to any value. */
export interface Holding {
  readonly plain: [Values, ...Values[]];
  readonly awkward: boolean;
}

const fewIntegers = fc.nat(3);
const strings = fc.string({ maxLength: 3 });

/** The second sort tells nearly any two inputs apart. The first has few results, and shrinks well. */
export const functionsToIntegers: fc.Arbitrary<(value: unknown) => number> = fc.oneof(
  { withCrossShrink: true },
  functionsTo(integers),
  fc.nat().map((seed) => recorded((text) => fc.hash(`${seed} ${text}`) % 1000)),
);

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

const thenable = (n: number): object =>
  printedAs({ then: (resolve: (value: number) => unknown) => resolve(n) }, () => `thenable(${n})`);
const promised = (n: number): object => printedAs(Promise.resolve(n), () => `Promise.resolve(${n})`);

// What a container is tempted to treat specially. Each is made once, so that an `equals` may compare it with `===`.
const COMMON = [[null], [undefined], [false], [''], [0, NaN], [[], [1], [1, 2]], [1, 2].map(thenable)];
const PROMISES = [1, 2].map(promised);

/** Whether the subject's `arbitrary` takes these values. It may throw, or filter them out for ever. */
function generates<M>({ arbitrary }: Subject<M>, pool: unknown[]): boolean {
  let draws = 0;
  const limited = fc.constantFrom(...pool).map((value) => {
    if (++draws > 2000) throw new RangeError('No value is accepted.');
    return value;
  });
  try {
    sample(arbitrary(limited), 10);
    return true;
  } catch {
    return false;
  }
}

function kindOf<M>({ arbitrary }: Subject<M>, values: Values): Kind<M> {
  const functions = values === integers ? functionsToIntegers : functionsTo(values);
  return { values, functions, members: arbitrary(values) };
}

export function plainPalette<M>(subject: Subject<M>, values: Values): Palette<M> {
  const kind = kindOf(subject, values);
  return { ...kind, between: kind };
}

/** Each awkward kind at the ends of a law, and in its middle. Plain values are in the other place, to show what is lost. */
export function awkwardPalettes<M>(subject: Subject<M>, values: Values): Palette<M>[] {
  const plain = kindOf(subject, values);
  // A type-checked constructor may not have been told of these two, and that breaks no law.
  const others = [PROMISES, sample(plain.members, 6)].filter((pool) => generates(subject, pool));
  return [...COMMON, ...others].flatMap((pool) => {
    const awkward = fc.constantFrom<unknown>(...pool);
    // What `arbitrary` will not put in a member, a function can still return.
    const kind = generates(subject, pool)
      ? kindOf(subject, awkward)
      : { ...plain, values: awkward, functions: functionsTo(awkward) };
    return [
      { ...kind, between: plain },
      { ...plain, between: kind },
    ];
  });
}
