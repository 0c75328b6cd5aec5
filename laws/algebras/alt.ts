// The laws of choosing between members.
import { examine } from '../examine.js';
import type { Law } from '../law.js';
import type { Subject } from '../subject.js';

/**
 * Associativity and distributivity of `alt`.
 *
 * @example
 * import fc from 'fast-check';
 * import { altLaws, futureSubject } from 'lawful-future/laws';
 *
 * const laws = altLaws(futureSubject);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Alt associativity', 'Alt distributivity']
 */
export function altLaws<M>(subject: Subject<M>): Law[] {
  const { law, alt, map } = examine('altLaws', subject, ['alt', 'map']);
  return [
    law(
      'Alt associativity',
      'alt(alt(a, b), c) = alt(a, alt(b, c))',
      ({ members }) => ({ a: members, b: members, c: members }),
      ({ a, b, c }) => [alt(alt(a, b), c), alt(a, alt(b, c))],
    ),
    law(
      'Alt distributivity',
      'map(f, alt(a, b)) = alt(map(f, a), map(f, b))',
      ({ members, between }) => ({ a: members, b: members, f: between.functions }),
      ({ a, b, f }) => [map(f, alt(a, b)), alt(map(f, a), map(f, b))],
    ),
  ];
}

/**
 * Left and right identity, and annihilation, of `zero`.
 *
 * @example
 * import fc from 'fast-check';
 * import { parSubject, plusLaws } from 'lawful-future/laws';
 *
 * const laws = plusLaws(parSubject);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Plus left identity', 'Plus right identity', 'Plus annihilation']
 */
export function plusLaws<M>(subject: Subject<M>): Law[] {
  const { law, zero, alt, map } = examine('plusLaws', subject, ['zero', 'alt', 'map']);
  return [
    law(
      'Plus left identity',
      'alt(zero(), m) = m',
      ({ members }) => ({ m: members }),
      ({ m }) => [alt(zero(), m), m],
    ),
    law(
      'Plus right identity',
      'alt(m, zero()) = m',
      ({ members }) => ({ m: members }),
      ({ m }) => [alt(m, zero()), m],
    ),
    law(
      'Plus annihilation',
      'map(f, zero()) = zero()',
      ({ functions }) => ({ f: functions }),
      ({ f }) => [map(f, zero()), zero()],
    ),
  ];
}

/**
 * Distributivity and annihilation of `ap`. Alternative has no method of its own, so `lawsOf` leaves these out.
 *
 * @example
 * import fc from 'fast-check';
 * import { alternativeLaws, type Subject } from 'lawful-future/laws';
 *
 * const arrays: Subject<unknown[]> = {
 *   typeRep: Array,
 *   arbitrary: (values) => fc.array(values, { maxLength: 3 }),
 *   equals: (left, right) => fc.stringify(left) === fc.stringify(right),
 * };
 * const laws = alternativeLaws(arrays);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Alternative distributivity', 'Alternative annihilation']
 */
export function alternativeLaws<M>(subject: Subject<M>): Law[] {
  const { arbitrary, law, ap, alt, zero } = examine('alternativeLaws', subject, ['ap', 'alt', 'zero']);
  return [
    law(
      'Alternative distributivity',
      'ap(alt(u, v), m) = alt(ap(u, m), ap(v, m))',
      ({ members, between }) => ({ u: arbitrary(between.functions), v: arbitrary(between.functions), m: members }),
      ({ u, v, m }) => [ap(alt(u, v), m), alt(ap(u, m), ap(v, m))],
    ),
    law(
      'Alternative annihilation',
      'ap(zero(), m) = zero()',
      ({ members }) => ({ m: members }),
      ({ m }) => [ap(zero(), m), zero()],
    ),
  ];
}
