// The laws of the Fantasy Land specification. Each function gives those of one algebra, without its parents'.
import * as FL from 'fantasy-land';
import fc from 'fast-check';
import Z from 'sanctuary-type-classes';
import { equation, expectSubject, functionsTo, integers, type Law, type Subject } from './law.js';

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
  const { arbitrary, equals } = expectSubject('functorLaws', subject);
  const members = arbitrary(integers);
  return [
    equation('Functor identity', equals, [members], (m) => [Z.map(identity, m), m]),
    equation('Functor composition', equals, [members, functions, functions], (m, f, g) => [
      Z.map(compose(f)(g), m),
      Z.map(f, Z.map(g, m)),
    ]),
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
  const { arbitrary, equals } = expectSubject('bifunctorLaws', subject);
  const members = arbitrary(integers);
  return [
    equation('Bifunctor identity', equals, [members], (m) => [Z.bimap(identity, identity, m), m]),
    equation(
      'Bifunctor composition',
      equals,
      [members, functions, functions, functions, functions],
      (m, f, g, h, i) => [Z.bimap(compose(f)(g), compose(h)(i), m), Z.bimap(f, h, Z.bimap(g, i, m))],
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
  const { arbitrary, equals } = expectSubject('applyLaws', subject);
  return [
    equation(
      'Apply composition',
      equals,
      [arbitrary(functions), arbitrary(functions), arbitrary(integers)],
      (a, u, v) => [Z.ap(Z.ap(Z.map(compose, a), u), v), Z.ap(a, Z.ap(u, v))],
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
  const { typeRep, arbitrary, equals } = expectSubject('applicativeLaws', subject);
  const of = (value: unknown): M => Z.of(typeRep, value);
  return [
    equation('Applicative identity', equals, [arbitrary(integers)], (m) => [Z.ap(of(identity), m), m]),
    equation('Applicative homomorphism', equals, [functions, integers], (f, x) => [Z.ap(of(f), of(x)), of(f(x))]),
    equation('Applicative interchange', equals, [arbitrary(functions), integers], (u, x) => [
      Z.ap(u, of(x)),
      Z.ap(
        of((f: Fn) => f(x)),
        u,
      ),
    ]),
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
  const { arbitrary, equals } = expectSubject('chainLaws', subject);
  const members = arbitrary(integers);
  return [
    equation('Chain associativity', equals, [members, functionsTo(members), functionsTo(members)], (m, f, g) => [
      Z.chain(g, Z.chain(f, m)),
      Z.chain((x) => Z.chain(g, f(x)), m),
    ]),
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
  const { typeRep, arbitrary, equals } = expectSubject('chainRecLaws', subject);
  const steps = functionsTo(arbitrary(integers));
  return [
    equation('ChainRec equivalence', equals, [fc.nat(4), steps, steps], (rounds, more, last) => {
      const countDown = (n: number): M => Z.map(() => n - 1, more(n));
      const recurse = (n: number): M => (n ? Z.chain(recurse, countDown(n)) : last(n));
      return [
        Z.chainRec(typeRep, (next, done, n: number) => (n ? Z.map(next, countDown(n)) : Z.map(done, last(n))), rounds),
        recurse(rounds),
      ];
    }),
    // The inputs are few and small, as one deep run shows all that there is to see.
    equation('ChainRec stack safety', equals, [fc.constantFrom(0, 1, 2, 3, 4, 5, 6, 7, 8, 30_000)], (rounds) => [
      Z.chainRec(typeRep, (next, done, n: number) => Z.of<M>(typeRep, n < rounds ? next(n + 1) : done(n)), 0),
      Z.of<M>(typeRep, rounds),
    ]),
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
  const { typeRep, arbitrary, equals } = expectSubject('monadLaws', subject);
  const of = (value: unknown): M => Z.of(typeRep, value);
  const members = arbitrary(integers);
  return [
    equation('Monad left identity', equals, [integers, functionsTo(members)], (x, f) => [Z.chain(f, of(x)), f(x)]),
    equation('Monad right identity', equals, [members], (m) => [Z.chain(of, m), m]),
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
  const { arbitrary, equals } = expectSubject('altLaws', subject);
  const members = arbitrary(integers);
  return [
    equation('Alt associativity', equals, [members, members, members], (a, b, c) => [
      Z.alt(Z.alt(a, b), c),
      Z.alt(a, Z.alt(b, c)),
    ]),
    equation('Alt distributivity', equals, [members, members, functions], (a, b, f) => [
      Z.map(f, Z.alt(a, b)),
      Z.alt(Z.map(f, a), Z.map(f, b)),
    ]),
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
  const { typeRep, arbitrary, equals } = expectSubject('plusLaws', subject);
  const zero = (): M => Z.zero(typeRep);
  const members = arbitrary(integers);
  return [
    equation('Plus left identity', equals, [members], (m) => [Z.alt(zero(), m), m]),
    equation('Plus right identity', equals, [members], (m) => [Z.alt(m, zero()), m]),
    equation('Plus annihilation', equals, [functions], (f) => [Z.map(f, zero()), zero()]),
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
  const { typeRep, arbitrary, equals } = expectSubject('derivationLaws', subject);
  const of = (value: unknown): M => Z.of(typeRep, value);
  const members = arbitrary(integers);
  const [sample] = fc.sample(members, { numRuns: 1, seed: 1 });
  const has = (method: string): boolean => method in Object(sample) || method in typeRep;
  const derivations: [needs: string[], law: Law][] = [
    [
      [FL.ap, FL.of],
      equation('map from ap and of', equals, [members, functions], (m, f) => [Z.map(f, m), Z.ap(of(f), m)]),
    ],
    [
      [FL.chain, FL.of],
      equation('map from chain and of', equals, [members, functions], (m, f) => [
        Z.map(f, m),
        Z.chain((x) => of(f(x)), m),
      ]),
    ],
    [
      [FL.bimap],
      equation('map from bimap', equals, [members, functions], (m, f) => [Z.map(f, m), Z.bimap(identity, f, m)]),
    ],
    [
      [FL.chain],
      equation('ap from chain and map', equals, [arbitrary(functions), members], (u, m) => [
        Z.ap(u, m),
        Z.chain((f: Fn) => Z.map(f, m), u),
      ]),
    ],
  ];
  return derivations.filter(([needs]) => needs.every(has)).map(([, law]) => law);
}
