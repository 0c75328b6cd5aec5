// The laws of leaving values out.
import * as fc from 'fast-check';
import { examine } from '../examine.js';
import { functionsTo } from '../generated-functions.js';
import type { Law } from '../law.js';
import type { Subject } from '../subject.js';

export const predicates = functionsTo(fc.boolean());

/**
 * Distributivity, identity and annihilation of `filter`.
 *
 * @example
 * import fc from 'fast-check';
 * import { filterableLaws, type Subject } from 'lawful-future/laws';
 *
 * const arrays: Subject<unknown[]> = {
 *   typeRep: Array,
 *   arbitrary: (values) => fc.array(values, { maxLength: 3 }),
 *   equals: (left, right) => fc.stringify(left) === fc.stringify(right),
 * };
 * const laws = filterableLaws(arrays);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Filterable distributivity', 'Filterable identity', 'Filterable annihilation']
 */
export function filterableLaws<M>(subject: Subject<M>): Law[] {
  const { law, filter } = examine('filterableLaws', subject, ['filter']);
  return [
    law(
      'Filterable distributivity',
      'filter(x => p(x) && q(x), m) = filter(q, filter(p, m))',
      ({ members }) => ({ m: members, p: predicates, q: predicates }),
      ({ m, p, q }) => [filter((x) => p(x) && q(x), m), filter(q, filter(p, m))],
    ),
    law(
      'Filterable identity',
      'filter(x => true, m) = m',
      ({ members }) => ({ m: members }),
      ({ m }) => [filter(() => true, m), m],
    ),
    law(
      'Filterable annihilation',
      'filter(x => false, a) = filter(x => false, b)',
      ({ members }) => ({ a: members, b: members }),
      ({ a, b }) => [filter(() => false, a), filter(() => false, b)],
    ),
  ];
}
