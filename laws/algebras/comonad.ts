// The laws of computing from a whole member.
import { examine } from '../examine.js';
import { compareValues, type Law } from '../law.js';
import { contentsOf } from '../methods.js';
import type { Subject } from '../subject.js';
import type { Fn } from '../values.js';

/** Makes `f` a function of what a member holds. How it prints will not do, as equal members may print differently. */
function reading<M>({ typeRep }: Subject<M>, f: Fn): (m: M) => unknown {
  return (m) => f(contentsOf(typeRep, m));
}

/**
 * Associativity of `extend`.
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
  const { law, extend } = examine('extendLaws', subject, ['extend']);
  return [
    law(
      'Extend associativity',
      'extend(f, extend(g, m)) = extend(w => f(extend(g, w)), m)',
      ({ members, functions, between }) => ({ m: members, f: functions, g: between.functions }),
      ({ m, f, g }) => {
        const [outer, inner] = [reading(subject, f), reading(subject, g)];
        return [extend(outer, extend(inner, m)), extend((w) => outer(extend(inner, w)), m)];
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
  const { law, lawBy, extract, extend } = examine('comonadLaws', subject, ['extract', 'extend']);
  const holds = lawBy(compareValues);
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
      ({ members, between }) => ({ m: members, f: between.functions }),
      ({ m, f }) => [extract(extend(reading(subject, f), m)), reading(subject, f)(m)],
    ),
  ];
}
