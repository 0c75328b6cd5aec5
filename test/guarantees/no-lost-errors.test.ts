import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import * as F from '../../src/index.js';
import { BUG, crashing, ignore, manual, takeUncaught, throwing, tick, useVirtualTime } from '../support/probes.js';
import { startScript } from '../support/process.js';
import { stateAtEnd, stateNow, watch } from '../support/run.js';
import { COMBINATORS, wrappers } from '../support/wrappers.js';

const { ensure, never, reject, resolve } = F;
const [yes, no] = [resolve(1), reject(1)];
const [one, two, three] = ['one', 'two', 'three'].map((message) => new Error(message));
const failingCleanup = (error) => never.pipe(ensure(throwing(error)));

useVirtualTime();

/** Every place that takes a function of the user's and does not turn its throw into a rejection. */
const CALLBACKS = Object.entries({
  Future: F.Future,
  'a cancel function': (f) => F.race(yes)(F.Future(() => f)),
  lazy: F.lazy,
  node: F.node,
  attemptP: F.attemptP,
  encaseP: (f) => F.encaseP(f)(1),
  abortable: F.abortable,
  go: F.go,
  "go's generator": (f) =>
    F.go(function* () {
      f(yield yes);
    }),
  "a routine's parameters": (f) => F.routine(function* (_ = f()) {})(),
  "a routine's generator": (f) =>
    F.routine(function* named() {
      f(yield yes);
    })(),
  scoped: F.scoped,
  "a scope's release": (f) => F.scoped((scope) => scope.acquire(yes, f)),
  "a resource's dispose": (f) => F.scoped((scope) => scope.acquire(resolve({ [Symbol.dispose]: f }))),
  "a resource's asyncDispose": (f) => F.scoped((scope) => scope.acquire(resolve({ [Symbol.asyncDispose]: f }))),
  'a spawned child': (f) => F.scoped((scope) => scope.spawn(yes.map(f)).chain(() => never)),
  chainCrash: (f) => F.chainCrash(f)(crashing(one)),
  memoize: (f) => F.memoize(f)(1),
  "memoize's key": (f) => F.memoize(resolve, { key: f })(1),
  within: (f) => F.within(f)(yes),
  "source's toReason": (f) => F.forEach(resolve)(F.source(throwing(one), f)),
  'an async computation': (f) => F.Future(async () => f()),
  'an async function given to node': (f) => F.node(async () => f()),
  'an async executor': (f) => F.runOn(async () => f())(yes),
  'an async function given to within': (f) => F.within(async () => f())(yes),
  chainRec: (f) => F.Future['fantasy-land/chainRec'](f, 0),
  map: (f) => yes.map(f),
  chain: (f) => yes.chain(f),
  'chain after a Promise': (f) => F.attemptP(async () => 1).chain(f),
  bimap: (f) => no.bimap(f, f),
  mapRej: (f) => no.mapRej(f),
  chainRej: (f) => no.chainRej(f),
  bichain: (f) => F.bichain(f)(f)(yes),
  coalesce: (f) => F.coalesce(f)(f)(no),
  ap: (f) => resolve(f).ap(yes),
  pap: (f) => F.pap(yes)(resolve(f)),
  tap: (f) => F.tap(f)(yes),
  tapRej: (f) => F.tapRej(f)(no),
  runOn: (f) => F.runOn(f)(yes),
  once: (f) => F.once('ring')({ addEventListener: f, removeEventListener: ignore }),
  traverse: (f) => F.traverse(f)([1]),
  forEach: (f) => F.forEach(f)([1]),
  reduce: (f) => F.reduce(f)(0)([1]),
  'an iterable': (f) => F.all({ [Symbol.iterator]: f }),
  'an iterator': (f) => F.all({ [Symbol.iterator]: () => ({ next: f }) }),
  'an async iterable': (f) => F.forEach(resolve)({ [Symbol.asyncIterator]: f }),
  'an async iterator': (f) => F.forEach(resolve)({ [Symbol.asyncIterator]: () => ({ next: async () => f() }) }),
  ensure: (f) => ensure(f)(yes),
  "hook's use": (f) => F.hook(yes)(resolve)(f),
  "hook's release": (f) => F.hook(yes)(f)(resolve),
  "bracket's use": (f) => F.bracket(yes)(resolve)(f),
  "bracket's release": (f) => F.bracket(yes)(f)(resolve),
  "retry's while": (f) => F.retry({ times: 1, while: f })(no),
  "retry's delay": (f) => F.retry({ times: 1, delay: f })(no),
  "poll's until": (f) => F.poll({ interval: 1, until: f })(yes),
});

describe('No lost errors', () => {
  test.each(CALLBACKS)('a throw in %s, early or late, skips handlers and reaches onCrash', async (_, make) => {
    const [handler, finalizer, onCrash] = [jest.fn(), jest.fn(), jest.fn()];
    const future = make(throwing(BUG)).chainRej(handler).pipe(ensure(finalizer));
    future.fork(handler, handler, { onCrash });
    F.delay(5)(future).fork(handler, handler, { onCrash });
    await tick(5);
    expect(onCrash.mock.calls.map(([error]) => error === BUG)).toEqual([true, true]);
    expect(finalizer.mock.calls).toEqual([[F.Crashed(BUG)], [F.Crashed(BUG)]]);
    expect(handler).not.toHaveBeenCalled();
  });

  test.each(wrappers())('%s passes on the thrown Error itself', async (_, wrap) => {
    expect((await stateAtEnd(wrap(crashing(BUG)))).exception).toBe(BUG);
    expect((await stateAtEnd(wrap(F.delay(1)(crashing(BUG))))).exception).toBe(BUG);
  });

  test.each(wrappers('shields'))('%s reports a crash in the cleanup after a cancel', async (_, wrap) => {
    const run = watch(wrap(never.pipe(ensure(() => F.rejectAfter(5)(BUG)))));
    await tick();
    run.cancel();
    await tick(5);
    expect(run.state.exception).toBe(BUG);
  });

  test.each(wrappers())('crashes inside and outside %s arrive as one AggregateError', async (_, wrap) => {
    const { exception } = await stateAtEnd(wrap(crashing(one)).pipe(ensure(throwing(two))));
    expect(exception).toBeInstanceOf(AggregateError);
    expect(exception.errors).toEqual([one, two]);
  });

  test.each(COMBINATORS)('%s gathers the crashes of all its children', (_, combine) => {
    const { exception } = stateNow(combine([failingCleanup(two), failingCleanup(three), crashing(one)]));
    expect(new Set(exception.errors)).toEqual(new Set([one, two, three]));
  });

  test.each(COMBINATORS)("a crash in a loser's cleanup overrules the answer of %s", (_, combine, decisive) => {
    const source = manual();
    const run = watch(combine([source.future, failingCleanup(BUG)]));
    source[decisive](BUG);
    expect(run.state).toEqual(F.Crashed(BUG));
  });

  test('one Error thrown twice is one crash', () => {
    expect(stateNow(crashing(BUG).pipe(ensure(throwing(BUG)))).exception).toBe(BUG);
  });

  test.each([[undefined], [null], [0], ['text'], [Symbol('x')], [{ message: 'x' }], [Object.create(null)]])(
    'a thrown %p is wrapped in an Error, as its cause',
    (thrown) => {
      for (const future of [crashing(thrown), yes.pipe(ensure(() => reject(thrown)))]) {
        const { exception } = stateNow(future);
        expect(exception).toBeInstanceOf(Error);
        expect(exception).toHaveProperty('cause', thrown);
      }
    },
  );

  test('an error from another realm is not wrapped', () => {
    const fromNode = stateNow(F.attempt(() => readFileSync(`${__filename}.missing`))).reason;
    for (const error of [runInNewContext('new RangeError("far")'), fromNode, AbortSignal.abort().reason]) {
      expect(stateNow(crashing(error)).exception).toBe(error);
    }
  });

  test('without onCrash, an early crash is thrown from fork, after the finalizers', () => {
    const finalizer = jest.fn();
    expect(() => crashing(BUG).pipe(ensure(finalizer)).fork(ignore, ignore)).toThrow(BUG);
    expect(finalizer).toHaveBeenCalledTimes(1);
  });

  test('without onCrash, a late crash is uncaught, and not thrown at whoever settled or canceled', async () => {
    const source = manual();
    source.future.fork(ignore, ignore);
    source.crash(one);
    failingCleanup(two).fork(ignore, ignore)();
    expect(await takeUncaught()).toEqual([one, two]);
  });

  test.each([
    ['onRejected', no, 0],
    ['onResolved', yes, 1],
    ['onCrash', crashing(one), 2],
  ])('a throw from %s is thrown or uncaught, and never fed back', async (_, future, index) => {
    const handlers = [0, 1, 2].map(() => jest.fn(throwing(BUG)));
    const run = (m) => m.fork(handlers[0], handlers[1], { onCrash: handlers[2] });
    expect(() => run(future)).toThrow(BUG);
    run(F.delay(0)(future));
    expect(await takeUncaught()).toEqual([BUG]);
    expect(handlers.map(({ mock }) => mock.calls.length)).toEqual([0, 0, 0].with(index, 2));
  });

  test("a throw from one run's handler does not crash the run that settled it", async () => {
    const source = manual();
    source.future.fork(ignore, throwing(BUG));
    expect(stateNow(yes.map(source.resolve)).tag).toBe('Resolved');
    expect(await takeUncaught()).toEqual([BUG]);
  });

  test('a late crash with no onCrash ends a real process', async () => {
    const { code, stderr } = await startScript(`
      import { attemptP } from 'lawful-future';
      attemptP(async () => 1).map(() => { throw new Error('late' + ' bug'); }).fork(() => {}, () => {});
    `).exited;
    expect([code, stderr]).toEqual([1, expect.stringContaining('Error: late bug')]);
  });
});
