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
  const discarding = (wait) =>
    cutShort(p('abortableWithOptions', { time: 2, wait, discards: 'at once', discard: 'throws' }, resolve));

  test('it is allowed for a `discard` with no `wait`', async () => {
    const { uncaught, ledger } = await play(discarding(false));
    expect(uncaught).toEqual([expect.stringMatching(/bug/)]);
    expect(ledger.faults).toEqual([]);
  });

  test('it is not for a `discard` with `wait`', () =>
    expectFoundOut(discarding(true), { abortable: (f, { discard }) => F.abortable(f, { discard }) }, /was uncaught/));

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
    ['a `latest` that lets two run', twice(p('latest', watched, sleep)), { latest: unlimited }, /too many run/],
    ['a rate that is exceeded', twice(p('rateLimiter', watched, sleep)), { rateLimiter: unlimited }, /too many start/],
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
