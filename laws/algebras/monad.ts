// The laws of running one member after another.
import * as fc from 'fast-check';
import { equation } from '../equation.js';
import { examine } from '../examine.js';
import { functionsTo } from '../generated-functions.js';
import type { Law } from '../law.js';
import type { Subject } from '../subject.js';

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
  const { law, chain } = examine('chainLaws', subject, ['chain']);
  return [
    law(
      'Chain associativity',
      'chain(g, chain(f, m)) = chain(x => chain(g, f(x)), m)',
      ({ members, between }) => ({ m: members, f: functionsTo(between.members), g: functionsTo(members) }),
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
  const { same, law, chainRec, chain, map, of } = examine('chainRecLaws', subject, ['chainRec', 'chain', 'map', 'of']);
  return [
    law(
      'ChainRec equivalence',
      'chainRec(step, rounds) = plain recursion, where each runs more(rounds), ..., more(1), last(0)',
      ({ members, between }) => ({ rounds: fc.nat(4), more: functionsTo(between.members), last: functionsTo(members) }),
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
  const { law, chain, of } = examine('monadLaws', subject, ['chain', 'of']);
  return [
    law(
      'Monad left identity',
      'chain(f, of(x)) = f(x)',
      ({ values, between }) => ({ x: values, f: functionsTo(between.members) }),
      ({ x, f }) => [chain(f, of(x)), f(x)],
    ),
    law(
      'Monad right identity',
      'chain(of, m) = m',
      ({ members }) => ({ m: members }),
      ({ m }) => [chain(of, m), m],
    ),
  ];
}
