// The laws of applying functions that are held in members.
import { examine } from '../examine.js';
import type { Law } from '../law.js';
import type { Subject } from '../subject.js';
import type { Fn } from '../values.js';
import { after, identity } from './functions.js';

/**
 * Composition of `ap`.
 *
 * @example
 * import fc from 'fast-check';
 * import { applyLaws, parSubject } from 'lawful-future/laws';
 *
 * const laws = applyLaws(parSubject);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Apply composition']
 */
export function applyLaws<M>(subject: Subject<M>): Law[] {
  const { arbitrary, law, ap, map } = examine('applyLaws', subject, ['ap', 'map']);
  return [
    law(
      'Apply composition',
      'ap(ap(map(compose, a), u), m) = ap(a, ap(u, m))',
      ({ members, functions, between }) => ({ a: arbitrary(functions), u: arbitrary(between.functions), m: members }),
      ({ a, u, m }) => [ap(ap(map(after, a), u), m), ap(a, ap(u, m))],
    ),
  ];
}

/**
 * Identity, homomorphism and interchange of `of` and `ap`.
 *
 * @example
 * import fc from 'fast-check';
 * import { applicativeLaws, parSubject } from 'lawful-future/laws';
 *
 * const laws = applicativeLaws(parSubject);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Applicative identity', 'Applicative homomorphism', 'Applicative interchange']
 */
export function applicativeLaws<M>(subject: Subject<M>): Law[] {
  const { arbitrary, law, ap, of } = examine('applicativeLaws', subject, ['ap', 'of']);
  const applyTo = (x: unknown) => (f: Fn) => f(x);
  return [
    law(
      'Applicative identity',
      'ap(of(identity), m) = m',
      ({ members }) => ({ m: members }),
      ({ m }) => [ap(of(identity), m), m],
    ),
    law(
      'Applicative homomorphism',
      'ap(of(f), of(x)) = of(f(x))',
      ({ values, between }) => ({ f: between.functions, x: values }),
      ({ f, x }) => [ap(of(f), of(x)), of(f(x))],
    ),
    law(
      'Applicative interchange',
      'ap(u, of(x)) = ap(of(f => f(x)), u)',
      ({ values, between }) => ({ u: arbitrary(between.functions), x: values }),
      ({ u, x }) => [ap(u, of(x)), ap(of(applyTo(x)), u)],
    ),
  ];
}
