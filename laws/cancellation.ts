import { expectFunction, expectOptions } from '../src/core/refuse.js';
import { and, bracket, chainCrash, ensure, hook, lastly, lazy, never, race } from '../src/index.js';
import { reject, resolve, scoped, uncancelable, type Cancelable, type Future } from '../src/index.js';
import { always, futures, releases, uncanceled, uses } from './cancel-cases.js';
import { cancelableLaws } from './cancelable.js';
import { equation } from './equation.js';
import { cleanups, type AnyFuture } from './futures.js';
import { integers, type Law } from './law.js';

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
  /** For the laws of `cancelable`: the form of `uncancelable` that takes a body, and gives it `cancelable`. */
  readonly cancelable?: <E, A>(body: (cancelable: Cancelable) => Future<E, A>) => Future<E, A>;
  readonly chainCrash?: typeof chainCrash;
  readonly ensure: typeof ensure;
  readonly hook: typeof hook;
  readonly race: typeof race;
  readonly scoped?: typeof scoped;
  /** It is only ever given a Future. */
  readonly uncancelable: <E, A>(future: Future<E, A>) => Future<E, A>;
}

/**
 * The laws of cancellation and finalizers. Give your own version of an operator to hold it to them.
 *
 * Unless a law says "without a cancel", its sides are compared when left alone, and when canceled at each moment of the
 * run. `m` is any Future that does not crash, `c` and `d` are cleanups that resolve, and `fin(c)` is `ensure(() => c)`.
 *
 * - `uncancelable` is idempotent: `uncancelable(uncancelable(m)) = uncancelable(m)`
 * - `uncancelable` changes nothing without a cancel: `uncancelable(m) = m`
 * - An empty finalizer changes nothing: `ensure(() => {})(m) = m`
 * - Finalizers run innermost first: `fin(d)(fin(c)(m)) = fin(and(d)(c))(m)`
 * - A finalizer cannot be canceled: `fin(c)(resolve(x)) = uncancelable(c.map(() => x))`
 * - Without a cancel, ensure is lastly: `fin(c)(m) = lastly(c)(m)`
 * - A finalizer that is not reached does not run: `and(fin(c)(m))(never) = never`
 * - `bracket` is hook with an uncancelable acquire: `bracket(m)(release)(use) = hook(uncancelable(m))(release)(use)`
 * - `bracket` of a value is ensure: `bracket(resolve(x))(release)(use) = fin(release(x))(use(x))`
 * - A failed acquire releases nothing: `bracket(reject(e))(release)(use) = reject(e)`
 * - `never` is the left identity of race: `race(m)(never) = m`
 * - `never` is the right identity of race: `race(never)(m) = m`
 * - A race goes on after its loser is released: `race(resolve(x))(fin(c)(never)) = uncancelable(c.map(() => x))`
 * - One acquire in a scope is bracket:
 *   `scoped((scope) => scope.acquire(m, release).chain(use)) = bracket(m)(release)(use)`
 * - `chainCrash` changes nothing without a crash: `chainCrash(f)(m) = m`
 *
 * The rest are about `region`, which is `uncancelable` with a body. To hold your own to them, pass it as `cancelable`.
 *
 * - `cancelable` undoes its region: `region((open) => open(m)) = m`
 * - A region with no cancelable is uncancelable: `region(() => m) = uncancelable(m)`
 * - Nested regions open from the inside out: `region((outer) => region((inner) => inner(outer(m)))) = m`
 * - Nested regions do not open from the outside in:
 *   `region((outer) => region((inner) => outer(inner(m)))) = uncancelable(m)`
 * - `cancelable` does not open a caller's region: `uncancelable(region((open) => open(m))) = uncancelable(m)`
 * - `cancelable` does not open a finalizer: `region((open) => fin(open(c))(resolve())) = fin(c)(resolve())`
 * - A region goes on once its cancelable has settled:
 *   `region((open) => and(m)(open(uncancelable(c)))) = uncancelable(and(m)(c))`
 * - A region with a cancelable use is bracket:
 *   `region((open) => m.chain((x) => fin(release(x))(open(use(x))))) = bracket(m)(release)(use)`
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
  const operators = { bracket, chainCrash, ensure, hook, race, scoped, uncancelable, ...replacements };
  return [...lawsOf(operators), ...cancelableLaws(replacements.cancelable ?? uncancelable)];
}

function lawsOf(operators: Required<Omit<CancellationOperators, 'cancelable'>>): Law[] {
  const { bracket, chainCrash, ensure, hook, race, scoped, uncancelable } = operators;
  const finishing = (cleanup: AnyFuture, m: AnyFuture): AnyFuture => ensure(() => cleanup)(m);
  return [
    equation(
      'uncancelable is idempotent',
      'uncancelable(uncancelable(m)) = uncancelable(m)',
      always,
      { m: futures },
      ({ m }) => [uncancelable(uncancelable(m)), uncancelable(m)],
    ),
    equation(
      'uncancelable changes nothing without a cancel',
      'uncancelable(m) = m',
      uncanceled,
      { m: futures },
      ({ m }) => [uncancelable(m), m],
    ),
    equation('an empty finalizer changes nothing', 'ensure(() => {})(m) = m', always, { m: futures }, ({ m }) => [
      ensure(() => {})(m),
      m,
    ]),
    equation(
      'finalizers run innermost first',
      'ensure(() => d)(ensure(() => c)(m)) = ensure(() => and(d)(c))(m)',
      always,
      { m: futures, c: cleanups, d: cleanups },
      ({ m, c, d }) => [finishing(d, finishing(c, m)), finishing(and(d)(c), m)],
    ),
    equation(
      'a finalizer cannot be canceled',
      'ensure(() => c)(resolve(x)) = uncancelable(c.map(() => x))',
      always,
      { x: integers, c: cleanups },
      ({ x, c }) => [finishing(c, resolve(x)), uncancelable(c.map(() => x))],
    ),
    equation(
      'without a cancel, ensure is lastly',
      'ensure(() => c)(m) = lastly(c)(m)',
      uncanceled,
      { m: futures, c: cleanups },
      ({ m, c }) => [finishing(c, m), lastly(c)(m)],
    ),
    // Built inside the run, so that a finalizer which is put in place by the mere call of `ensure` shows.
    equation(
      'a finalizer that is not reached does not run',
      'and(ensure(() => c)(m))(never) = never',
      always,
      { m: futures, c: cleanups },
      ({ m, c }) => [lazy(() => and(finishing(c, m))(never)), never],
    ),
    equation(
      'bracket is hook with an uncancelable acquire',
      'bracket(m)(release)(use) = hook(uncancelable(m))(release)(use)',
      always,
      { m: futures, release: releases, use: uses },
      ({ m, release, use }) => [bracket(m)(release)(use), hook(uncancelable(m))(release)(use)],
    ),
    equation(
      'bracket of a value is ensure',
      'bracket(resolve(x))(release)(use) = ensure(() => release(x))(use(x))',
      always,
      { x: integers, release: releases, use: uses },
      ({ x, release, use }) => [bracket(resolve(x))(release)(use), finishing(release(x), use(x))],
    ),
    equation(
      'a failed acquire releases nothing',
      'bracket(reject(e))(release)(use) = reject(e)',
      always,
      { e: integers, release: releases, use: uses },
      ({ e, release, use }) => [bracket(reject(e))(release)(use), reject(e)],
    ),
    equation('never is the left identity of race', 'race(m)(never) = m', always, { m: futures }, ({ m }) => [
      race(m)(never),
      m,
    ]),
    equation('never is the right identity of race', 'race(never)(m) = m', always, { m: futures }, ({ m }) => [
      race(never)(m),
      m,
    ]),
    equation(
      'a race goes on after its loser is released',
      'race(resolve(x))(ensure(() => c)(never)) = uncancelable(c.map(() => x))',
      always,
      { x: integers, c: cleanups },
      ({ x, c }) => [race(resolve(x))(finishing(c, never)), uncancelable(c.map(() => x))],
    ),
    equation(
      'one acquire in a scope is bracket',
      'scoped((scope) => scope.acquire(m, release).chain(use)) = bracket(m)(release)(use)',
      always,
      { m: futures, release: releases, use: uses },
      ({ m, release, use }) => [scoped((scope) => scope.acquire(m, release).chain(use)), bracket(m)(release)(use)],
    ),
    equation(
      'chainCrash changes nothing without a crash',
      'chainCrash(f)(m) = m',
      always,
      { m: futures, f: uses },
      ({ m, f }) => [chainCrash(f)(m), m],
    ),
  ];
}
