import { cancellationLaws } from '../../laws/index.js';
import {
  alt,
  and,
  bracket,
  Canceled,
  chainCrash,
  ensure,
  Future,
  hook,
  lastly,
  lazy,
  race,
  resolve,
  Resolved,
  scoped,
  uncancelable,
} from '../../src/index.js';
import { check, UNEQUAL } from './support.js';

const ignore = () => {};

/** Runs the Future as a run of its own, so a cancel does not wait for its cleanup. */
const forked = (future) => Future((reject, resolve) => future.fork(reject, resolve));

const BROKEN = {
  'uncancelable is idempotent': { uncancelable: (m) => uncancelable(and(m)(m)) },
  'uncancelable changes nothing without a cancel': { uncancelable: (m) => uncancelable(alt(resolve(0))(m)) },
  'an empty finalizer changes nothing': { ensure: (f) => (m) => ensure(f)(uncancelable(m)) },
  'finalizers run innermost first': { ensure: (f) => (m) => and(m)(lazy(f)) },
  'a finalizer cannot be canceled': { ensure: (f) => lastly(lazy(f)) },
  'without a cancel, ensure is lastly': { ensure: (f) => ensure((state) => (Resolved.is(state) ? f(state) : null)) },
  'a finalizer that is not reached does not run': {
    ensure: (f) => (m) => {
      f().fork(ignore, ignore);
      return m;
    },
  },
  'bracket is hook with an uncancelable acquire': { bracket: hook },
  'bracket of a value is ensure': {
    bracket: (acquire) => (release) => bracket(acquire)((x, state) => (Canceled.is(state) ? resolve() : release(x))),
  },
  'a failed acquire releases nothing': {
    bracket: (acquire) => (release) => bracket(acquire.chainRej((x) => and(acquire)(release(x))))(release),
  },
  'never is the left identity of race': { race: () => (future) => future },
  'never is the right identity of race': { race: (rival) => () => rival },
  'a race goes on after its loser is released': { race: (rival) => (future) => race(rival)(forked(future)) },
  'one acquire in a scope is bracket': {
    // It lets a cancel interrupt the acquire, so only a run that is canceled shows the fault.
    scoped: (body) =>
      scoped((scope) => body({ acquire: (m, release) => m.chain((x) => scope.acquire(resolve(x), release)) })),
  },
  'chainCrash changes nothing without a crash': { chainCrash: (f) => (m) => chainCrash(f)(m).chainRej(f) },
};

test('every law of cancellation has a broken operator', () => {
  expect(Object.keys(BROKEN)).toEqual(cancellationLaws().map((law) => law.name));
});

test.each(Object.keys(BROKEN))('"%s" fails for a broken operator', async (name) => {
  const { errorInstance } = await check(cancellationLaws(BROKEN[name]), name);
  expect(errorInstance?.message).toMatch(UNEQUAL);
});
