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
import { lazily } from '../../src/runtime/lazily.js';
import { check, failing, UNEQUAL } from './support.js';

const ignore = () => {};

/** Runs the Future as a run of its own, so a cancel does not wait for its cleanup. */
const forked = (future) => Future((reject, resolve) => future.fork(reject, resolve));

/** Regions whose `cancelable` is the one that `choose` picks among those of the regions that have begun, and its own. */
function openedBy(choose) {
  const begun = [];
  return (body) =>
    uncancelable((own) => {
      begun.push(own);
      return body((m) => lazy(() => choose(begun, own)(m))).pipe(ensure(() => void begun.pop()));
    });
}

/** A `cancelable` that opens every region around it. No public operator can. */
const opensAll = (m) =>
  lazily((fiber) => {
    fiber.mask = undefined;
    return m;
  });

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
  'cancelable undoes its region': { cancelable: (body) => uncancelable(() => body((m) => m)) },
  'a region with no cancelable is uncancelable': { cancelable: (body) => lazy(() => body((m) => m)) },
  'nested regions open from the inside out': { cancelable: openedBy((open) => open.at(-1)) },
  'nested regions do not open from the outside in': {
    cancelable: openedBy((open, own) => open.find((c) => c !== own) ?? own),
  },
  "cancelable does not open a caller's region": { cancelable: (body) => uncancelable(() => body(opensAll)) },
  'cancelable does not open a finalizer': { cancelable: (body) => uncancelable(() => body(opensAll)) },
  'a region goes on once its cancelable has settled': {
    cancelable: (body) => uncancelable((cancelable) => body((m) => cancelable(m.chain(resolve)))),
  },
  'a region with a cancelable use is bracket': {
    // It opens the whole region, and not the one Future.
    cancelable: (body) => uncancelable((cancelable) => cancelable(body((m) => m))),
  },
};

test('every law of cancellation has a broken operator', () => {
  expect(Object.keys(BROKEN)).toEqual(cancellationLaws().map((law) => law.name));
});

test.each(Object.keys(BROKEN))('"%s" fails for a broken operator', async (name) => {
  const { errorInstance } = await check(cancellationLaws(BROKEN[name]), name);
  expect(errorInstance?.message).toMatch(UNEQUAL);
});

test('an uncancelable that takes only a Future is never given a body, and obeys every law', async () => {
  const futuresOnly = (future) => uncancelable(future.map((value) => value));
  expect(await failing(cancellationLaws({ uncancelable: futuresOnly }), 5)).toEqual([]);
});

test('no other broken operator is blamed on a law of cancelable', async () => {
  const laws = cancellationLaws({ uncancelable: (m) => m, bracket: hook, ensure: (f) => lastly(lazy(f)) });
  const ofCancelable = laws.filter(({ name }) => BROKEN[name].cancelable);
  expect([ofCancelable.length, await failing(ofCancelable)]).toEqual([8, []]);
});
