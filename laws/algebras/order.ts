// The laws of comparing members.
import { examine } from '../examine.js';
import { compareValues, type Law } from '../law.js';
import type { Subject } from '../subject.js';

/**
 * Reflexivity, symmetry and transitivity of the type's own `equals` method.
 *
 * @example
 * import fc from 'fast-check';
 * import { setoidLaws } from 'lawful-future/laws';
 *
 * const strings = { typeRep: String, arbitrary: () => fc.string(), equals: Object.is };
 * const laws = setoidLaws(strings);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Setoid reflexivity', 'Setoid symmetry', 'Setoid transitivity']
 */
export function setoidLaws<M>(subject: Subject<M>): Law[] {
  const { lawBy, equals } = examine('setoidLaws', subject, ['equals']);
  const holds = lawBy(compareValues);
  return [
    holds(
      'Setoid reflexivity',
      'equals(m, m) = true',
      ({ members }) => ({ m: members }),
      ({ m }) => [equals(m, m), true],
    ),
    holds(
      'Setoid symmetry',
      'equals(a, b) = equals(b, a)',
      ({ members }) => ({ a: members, b: members }),
      ({ a, b }) => [equals(a, b), equals(b, a)],
    ),
    holds(
      'Setoid transitivity',
      'if equals(a, b) and equals(b, c), then equals(a, c) = true',
      ({ members }) => ({ a: members, b: members, c: members }),
      ({ a, b, c }) => [equals(a, b) && equals(b, c) ? equals(a, c) : true, true],
    ),
  ];
}

/**
 * Totality, antisymmetry and transitivity of `lte`.
 *
 * @example
 * import fc from 'fast-check';
 * import { ordLaws } from 'lawful-future/laws';
 *
 * const strings = { typeRep: String, arbitrary: () => fc.string(), equals: Object.is };
 * const laws = ordLaws(strings);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Ord totality', 'Ord antisymmetry', 'Ord transitivity']
 */
export function ordLaws<M>(subject: Subject<M>): Law[] {
  const { lawBy, lte, equals } = examine('ordLaws', subject, ['lte', 'equals']);
  const holds = lawBy(compareValues);
  return [
    holds(
      'Ord totality',
      'lte(a, b) || lte(b, a) = true',
      ({ members }) => ({ a: members, b: members }),
      ({ a, b }) => [lte(a, b) || lte(b, a), true],
    ),
    holds(
      'Ord antisymmetry',
      'if lte(a, b) and lte(b, a), then equals(a, b) = true',
      ({ members }) => ({ a: members, b: members }),
      ({ a, b }) => [lte(a, b) && lte(b, a) ? equals(a, b) : true, true],
    ),
    holds(
      'Ord transitivity',
      'if lte(a, b) and lte(b, c), then lte(a, c) = true',
      ({ members }) => ({ a: members, b: members, c: members }),
      ({ a, b, c }) => [lte(a, b) && lte(b, c) ? lte(a, c) : true, true],
    ),
  ];
}
