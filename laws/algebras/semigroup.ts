// The laws of joining members.
import { examine } from '../examine.js';
import type { Law } from '../law.js';
import type { Subject } from '../subject.js';

/**
 * Associativity of `concat`.
 *
 * @example
 * import fc from 'fast-check';
 * import { semigroupLaws } from 'lawful-future/laws';
 *
 * const strings = { typeRep: String, arbitrary: () => fc.string(), equals: Object.is };
 * const laws = semigroupLaws(strings);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Semigroup associativity']
 */
export function semigroupLaws<M>(subject: Subject<M>): Law[] {
  const { law, concat } = examine('semigroupLaws', subject, ['concat']);
  return [
    law(
      'Semigroup associativity',
      'concat(concat(a, b), c) = concat(a, concat(b, c))',
      ({ members }) => ({ a: members, b: members, c: members }),
      ({ a, b, c }) => [concat(concat(a, b), c), concat(a, concat(b, c))],
    ),
  ];
}

/**
 * Left and right identity of `empty`.
 *
 * @example
 * import fc from 'fast-check';
 * import { monoidLaws } from 'lawful-future/laws';
 *
 * const strings = { typeRep: String, arbitrary: () => fc.string(), equals: Object.is };
 * const laws = monoidLaws(strings);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Monoid left identity', 'Monoid right identity']
 */
export function monoidLaws<M>(subject: Subject<M>): Law[] {
  const { law, empty, concat } = examine('monoidLaws', subject, ['empty', 'concat']);
  return [
    law(
      'Monoid left identity',
      'concat(empty(), m) = m',
      ({ members }) => ({ m: members }),
      ({ m }) => [concat(empty(), m), m],
    ),
    law(
      'Monoid right identity',
      'concat(m, empty()) = m',
      ({ members }) => ({ m: members }),
      ({ m }) => [concat(m, empty()), m],
    ),
  ];
}

/**
 * That `invert` gives a left and a right inverse.
 *
 * @example
 * import fc from 'fast-check';
 * import { groupLaws } from 'lawful-future/laws';
 *
 * class Sum {
 *   constructor(readonly n: number) {}
 *   static 'fantasy-land/empty' = () => new Sum(0);
 *   'fantasy-land/concat' = (other: Sum): Sum => new Sum(this.n + other.n);
 *   'fantasy-land/invert' = (): Sum => new Sum(-this.n);
 * }
 * const sums = {
 *   typeRep: Sum,
 *   arbitrary: () => fc.integer().map((n) => new Sum(n)),
 *   equals: (a: Sum, b: Sum) => a.n === b.n,
 * };
 * const laws = groupLaws(sums);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Group left inverse', 'Group right inverse']
 */
export function groupLaws<M>(subject: Subject<M>): Law[] {
  const { law, invert, empty, concat } = examine('groupLaws', subject, ['invert', 'empty', 'concat']);
  return [
    law(
      'Group left inverse',
      'concat(invert(m), m) = empty()',
      ({ members }) => ({ m: members }),
      ({ m }) => [concat(invert(m), m), empty()],
    ),
    law(
      'Group right inverse',
      'concat(m, invert(m)) = empty()',
      ({ members }) => ({ m: members }),
      ({ m }) => [concat(m, invert(m)), empty()],
    ),
  ];
}
