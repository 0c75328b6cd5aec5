import * as F from '../../src/index.js';
import { BUG, crashing, ignore, manual, range, same } from '../support/probes.js';
import { stateNow } from '../support/run.js';
import { testTowers } from './towers.js';

const { all, ensure, lazy, never, promise, reject, resolve, Resolved, start } = F;

// `npm run check slow` goes to the promised depth. A fifth of it overflows the stack just as surely, in less time.
const FULL = Boolean(process.env.FULL_DEPTH);
const STEPS = FULL ? 1_000_000 : 200_000;
const LEVELS = FULL ? 100_000 : 20_000;

const increment = (n) => n + 1;

function nest(wrap, leaf, levels = LEVELS) {
  let future = leaf;
  for (let level = 0; level < levels; level++) future = wrap(future);
  return future;
}

/** The state in which an Execution ends. */
const ended = (job) => new Promise((done) => job.subscribe((state) => state.tag !== 'Pending' && done(state)));

describe('Stack-safe', () => {
  describe(`${STEPS} steps`, () => {
    const loop = (n) => (n < STEPS ? resolve(n + 1).chain(loop) : resolve(n));
    const recover = (n) => (n < STEPS ? reject(n + 1).chainRej(recover) : resolve(n));
    const compute = (n) => (n < STEPS ? F.Future((_, yes) => yes(n + 1)).chain(compute) : resolve(n));
    const descend = (n) => (n ? lazy(() => descend(n - 1)).map(increment) : resolve(0));
    const counting = (make) => {
      let count = 0;
      return lazy(() => make(++count));
    };

    test.each(
      Object.entries({
        map: () => nest(F.map(increment), resolve(0), STEPS),
        'left-nested chain': () =>
          nest(
            F.chain((n) => resolve(n + 1)),
            resolve(0),
            STEPS,
          ),
        'recursive chain': () => loop(0),
        'recursive chainRej': () => recover(0),
        'computations that settle at once': () => compute(0),
        'recursion that is not a tail call': () => descend(STEPS),
        chainRec: () =>
          F.Future['fantasy-land/chainRec']((next, done, n) => resolve(n < STEPS ? next(n + 1) : done(n)), 0),
        retry: () => F.swap(counting(reject).pipe(F.retry({ times: STEPS - 1 }))),
        reduce: () => F.reduce((sum) => resolve(sum + 1))(0)(range(STEPS)),
        go: () =>
          F.go(function* () {
            let n = 0;
            while (n < STEPS) n = yield* resolve(n + 1);
            return n;
          }),
      }),
    )('of %s', (_, make) => {
      expect(stateNow(make())).toEqual(Resolved(STEPS));
    });
  });

  describe('nested levels', () => {
    // Towers take the longest, so the quick ones are shallower still, on a tenth of the stack.
    if (FULL) testTowers(LEVELS);
    else testTowers(1000, ['--stack-size=98']);

    test('of finalizers, each inside the last', () => {
      const job = start(nest((inner) => resolve(1).pipe(ensure(() => inner)), resolve(0)));
      expect(job.state).toEqual(Resolved(1));
    });

    test('of finalizers that all crash', () => {
      const errors = range(LEVELS).map(() => Object.create(BUG));
      const future = errors.reduce((inner, error) => inner.pipe(ensure(() => reject(error))), resolve());
      expect(stateNow(future).exception.errors).toHaveLength(LEVELS);
    });

    test('of runs, each settled by the one before it', async () => {
      const sources = range(LEVELS).map(manual);
      const last = new Promise((done) => {
        sources.forEach(({ future }, index) =>
          future.fork(ignore, (n) => (sources[index + 1]?.resolve ?? done)(n + 1)),
        );
      });
      sources[0].resolve(0);
      expect(await last).toBe(LEVELS);
    });

    test('of Executions, each waiting on the one before it', async () => {
      const answer = F.deferred();
      const last = nest((inner) => start(inner.map(increment)).result, answer.future);
      answer.resolve(0);
      expect(await promise(last)).toBe(LEVELS);
    });

    test('of steps built in debug mode', () => {
      const error = new Error('deep');
      const { stackTraceLimit } = Error;
      Error.stackTraceLimit = 0;
      F.debugMode(true);
      const future = nest((inner) => inner.map(same), crashing(error));
      F.debugMode(false);
      Error.stackTraceLimit = stackTraceLimit;
      expect(stateNow(future).exception).toBe(error);
    });
  });

  describe(`${LEVELS} children`, () => {
    test.each([
      ['parallel(1)', F.parallel(1)],
      ['all', all],
      ['traverse', F.traverse(same, { concurrency: 16 })],
      [
        'a generic traverse',
        (ms) => ms.reduce((list, m) => list.map((xs) => (x) => (xs.push(x), xs)).ap(m), resolve([])),
      ],
    ])('of %s that need no wait', (_, combine) => {
      const { value } = stateNow(combine(range(LEVELS).map(resolve)));
      expect([value.length, value.every((n, index) => n === index)]).toEqual([LEVELS, true]);
    });

    test('that lose a race', () => {
      const loser = manual();
      expect(stateNow(F.raceAll([...range(LEVELS).fill(loser.future), resolve(1)]))).toEqual(Resolved(1));
      expect(loser.cancels).toBe(LEVELS);
    });
  });

  /** Each gives a Future that waits, and the function that lets every waiter through. */
  describe.each(
    Object.entries({
      'a deferred': (answer = F.deferred()) => [answer.future, answer.resolve],
      'a cache': (answer = F.deferred()) => [F.cache(answer.future), answer.resolve],
      'an Execution': (answer = F.deferred()) => [start(answer.future).result, answer.resolve],
      'a limiter': (limit = F.limiter(1)) => [limit(resolve()), start(limit(never)).cancel],
      'an empty channel': (values = F.channel(1)) => [values.take, () => start(F.forEach(values.put)(range(LEVELS)))],
      'a full channel': (values = F.channel(1)) => {
        start(values.put(0));
        return [values.put(1), () => start(F.forEach(() => values.take)(range(LEVELS)))];
      },
    }),
  )(`${LEVELS} waiters on %s`, (_, make) => {
    const crowd = (future) => start(all(range(LEVELS).fill(future)));

    test('all get their turn', async () => {
      const [future, release] = make();
      const job = crowd(future);
      release();
      expect((await ended(job)).value.length).toBe(LEVELS);
    });

    test('can all be canceled in the middle of a hand-over, and the next waiter gets its turn', async () => {
      const [future, release] = make();
      const job = crowd(future);
      const next = start(future);
      release();
      await job.cancel();
      expect([job.state.tag, (await ended(next)).tag]).toEqual(['Canceled', 'Resolved']);
    });
  });
});
