// The laws of composing members, as functions are composed.
import { examine } from '../examine.js';
import type { Law } from '../law.js';
import type { Subject } from '../subject.js';

/**
 * Associativity of `compose`.
 *
 * @example
 * import fc from 'fast-check';
 * import { semigroupoidLaws, type Subject } from 'lawful-future/laws';
 *
 * const functions: Subject<(input: unknown) => unknown> = {
 *   typeRep: Function,
 *   arbitrary: (values) => fc.func(values),
 *   equals: (f, g) => [0, 1, 2].every((input) => Object.is(f(input), g(input))),
 * };
 * const laws = semigroupoidLaws(functions);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Semigroupoid associativity']
 */
export function semigroupoidLaws<M>(subject: Subject<M>): Law[] {
  const { law, compose } = examine('semigroupoidLaws', subject, ['compose']);
  return [
    law(
      'Semigroupoid associativity',
      'compose(compose(a, b), c) = compose(a, compose(b, c))',
      ({ members, between }) => ({ a: members, b: between.members, c: members }),
      ({ a, b, c }) => [compose(compose(a, b), c), compose(a, compose(b, c))],
    ),
  ];
}

/**
 * Left and right identity of `id`.
 *
 * @example
 * import fc from 'fast-check';
 * import { categoryLaws, type Subject } from 'lawful-future/laws';
 *
 * const functions: Subject<(input: unknown) => unknown> = {
 *   typeRep: Function,
 *   arbitrary: (values) => fc.func(values),
 *   equals: (f, g) => [0, 1, 2].every((input) => Object.is(f(input), g(input))),
 * };
 * const laws = categoryLaws(functions);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Category left identity', 'Category right identity']
 */
export function categoryLaws<M>(subject: Subject<M>): Law[] {
  const { law, id, compose } = examine('categoryLaws', subject, ['id', 'compose']);
  // Left and right are as in the specification, whose `a.compose(b)` is `compose(b, a)` here.
  return [
    law(
      'Category left identity',
      'compose(m, id()) = m',
      ({ members }) => ({ m: members }),
      ({ m }) => [compose(m, id()), m],
    ),
    law(
      'Category right identity',
      'compose(id(), m) = m',
      ({ members }) => ({ m: members }),
      ({ m }) => [compose(id(), m), m],
    ),
  ];
}
