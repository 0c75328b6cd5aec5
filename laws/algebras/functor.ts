// The laws of mapping.
import { examine } from '../examine.js';
import type { Law } from '../law.js';
import type { Subject } from '../subject.js';
import { after, identity } from './functions.js';

/**
 * Identity and composition of `map`.
 *
 * @example
 * import { functorLaws, futureSubject } from 'lawful-future/laws';
 *
 * functorLaws(futureSubject).map((law) => law.name); // => ['Functor identity', 'Functor composition']
 */
export function functorLaws<M>(subject: Subject<M>): Law[] {
  const { law, map } = examine('functorLaws', subject, ['map']);
  return [
    law(
      'Functor identity',
      'map(identity, m) = m',
      ({ members }) => ({ m: members }),
      ({ m }) => [map(identity, m), m],
    ),
    law(
      'Functor composition',
      'map(x => f(g(x)), m) = map(f, map(g, m))',
      ({ members, functions, between }) => ({ m: members, f: functions, g: between.functions }),
      ({ m, f, g }) => [map(after(f)(g), m), map(f, map(g, m))],
    ),
  ];
}

/**
 * Identity and composition of `contramap`.
 *
 * @example
 * import fc from 'fast-check';
 * import { contravariantLaws, type Subject } from 'lawful-future/laws';
 *
 * const functions: Subject<(input: unknown) => unknown> = {
 *   typeRep: Function,
 *   arbitrary: (values) => fc.func(values),
 *   equals: (f, g) => [0, 1, 2].every((input) => Object.is(f(input), g(input))),
 * };
 * const laws = contravariantLaws(functions);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Contravariant identity', 'Contravariant composition']
 */
export function contravariantLaws<M>(subject: Subject<M>): Law[] {
  const { law, contramap } = examine('contravariantLaws', subject, ['contramap']);
  return [
    law(
      'Contravariant identity',
      'contramap(identity, m) = m',
      ({ members }) => ({ m: members }),
      ({ m }) => [contramap(identity, m), m],
    ),
    law(
      'Contravariant composition',
      'contramap(x => f(g(x)), m) = contramap(g, contramap(f, m))',
      ({ members, functions, between }) => ({ m: members, f: functions, g: between.functions }),
      ({ m, f, g }) => [contramap(after(f)(g), m), contramap(g, contramap(f, m))],
    ),
  ];
}

/**
 * Identity and composition of `bimap`.
 *
 * @example
 * import fc from 'fast-check';
 * import { bifunctorLaws, futureSubject } from 'lawful-future/laws';
 *
 * const laws = bifunctorLaws(futureSubject);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Bifunctor identity', 'Bifunctor composition']
 */
export function bifunctorLaws<M>(subject: Subject<M>): Law[] {
  const { law, bimap } = examine('bifunctorLaws', subject, ['bimap']);
  return [
    law(
      'Bifunctor identity',
      'bimap(identity, identity, m) = m',
      ({ members }) => ({ m: members }),
      ({ m }) => [bimap(identity, identity, m), m],
    ),
    law(
      'Bifunctor composition',
      'bimap(x => f(g(x)), x => h(i(x)), m) = bimap(f, h, bimap(g, i, m))',
      ({ members, functions, between }) => ({
        m: members,
        f: functions,
        g: between.functions,
        h: functions,
        i: between.functions,
      }),
      ({ m, f, g, h, i }) => [bimap(after(f)(g), after(h)(i), m), bimap(f, h, bimap(g, i, m))],
    ),
  ];
}

/**
 * Identity and composition of `promap`.
 *
 * @example
 * import fc from 'fast-check';
 * import { profunctorLaws, type Subject } from 'lawful-future/laws';
 *
 * const functions: Subject<(input: unknown) => unknown> = {
 *   typeRep: Function,
 *   arbitrary: (values) => fc.func(values),
 *   equals: (f, g) => [0, 1, 2].every((input) => Object.is(f(input), g(input))),
 * };
 * const laws = profunctorLaws(functions);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Profunctor identity', 'Profunctor composition']
 */
export function profunctorLaws<M>(subject: Subject<M>): Law[] {
  const { law, promap } = examine('profunctorLaws', subject, ['promap']);
  return [
    law(
      'Profunctor identity',
      'promap(identity, identity, m) = m',
      ({ members }) => ({ m: members }),
      ({ m }) => [promap(identity, identity, m), m],
    ),
    law(
      'Profunctor composition',
      'promap(x => f(g(x)), x => h(i(x)), m) = promap(g, h, promap(f, i, m))',
      ({ members, functions, between }) => ({
        m: members,
        f: functions,
        g: between.functions,
        h: functions,
        i: between.functions,
      }),
      ({ m, f, g, h, i }) => [promap(after(f)(g), after(h)(i), m), promap(g, h, promap(f, i, m))],
    ),
  ];
}
