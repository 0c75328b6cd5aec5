import fc from 'fast-check';
import { expectFunction, expectOptions } from '../src/core/refuse.js';
import { and, bracket, ensure, hook, lastly, lazy, never, race, reject, resolve, uncancelable } from '../src/index.js';
import { cleanups, futureArbitrary, futureEquivalence, type AnyFuture } from './futures.js';
import { equation, functionsTo, integers, type Law } from './law.js';

/**
 * The operators that the laws of cancellation speak of.
 *
 * @example
 * import { cancellationLaws, type CancellationOperators } from 'lawful-future/laws';
 *
 * const mine: Partial<CancellationOperators> = { race: (rival) => (future) => future.concat(rival) };
 * cancellationLaws(mine).some((law) => law.name === 'never is the left identity of race'); // => true
 */
export interface CancellationOperators {
  readonly bracket: typeof bracket;
  readonly ensure: typeof ensure;
  readonly hook: typeof hook;
  readonly race: typeof race;
  readonly uncancelable: typeof uncancelable;
}

const futures: fc.Arbitrary<AnyFuture> = futureArbitrary(integers);
const uses = functionsTo(futures);
const releases = functionsTo(cleanups);

const uncanceled = futureEquivalence({ patience: 0 });

/** The same when left alone, and when canceled at any time at which a generated program can still be running. */
async function always(left: AnyFuture, right: AnyFuture): Promise<boolean> {
  for (let cancelAt = 0; cancelAt <= 15; cancelAt++) {
    if (!(await futureEquivalence({ cancelAt, patience: 0 })(left, right))) return false;
  }
  return uncanceled(left, right);
}

/**
 * The laws of cancellation and finalizers. Give your own version of an operator to hold it to them.
 *
 * @example
 * import fc from 'fast-check';
 * import { cancellationLaws } from 'lawful-future/laws';
 *
 * const laws = cancellationLaws({ uncancelable: (future) => future });
 * const law = laws.find(({ name }) => name === 'a finalizer cannot be canceled')!;
 * (await fc.check(law.property)).failed; // => true
 */
export function cancellationLaws(replacements: Partial<CancellationOperators> = {}): Law[] {
  for (const given of Object.values(expectOptions('cancellationLaws', replacements)))
    expectFunction('cancellationLaws', given);
  return lawsOf({ bracket, ensure, hook, race, uncancelable, ...replacements });
}

function lawsOf({ bracket, ensure, hook, race, uncancelable }: CancellationOperators): Law[] {
  const finishing = (cleanup: AnyFuture, m: AnyFuture): AnyFuture => ensure(() => cleanup)(m);
  return [
    equation('uncancelable is idempotent', always, [futures], (m) => [uncancelable(uncancelable(m)), uncancelable(m)]),
    equation('uncancelable changes nothing without a cancel', uncanceled, [futures], (m) => [uncancelable(m), m]),
    equation('an empty finalizer changes nothing', always, [futures], (m) => [ensure(() => {})(m), m]),
    equation('finalizers run innermost first', always, [futures, cleanups, cleanups], (m, inner, outer) => [
      finishing(outer, finishing(inner, m)),
      finishing(and(outer)(inner), m),
    ]),
    equation('a finalizer cannot be canceled', always, [integers, cleanups], (x, cleanup) => [
      finishing(cleanup, resolve(x)),
      uncancelable(cleanup.map(() => x)),
    ]),
    equation('without a cancel, ensure is lastly', uncanceled, [futures, cleanups], (m, cleanup) => [
      finishing(cleanup, m),
      lastly(cleanup)(m),
    ]),
    // Built inside the run, so that a finalizer which is put in place by the mere call of `ensure` shows.
    equation('a finalizer that is not reached does not run', always, [futures, cleanups], (m, cleanup) => [
      lazy(() => and(finishing(cleanup, m))(never)),
      never,
    ]),
    equation(
      'bracket is hook with an uncancelable acquire',
      always,
      [futures, releases, uses],
      (acquire, release, use) => [
        bracket(acquire)((resource) => release(resource))(use),
        hook(uncancelable(acquire))(release)(use),
      ],
    ),
    equation('bracket of a value is ensure', always, [integers, releases, uses], (x, release, use) => [
      bracket(resolve(x))((resource) => release(resource))(use),
      finishing(release(x), use(x)),
    ]),
    equation('a failed acquire releases nothing', always, [integers, releases, uses], (reason, release, use) => [
      bracket(reject(reason))((resource) => release(resource))(use),
      reject(reason),
    ]),
    equation('never is the left identity of race', always, [futures], (m) => [race(m)(never), m]),
    equation('never is the right identity of race', always, [futures], (m) => [race(never)(m), m]),
    equation('a race goes on after its loser is released', always, [integers, cleanups], (x, cleanup) => [
      race(resolve(x))(finishing(cleanup, never)),
      uncancelable(cleanup.map(() => x)),
    ]),
  ];
}
