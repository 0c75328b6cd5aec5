// A method that could be derived from others must agree with its derivation.
import { claims, examine, type Examined } from '../examine.js';
import { functionsToIntegers } from '../generated-functions.js';
import { compareValues, type Law } from '../law.js';
import { nameOf, type Method } from '../methods.js';
import { expectSubject, type Subject } from '../subject.js';
import type { Fn } from '../values.js';
import { Logged } from './effects.js';
import { predicates } from './filterable.js';
import { identity } from './functions.js';

type Derivation<M> = [needs: Method[], state: (examined: Examined<M>) => Law];

function derivationsFor<M>({ typeRep }: Subject<M>): Derivation<M>[] {
  const reduceFromTraverse: Derivation<M> = [
    ['traverse', 'reduce'],
    ({ lawBy, traverse, reduce }) =>
      lawBy(compareValues)(
        'reduce from traverse',
        'reduce((xs, x) => [...xs, label(x)], [], m) = traverse(Const, x => Const([label(x)]), m).value',
        ({ members }) => ({ m: members, label: functionsToIntegers }),
        ({ m, label }) => [
          reduce<number[]>((labels, x) => [...labels, label(x)], [], m),
          traverse<Logged<M>>(Logged, (x) => new Logged([label(x)], x), m).log,
        ],
      ),
  ];
  return [
    [
      ['ap', 'of', 'map'],
      ({ law, ap, of, map }) =>
        law(
          'map from ap and of',
          'map(f, m) = ap(of(f), m)',
          ({ members, between }) => ({ m: members, f: between.functions }),
          ({ m, f }) => [map(f, m), ap(of(f), m)],
        ),
    ],
    [
      ['chain', 'of', 'map'],
      ({ law, chain, of, map }) =>
        law(
          'map from chain and of',
          'map(f, m) = chain(x => of(f(x)), m)',
          ({ members, between }) => ({ m: members, f: between.functions }),
          ({ m, f }) => [map(f, m), chain((x) => of(f(x)), m)],
        ),
    ],
    [
      ['bimap', 'map'],
      ({ law, bimap, map }) =>
        law(
          'map from bimap',
          'map(f, m) = bimap(identity, f, m)',
          ({ members, between }) => ({ m: members, f: between.functions }),
          ({ m, f }) => [map(f, m), bimap(identity, f, m)],
        ),
    ],
    [
      ['ap', 'chain', 'map'],
      ({ arbitrary, law, ap, chain, map }) =>
        law(
          'ap from chain and map',
          'ap(u, m) = chain(f => map(f, m), u)',
          ({ members, between }) => ({ u: arbitrary(between.functions), m: members }),
          ({ u, m }) => [ap(u, m), chain((f: Fn) => map(f, m), u)],
        ),
    ],
    [
      ['promap', 'map'],
      ({ law, promap, map }) =>
        law(
          'map from promap',
          'map(f, m) = promap(identity, f, m)',
          ({ members, between }) => ({ m: members, f: between.functions }),
          ({ m, f }) => [map(f, m), promap(identity, f, m)],
        ),
    ],
    [
      ['traverse', 'map'],
      ({ law, traverse, map }) =>
        law(
          'map from traverse',
          'map(f, m) = traverse(Identity, x => Identity(f(x)), m).value',
          ({ members, between }) => ({ m: members, f: between.functions }),
          ({ m, f }) => [map(f, m), traverse<Logged<M>>(Logged, (x) => new Logged([], f(x)), m).value],
        ),
    ],
    // sanctuary-type-classes reduces a plain object by its sorted keys, and traverses it in their own order.
    ...(nameOf(typeRep) === 'Object' ? [] : [reduceFromTraverse]),
    [
      ['filter', 'chain', 'of', 'zero'],
      ({ law, filter, chain, of, zero }) =>
        law(
          'filter from chain, of and zero',
          'filter(p, m) = chain(x => p(x) ? of(x) : zero(), m)',
          ({ members }) => ({ m: members, p: predicates }),
          ({ m, p }) => [filter(p, m), chain((x) => (p(x) ? of(x) : zero()), m)],
        ),
    ],
    [
      ['filter', 'reduce', 'of', 'zero', 'concat'],
      ({ law, filter, reduce, of, zero, concat }) =>
        law(
          'filter from concat, of, zero and reduce',
          'filter(p, m) = reduce((n, x) => p(x) ? concat(n, of(x)) : n, zero(), m)',
          ({ members }) => ({ m: members, p: predicates }),
          ({ m, p }) => [filter(p, m), reduce((n, x) => (p(x) ? concat(n, of(x)) : n), zero(), m)],
        ),
    ],
    [
      ['lte', 'equals'],
      ({ lawBy, lte, equals }) =>
        lawBy(compareValues)(
          'equals from lte',
          'equals(a, b) = lte(a, b) && lte(b, a)',
          ({ members }) => ({ a: members, b: members }),
          ({ a, b }) => [equals(a, b), lte(a, b) && lte(b, a)],
        ),
    ],
  ];
}

/** The derivations for which the type has the methods. `name` is the function that refuses a subject. */
export function derivationsOf<M>(name: string, subject: Subject<M>): Law[] {
  return derivationsFor(subject)
    .filter(([needs]) => claims(subject, needs))
    .map(([needs, state]) => state(examine(name, subject, needs)));
}

/**
 * That the methods agree with each of the specification's derivations for which the type has the methods.
 *
 * - `equals` from `lte`.
 * - `map` from `ap` and `of`, from `chain` and `of`, and from each of `bimap`, `promap` and `traverse`.
 * - `ap` from `chain` and `map`.
 * - `filter` from `chain`, `of` and `zero`, and from `concat`, `of`, `zero` and `reduce`.
 * - `reduce` from `traverse`. Not for plain objects, which sanctuary-type-classes reduces and traverses in different
 *   orders.
 *
 * @example
 * import fc from 'fast-check';
 * import { derivationLaws, parSubject } from 'lawful-future/laws';
 *
 * const laws = derivationLaws(parSubject);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['map from ap and of']
 */
export function derivationLaws<M>(subject: Subject<M>): Law[] {
  expectSubject('derivationLaws', subject);
  const laws = derivationsOf('derivationLaws', subject);
  // A Functor may have nothing to derive. Any other such type most likely lacks the `fantasy-land/` names.
  if (!laws.length) examine('derivationLaws', subject, ['map']);
  return laws;
}
