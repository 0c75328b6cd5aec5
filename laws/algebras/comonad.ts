// The laws of computing from a whole member.
import * as fc from 'fast-check';
import { examine } from '../examine.js';
import { compareValues, printedAs, type Compare, type Law } from '../law.js';
import { contentsOf } from '../methods.js';
import type { Subject } from '../subject.js';
import type { Fn } from '../values.js';

/** Makes `f` a function of what a member holds. How it prints will not do, as equal members may print differently. */
function reading<M>({ typeRep }: Subject<M>, f: Fn): (m: M) => unknown {
  return (m) => f(contentsOf(typeRep, m));
}

/**
 * Stands for the `f` that keeps the whole member, such as an Env's context too. The subject's `equals` then compares
 * what `f` was handed on each side. So this `f` tells apart all that `equals` does, even if that answers later.
 */
const WHOLE: Fn = printedAs(
  (member: unknown) => member,
  () => 'w => w',
);

const orWhole = (functions: fc.Arbitrary<Fn>, isPlain: boolean): fc.Arbitrary<Fn> =>
  isPlain ? fc.oneof(functions, fc.constant(WHOLE)) : functions;

/** Members that an `f` was handed. */
class Handed<M> {
  constructor(readonly members: M[]) {}
}

/** The members that reach the values of a side from its `f`. A type that will not hold them shows none. */
function handedTo<M>(valuesWith: (f: (m: M) => Handed<M>) => unknown[]): Handed<M> {
  try {
    const values = valuesWith((m) => new Handed([m]));
    return new Handed(values.flatMap((value) => (value instanceof Handed ? (value as Handed<M>).members : [])));
  } catch {
    return new Handed([]);
  }
}

/** Compares handed members by `same`, place by place, and other sides by `compare`. */
function orHanded<M, T>(same: Compare<M>, compare: Compare<T>): Compare<T | Handed<M>> {
  return async (left, right) => {
    // Cast: the two sides of a case are of one sort.
    if (!(left instanceof Handed && right instanceof Handed)) return compare(left as T, right as T);
    if (left.members.length !== right.members.length) return undefined;
    for (const [place, member] of left.members.entries()) {
      const difference = await same(member, right.members[place]!);
      if (difference) return { ...difference, when: 'with these members handed to f' };
    }
    return undefined;
  };
}

/**
 * Associativity of `extend`. Its functions read a member through `reduce`, `extract` or a `map` that is not lazy. For a
 * type with none of those they are constant, and the law proves less.
 *
 * @example
 * import fc from 'fast-check';
 * import { extendLaws, type Subject } from 'lawful-future/laws';
 *
 * const arrays: Subject<unknown[]> = {
 *   typeRep: Array,
 *   arbitrary: (values) => fc.array(values, { maxLength: 3 }),
 *   equals: (left, right) => fc.stringify(left) === fc.stringify(right),
 * };
 * const laws = extendLaws(arrays);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Extend associativity']
 */
export function extendLaws<M>(subject: Subject<M>): Law[] {
  const { same, lawBy, extend } = examine('extendLaws', subject, ['extend']);
  const holds = lawBy(orHanded(same, same));
  const handedIn = (side: (f: (m: M) => unknown) => M) => handedTo<M>((f) => contentsOf(subject.typeRep, side(f)));
  return [
    holds(
      'Extend associativity',
      'extend(f, extend(g, m)) = extend(w => f(extend(g, w)), m)',
      ({ members, functions, between, isPlain }) => ({
        m: members,
        f: orWhole(functions, isPlain),
        g: between.functions,
      }),
      ({ m, f, g }) => {
        const inner = reading(subject, g);
        const left = (outer: (w: M) => unknown): M => extend(outer, extend(inner, m));
        const right = (outer: (w: M) => unknown): M => extend((w) => outer(extend(inner, w)), m);
        return f === WHOLE
          ? [handedIn(left), handedIn(right)]
          : [left(reading(subject, f)), right(reading(subject, f))];
      },
    ),
  ];
}

/**
 * Left and right identity of `extract`.
 *
 * @example
 * import fc from 'fast-check';
 * import { comonadLaws, type Subject } from 'lawful-future/laws';
 *
 * class Box {
 *   constructor(readonly value: unknown) {}
 *   'fantasy-land/extend' = (f: (box: Box) => unknown): Box => new Box(f(this));
 *   'fantasy-land/extract' = () => this.value;
 * }
 * const boxes: Subject<Box> = {
 *   typeRep: Box,
 *   arbitrary: (values) => values.map((value) => new Box(value)),
 *   equals: (a, b) => Object.is(a.value, b.value),
 * };
 * const laws = comonadLaws(boxes);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Comonad left identity', 'Comonad right identity']
 */
export function comonadLaws<M>(subject: Subject<M>): Law[] {
  const { same, law, lawBy, extract, extend } = examine('comonadLaws', subject, ['extract', 'extend']);
  const holds = lawBy(orHanded(same, compareValues));
  return [
    law(
      'Comonad left identity',
      'extend(extract, m) = m',
      ({ members }) => ({ m: members }),
      ({ m }) => [extend(extract, m), m],
    ),
    holds(
      'Comonad right identity',
      'extract(extend(f, m)) = f(m)',
      ({ members, between, isPlain }) => ({ m: members, f: orWhole(between.functions, isPlain) }),
      ({ m, f }) =>
        f === WHOLE
          ? [handedTo<M>((whole) => [extract(extend(whole, m))]), new Handed([m])]
          : [extract(extend(reading(subject, f), m)), reading(subject, f)(m)],
    ),
  ];
}
