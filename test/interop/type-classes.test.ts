import show from 'sanctuary-show';
import Z13 from 'sanctuary-type-classes';
import Z12 from 'sanctuary-type-classes-12';
import { Future, never, Par, reject, Rejected, resolve, Resolved, seq } from '../../src/index.js';
import { stateNow } from '../support/run.js';
import { logging } from './support.js';

const increment = (n) => n + 1;
const pair = (a) => (b) => [a, b];

describe.each([
  [12, Z12],
  [13, Z13],
])('sanctuary-type-classes %i', (_, Z) => {
  const classesOf = (value) => Object.keys(Z).filter((name) => /^[A-Z]/.test(name) && Z[name].test?.(value));

  test('finds exactly the type classes of a Future', () => {
    expect(classesOf(never).sort().join(' ')).toBe('Alt Applicative Apply Bifunctor Chain ChainRec Functor Monad');
  });

  test('finds those of a Par, and Alternative, which it tells by the methods alone', () => {
    expect(classesOf(Par(never)).sort().join(' ')).toBe('Alt Alternative Applicative Apply Functor Plus');
  });

  test.each([
    ['of', () => Z.of(Future, 1), Resolved(1)],
    ['map', () => Z.map(increment, resolve(1)), Resolved(2)],
    ['bimap', () => Z.bimap(increment, String, reject(1)), Rejected(2)],
    ['ap', () => Z.ap(resolve(increment), resolve(1)), Resolved(2)],
    ['lift2', () => Z.lift2(pair, resolve(1), resolve(2)), Resolved([1, 2])],
    ['apFirst', () => Z.apFirst(resolve(1), resolve(2)), Resolved(1)],
    ['chain', () => Z.chain(reject, resolve(1)), Rejected(1)],
    ['join', () => Z.join(resolve(resolve(1))), Resolved(1)],
    ['alt', () => Z.alt(reject(1), reject(2)), Rejected(2)],
    [
      'chainRec',
      () => Z.chainRec(Future, (next, done, n) => resolve(n < 1e5 ? next(n + 1) : done(n)), 0),
      Resolved(1e5),
    ],
    ['of, map and ap on Pars', () => seq(Z.ap(Z.map(pair, Z.of(Par, 1)), Z.of(Par, 2))), Resolved([1, 2])],
    ['zero and alt on Pars', () => seq(Z.alt(Z.zero(Par), Par(reject(1)))), Rejected(1)],
  ])('dispatches %s', (_, build, state) => {
    expect(stateNow(build())).toEqual(state);
  });

  test('traverses in order, with Futures and with Pars', () => {
    const { log, job } = logging();
    expect(stateNow(Z.traverse(Future, job, [1, 2, 3]))).toEqual(Resolved([1, 2, 3]));
    expect(stateNow(seq(Z.traverse(Par, (n) => Par(job(n)), [4, 5, 6])))).toEqual(Resolved([4, 5, 6]));
    expect(log).toEqual([1, 2, 3, 4, 5, 6].map((n) => `start ${n}`));
  });
});

test('sanctuary-show 3 shows a Future and a Par', () => {
  expect(show([resolve(1), Par(never)])).toBe('[resolve (1), Par (never)]');
});
