// Each of the checks can fail. A small program passes it on the package, and fails it on a copy with one thing broken.
import * as F from '../../src/index.js';
import { inVirtualTime } from './harness/clock.js';
import { compare, playOnRuntime } from './harness/compare.js';
import { plainProgram as p } from './programs/scenario.js';

function scenarioOf(program, caches = []) {
  const runs = [{ via: 'observe', at: 0, program }];
  return { slots: 1, capacity: 1, period: 5, ttl: 1, ends: 'canceled', caches, runs };
}

const play = (program, broken = {}) =>
  inVirtualTime(() => playOnRuntime(scenarioOf(program), undefined, { ...F, ...broken }));

async function expectFoundOut(program, broken, fault) {
  expect((await play(program)).ledger.faults).toEqual([]);
  expect((await play(program, broken)).ledger.faults).toContainEqual(expect.stringMatching(fault));
}

/** The operator, with `change` applied to the Future that it makes once it has all its arguments. */
function altered(operator, change) {
  return (...args) => {
    const made = operator(...args);
    return F.isFuture(made) ? change(made) : altered(made, change);
  };
}

function rethrow(error) {
  throw error;
}

const lastErrorOnly = F.chainCrash((error) => rethrow(error.errors?.at(-1) ?? error));
const raise = (error) => queueMicrotask(() => rethrow(error));

const watched = { watched: true };
const [resolve, reject, never] = [p('resolve'), p('reject'), p('never')];
const failsItsCleanup = p('ensure', { release: 'throws' }, never);
const cutShort = (program) => p('timeout', { ms: 1 }, program);

describe('a reason that failing cleanup hides is a fault', () => {
  test.each([
    ['hook', p('hook', watched, resolve, reject, reject)],
    ['bracket', p('bracket', { ...watched, release: 'throws' }, resolve, reject, resolve)],
    ['go', p('go', { ...watched, finally: 'throws' }, reject, resolve)],
    ['race', p('race', watched, failsItsCleanup, reject)],
    ['all', p('all', { ...watched, concurrency: 2 }, failsItsCleanup, reject)],
    ['forEach', p('forEach', { ...watched, kind: 'iterable', return: 'throws' }, reject)],
    ['scoped', p('scoped', watched, p('and', {}, p('acquire', { release: 'throws' }, resolve), reject))],
  ])('in %s', (name, program) =>
    expectFoundOut(program, { [name]: altered(F[name], lastErrorOnly) }, /hid the reason no/),
  );

  test('in a finalizer that was told of it', () =>
    expectFoundOut(
      p('ensure', { release: 'throws' }, reject),
      { ensure: altered(F.ensure, lastErrorOnly) },
      /the error no\d+ was lost/,
    ));
});

describe('an uncaught error is a fault, unless no one is left to tell', () => {
  const reading = (options) => cutShort(p('forEach', { kind: 'async', answers: 150, ...options }, resolve));
  const discarding = (wait) =>
    cutShort(p('abortableWithOptions', { time: 2, wait, discards: 'at once', discard: 'throws' }, resolve));

  test.each([
    ['a `return` that outlasts the patience', reading({ closes: 150, return: 'throws' })],
    ['a `discard` with no `wait`', discarding(false)],
    ['items that open too late', cutShort(p('source', { kind: 'iterable', opens: 2, return: 'throws' }, resolve))],
  ])('it is allowed for %s', async (_, program) => {
    const { uncaught, ledger } = await play(program);
    expect(uncaught).toEqual([expect.stringMatching(/bug/)]);
    expect(ledger.faults).toEqual([]);
  });

  /** A `forEach` that also makes a failure of the iterator's `method` uncaught. */
  const raising = (method) => (job) => (items) =>
    F.forEach(job)({
      [Symbol.asyncIterator]() {
        const iterator = items[Symbol.asyncIterator]();
        return { ...iterator, [method]: () => iterator[method]().catch((error) => (raise(error), rethrow(error))) };
      },
    });

  test.each([
    ['a read that was given up on', reading({ failsAt: 0 }), { forEach: raising('next') }],
    ['a `return` within the patience', reading({ closes: 1, return: 'throws' }), { forEach: raising('return') }],
    [
      'a slow `return` once `next` has been answered',
      reading({ answers: 2, closes: 150, return: 'throws' }),
      { forEach: raising('return') },
    ],
    ['a `discard` with `wait`', discarding(true), { abortable: (f, { discard }) => F.abortable(f, { discard }) }],
  ])('it is not for %s', (_, program, broken) => expectFoundOut(program, broken, /was uncaught/));

  test('nor is an unhandled rejection', () =>
    expectFoundOut(
      cutShort(p('attemptP', { time: 2, ends: 'rejects' })),
      { attemptP: (f) => F.Future((_, succeed) => void f().then(succeed)) },
      /was unhandled/,
    ));
});

describe('the ledger finds out', () => {
  const sleep = p('sleep', { ms: 1 });
  const twice = (program) => p('all', { concurrency: 2 }, program, program);
  const unlimited = () => (future) => future;

  test.each([
    [
      'a wait that loses the store',
      p('map', {}, sleep),
      { sleep: (ms) => F.Future((_, resume) => void setTimeout(resume, ms)) },
      /map.f saw undefined/,
    ],
    ['a `within` that does not enter', p('within', {}, p('lazy', {}, resolve)), { within: unlimited }, /lazy.f saw/],
    [
      'a late value that is not discarded',
      cutShort(p('abortableWithOptions', { time: 2, discards: 'at once' }, resolve)),
      { abortable: (f, { wait }) => F.abortable(f, { wait }) },
      /value was still open/,
    ],
    [
      'a scope that does not release',
      p('scoped', {}, p('acquire', watched, resolve)),
      { scoped: (body) => F.lazy(() => body({ acquire: (future) => future })) },
      /resource was still open/,
    ],
    [
      'a failed read that ends the items',
      p('source', { ...watched, kind: 'iterable', failsAt: 1 }, resolve),
      { forEach: altered(F.forEach, F.chainRej(F.resolve)) },
      /taken for the end/,
    ],
    ['a `latest` that lets two run', twice(p('latest', watched, sleep)), { latest: unlimited }, /too many run/],
    ['a rate that is exceeded', twice(p('rateLimiter', watched, sleep)), { rateLimiter: unlimited }, /too many start/],
  ])('%s', (_, program, broken, fault) => expectFoundOut(program, broken, fault));
});

describe('an item that is lost or repeated between an emit and its reader is a fault', () => {
  const reading = (options) => p('produce', options, resolve, p('sleep', { ms: 5 }));
  const withEmit = (change) => ({ produce: (body) => F.produce((emit) => body(change(emit))) });

  test.each([
    ['an emit that resolves with nothing handed over', reading({}), withEmit(() => () => F.resolve()), /was lost/],
    [
      'an item that is handed over twice',
      reading({}),
      withEmit((emit) => (x) => F.and(emit(x))(emit(x))),
      /read 2 times/,
    ],
    [
      'an emit that is canceled after the hand-over',
      cutShort(reading({})),
      withEmit((emit) => (item) => F.and(F.sleep(2))(emit(item))),
      /was read, though its emit was Canceled/,
    ],
    [
      'a takeUntil that reads ahead, and holds an item at a cancel',
      cutShort(p('takeUntil', { stage: 'takeUntil' }, resolve, never)),
      { takeUntil: () => F.mapEach(F.resolve, { concurrency: 2 }) },
      /was lost/,
    ],
  ])('%s', (_, program, broken, fault) => expectFoundOut(program, broken, fault));
});

test('the model finds out what the ledger cannot: a value that outlives its ttl', async () => {
  const scenario = scenarioOf(p('and', {}, p('memoize'), p('delay', { ms: 2 }, p('memoize'))), [resolve]);
  const faultsOf = async (api) => (await inVirtualTime(() => compare(scenario, undefined, api))).faults;

  expect(await faultsOf(F)).toEqual([]);
  expect(await faultsOf({ ...F, memoize: (f) => F.memoize(f) })).toEqual([
    expect.stringContaining('and the model "memoize.f(a)"'),
  ]);
});
