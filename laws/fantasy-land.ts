// The laws of the Fantasy Land specification. Each function gives those of one algebra, without its parents'.
import fc from 'fast-check';
import { equation, functionsTo, integers, type Law } from './law.js';
import { examine, type Method, type Subject } from './subject.js';

type Fn = (value: unknown) => unknown;

const functions = functionsTo(integers);
const identity: Fn = (value) => value;
const compose =
  (f: Fn) =>
  (g: Fn): Fn =>
  (value) =>
    f(g(value));

/**
 * Identity and composition of `map`.
 *
 * @example
 * import { functorLaws, futureSubject } from 'lawful-future/laws';
 *
 * functorLaws(futureSubject).map((law) => law.name); // => ['Functor identity', 'Functor composition']
 */
export function functorLaws<M>(subject: Subject<M>): Law[] {
  const { members, same, map } = examine('functorLaws', subject, ['map']);
  return [
    equation('Functor identity', 'map(identity, m) = m', same, { m: members }, ({ m }) => [map(identity, m), m]),
    equation(
      'Functor composition',
      'map(x => f(g(x)), m) = map(f, map(g, m))',
      same,
      { m: members, f: functions, g: functions },
      ({ m, f, g }) => [map(compose(f)(g), m), map(f, map(g, m))],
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
  const { members, same, bimap } = examine('bifunctorLaws', subject, ['bimap']);
  return [
    equation('Bifunctor identity', 'bimap(identity, identity, m) = m', same, { m: members }, ({ m }) => [
      bimap(identity, identity, m),
      m,
    ]),
    equation(
      'Bifunctor composition',
      'bimap(x => f(g(x)), x => h(i(x)), m) = bimap(f, h, bimap(g, i, m))',
      same,
      { m: members, f: functions, g: functions, h: functions, i: functions },
      ({ m, f, g, h, i }) => [bimap(compose(f)(g), compose(h)(i), m), bimap(f, h, bimap(g, i, m))],
    ),
  ];
}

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
  const { arbitrary, members, same, ap, map } = examine('applyLaws', subject, ['ap', 'map']);
  return [
    equation(
      'Apply composition',
      'ap(ap(map(compose, a), u), m) = ap(a, ap(u, m))',
      same,
      { a: arbitrary(functions), u: arbitrary(functions), m: members },
      ({ a, u, m }) => [ap(ap(map(compose, a), u), m), ap(a, ap(u, m))],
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
  const { arbitrary, members, same, ap, of } = examine('applicativeLaws', subject, ['ap', 'of']);
  const applyTo = (x: unknown) => (f: Fn) => f(x);
  return [
    equation('Applicative identity', 'ap(of(identity), m) = m', same, { m: members }, ({ m }) => [
      ap(of(identity), m),
      m,
    ]),
    equation(
      'Applicative homomorphism',
      'ap(of(f), of(x)) = of(f(x))',
      same,
      { f: functions, x: integers },
      ({ f, x }) => [ap(of(f), of(x)), of(f(x))],
    ),
    equation(
      'Applicative interchange',
      'ap(u, of(x)) = ap(of(f => f(x)), u)',
      same,
      { u: arbitrary(functions), x: integers },
      ({ u, x }) => [ap(u, of(x)), ap(of(applyTo(x)), u)],
    ),
  ];
}

/**
 * Associativity of `chain`.
 *
 * @example
 * import fc from 'fast-check';
 * import { chainLaws, futureSubject } from 'lawful-future/laws';
 *
 * const laws = chainLaws(futureSubject);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Chain associativity']
 */
export function chainLaws<M>(subject: Subject<M>): Law[] {
  const { members, same, chain } = examine('chainLaws', subject, ['chain']);
  return [
    equation(
      'Chain associativity',
      'chain(g, chain(f, m)) = chain(x => chain(g, f(x)), m)',
      same,
      { m: members, f: functionsTo(members), g: functionsTo(members) },
      ({ m, f, g }) => [chain(g, chain(f, m)), chain((x) => chain(g, f(x)), m)],
    ),
  ];
}

/**
 * That `chainRec` equals plain recursion, and does not use up the stack. The second needs `of`.
 *
 * @example
 * import fc from 'fast-check';
 * import { chainRecLaws, futureSubject } from 'lawful-future/laws';
 *
 * const laws = chainRecLaws(futureSubject);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['ChainRec equivalence', 'ChainRec stack safety']
 */
export function chainRecLaws<M>(subject: Subject<M>): Law[] {
  const { members, same, chainRec, chain, map, of } = examine('chainRecLaws', subject, [
    'chainRec',
    'chain',
    'map',
    'of',
  ]);
  return [
    equation(
      'ChainRec equivalence',
      'chainRec(step, rounds) = plain recursion, where each runs more(rounds), ..., more(1), last(0)',
      same,
      { rounds: fc.nat(4), more: functionsTo(members), last: functionsTo(members) },
      ({ rounds, more, last }) => {
        const countDown = (n: number): M => map(() => n - 1, more(n));
        const recurse = (n: number): M => (n ? chain(recurse, countDown(n)) : last(n));
        return [
          chainRec((next, done, n) => (n ? map(next, countDown(n)) : map(done, last(n))), rounds),
          recurse(rounds),
        ];
      },
    ),
    // The inputs are few and small, as one deep run shows all that there is to see.
    equation(
      'ChainRec stack safety',
      'chainRec((next, done, n) => of(n < rounds ? next(n + 1) : done(n)), 0) = of(rounds)',
      same,
      { rounds: fc.constantFrom(0, 1, 2, 3, 4, 5, 6, 7, 8, 30_000) },
      ({ rounds }) => [chainRec((next, done, n) => of(n < rounds ? next(n + 1) : done(n)), 0), of(rounds)],
    ),
  ];
}

/**
 * Left and right identity of `of` and `chain`.
 *
 * @example
 * import fc from 'fast-check';
 * import { futureSubject, monadLaws } from 'lawful-future/laws';
 *
 * const laws = monadLaws(futureSubject);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Monad left identity', 'Monad right identity']
 */
export function monadLaws<M>(subject: Subject<M>): Law[] {
  const { members, same, chain, of } = examine('monadLaws', subject, ['chain', 'of']);
  return [
    equation(
      'Monad left identity',
      'chain(f, of(x)) = f(x)',
      same,
      { x: integers, f: functionsTo(members) },
      ({ x, f }) => [chain(f, of(x)), f(x)],
    ),
    equation('Monad right identity', 'chain(of, m) = m', same, { m: members }, ({ m }) => [chain(of, m), m]),
  ];
}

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
  const { members, same, alt, map } = examine('altLaws', subject, ['alt', 'map']);
  return [
    equation(
      'Alt associativity',
      'alt(alt(a, b), c) = alt(a, alt(b, c))',
      same,
      { a: members, b: members, c: members },
      ({ a, b, c }) => [alt(alt(a, b), c), alt(a, alt(b, c))],
    ),
    equation(
      'Alt distributivity',
      'map(f, alt(a, b)) = alt(map(f, a), map(f, b))',
      same,
      { a: members, b: members, f: functions },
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
  const { members, same, zero, alt, map } = examine('plusLaws', subject, ['zero', 'alt', 'map']);
  return [
    equation('Plus left identity', 'alt(zero(), m) = m', same, { m: members }, ({ m }) => [alt(zero(), m), m]),
    equation('Plus right identity', 'alt(m, zero()) = m', same, { m: members }, ({ m }) => [alt(m, zero()), m]),
    equation('Plus annihilation', 'map(f, zero()) = zero()', same, { f: functions }, ({ f }) => [
      map(f, zero()),
      zero(),
    ]),
  ];
}

/**
 * That `map` and `ap` agree with the specification's derivations: those for which the type has the methods.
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
  const { arbitrary, members, same, has, map, bimap, ap, of, chain } = examine('derivationLaws', subject, ['map']);
  const mapping = (name: string, text: string, derived: (f: Fn, m: M) => M): Law =>
    equation(name, `map(f, m) = ${text}`, same, { m: members, f: functions }, ({ m, f }) => [map(f, m), derived(f, m)]);
  const derivations: [needs: Method[], law: Law][] = [
    [['ap', 'of'], mapping('map from ap and of', 'ap(of(f), m)', (f, m) => ap(of(f), m))],
    [['chain', 'of'], mapping('map from chain and of', 'chain(x => of(f(x)), m)', (f, m) => chain((x) => of(f(x)), m))],
    [['bimap'], mapping('map from bimap', 'bimap(identity, f, m)', (f, m) => bimap(identity, f, m))],
    [
      ['ap', 'chain'],
      equation(
        'ap from chain and map',
        'ap(u, m) = chain(f => map(f, m), u)',
        same,
        { u: arbitrary(functions), m: members },
        ({ u, m }) => [ap(u, m), chain((f: Fn) => map(f, m), u)],
      ),
    ],
  ];
  return derivations.filter(([needs]) => needs.every(has)).map(([, law]) => law);
}
