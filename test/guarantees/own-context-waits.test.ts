import { AsyncLocalStorage } from 'node:async_hooks';
import { EventEmitter } from 'node:events';
import * as F from '../../src/index.js';
import { BUG, ignore, journal, manual, same, tick, useVirtualTime } from '../support/probes.js';
import { watch } from '../support/run.js';
import { COMBINATORS, wrappers } from '../support/wrappers.js';

const { all, ensure, never, resolve } = F;

const storage = new AsyncLocalStorage();
const store = () => storage.getStore();
const seen = F.attempt(store);
const as = (name, action, ...args) => storage.run(name, action, ...args);
afterAll(() => storage.disable());

/** Steps and finalizers that note the store that they see. */
function witness() {
  const stores = [];
  const see = () => void stores.push(store());
  return { stores, see, step: F.attempt(see), guard: ensure(see) };
}

/** A wait of the package's own that the test ends, on the caller's stack. */
function callback() {
  const waiting = { future: F.node((done) => (waiting.done = done)) };
  return waiting;
}

/** A user's own computation, after which the run is in the store `name`. */
const moveTo = (name) => F.Future((_, settle) => void setTimeout(() => as(name, settle), 1));

describe('Own context', () => {
  describe('under fake timers', () => {
    useVirtualTime();

    const ENDS = {
      'a resolve': ({ done }) => done(null, 1),
      'a rejection': ({ done }) => done('reason'),
      'a cancel': (_, run) => run.cancel(),
    };

    describe.each(Object.entries(ENDS))('when another store brings %s', (ending, end) => {
      /** Gives what is seen inside the Future, in its cleanup, and outside the operator: at once, and in the end. */
      async function through(wrap) {
        const { stores, step, guard } = witness();
        const waiting = callback();
        const run = as('own', watch, guard(wrap(guard(F.and(waiting.future)(step)))));
        await as('clock', tick);
        as('other', end, waiting, run);
        const atOnce = [...stores];
        await as('clock', tick);
        return [atOnce, stores];
      }
      const OWN = ['own', 'own', 'own'];
      const unstoppable = ending === 'a cancel' ? ['shields'] : [];

      test.each(wrappers(...unstoppable))('a run keeps its store inside and after %s', async (_, wrap) => {
        expect((await through(wrap))[1]).toEqual(OWN);
      });

      test.each(wrappers('waits', 'shares', 'relays', ...unstoppable))(
        '%s does so inside that call',
        async (_, wrap) => {
          expect((await through(wrap))[0]).toEqual(OWN);
        },
      );
    });

    test.each(wrappers('shields'))(
      'cleanup that waits in %s keeps its store after a signal aborts',
      async (_, wrap) => {
        const { stores, step, guard } = witness();
        const stop = new AbortController();
        const work = manual().future.pipe(ensure(() => F.delay(1)(step)));
        as('own', () => F.start(guard(wrap(work)), { signal: stop.signal }));
        await tick();
        as('other', () => stop.abort());
        await as('clock', tick, 1);
        expect(stores).toEqual(['own', 'own']);
      },
    );

    test.each(COMBINATORS)(
      'in %s, a child that moves takes neither its siblings nor its parent along',
      async (_, combine, decisive) => {
        const { stores, step, guard } = witness();
        const mover = manual();
        const sibling = () => guard(F.and(never)(step));
        as('own', watch, guard(combine([sibling(), guard(mover.future), sibling()])));
        as('other', mover[decisive], BUG);
        expect(stores).toEqual(['own', 'own', 'other', 'own', 'own', 'own']);
      },
    );

    test.each([
      ['parallel', F.parallel(1)],
      ['all', (jobs) => all(jobs, { concurrency: 1 })],
      ['allSettled', (jobs) => F.allSettled(jobs, { concurrency: 1 })],
      ['traverse', F.traverse(same)],
      ['forEach', F.forEach(same)],
      ['reduce', F.reduce((_, job) => job)(0)],
      ['batches', (jobs) => F.forEach(all)(F.batches(1)(jobs))],
      ['completions', (jobs) => F.forEach(resolve)(F.completions(jobs, { concurrency: 1 }))],
    ])('in %s, a job starts in the store of the run, though an earlier job moved', async (_, pool) => {
      const { stores, step, guard } = witness();
      const movers = [moveTo('moved'), F.runOn((task) => as('moved', task))(resolve())];
      as('own', watch, guard(pool([movers[0], step, movers[1], step])));
      await as('clock', tick, 1);
      expect(stores).toEqual(['own', 'own', 'own']);
    });

    test("a pool calls its function, and reads and closes its items, in the run's store", async () => {
      const { stores, see } = witness();
      const items = { [Symbol.iterator]: () => ({ next: () => (see(), {}), return: () => (see(), {}) }) };
      const run = as('own', watch, F.forEach(() => (see(), moveTo('moved')))(items));
      await as('clock', tick, 1);
      as('other', run.cancel);
      expect(stores).toEqual(['own', 'own', 'own', 'own', 'own']);
    });

    test.each([
      ['sleep', F.sleep(5)],
      ['after', F.after(5)(1)],
      ['rejectAfter', F.rejectAfter(5)(1)],
      ['delay', F.delay(5)(resolve())],
      ['timeout', F.timeout(5)(never)],
      ['retry', F.retry({ times: 1, delay: 5 })(F.reject())],
      ['poll', F.poll({ interval: 5, immediate: false, until: () => true })(resolve())],
      ['yieldNow', F.yieldNow],
      ['rateLimiter', F.lazy((limit = F.rateLimiter({ count: 1, per: 5 })) => F.and(limit(seen))(limit(seen)))],
    ])('a run keeps its store across %s, whoever moves the clock, and inside that call', (_, future) => {
      const { stores, guard } = witness();
      as('own', watch, guard(future));
      as('clock', () => jest.advanceTimersByTime(5));
      expect(stores).toEqual(['own']);
    });

    test('the cleanup of work that timed out keeps its store', () => {
      const { stores, guard } = witness();
      as('own', watch, F.timeout(5)(guard(never)));
      as('clock', () => jest.advanceTimersByTime(5));
      expect(stores).toEqual(['own']);
    });

    test('runs that wait for a rate limiter each start in their own store', async () => {
      const limited = F.rateLimiter({ count: 1, per: 5 })(seen);
      const runs = [...'abc'].map((name) => as(name, watch, limited));
      await as('clock', tick, 10);
      expect(runs.map((run) => run.state.value)).toEqual([...'abc']);
    });

    test.each([0, 5])('under latest, each run keeps its store, when cleanup takes %i ms', async (ms) => {
      const { stores, step, guard } = witness();
      const newest = F.latest();
      as('old', watch, guard(newest(guard(journal().holding('held', ms)))));
      as('new', watch, newest(step));
      await as('clock', tick, ms);
      expect(stores).toEqual(['old', 'old', 'new']);
    });

    test('a spawned child has the store of its spawner, and a release that of the scope', () => {
      const { stores, see, guard } = witness();
      const inner = F.within((go) => as('inner', go));
      const future = F.scoped((scope) =>
        all([inner(scope.spawn(guard(never))), inner(scope.acquire(seen, see)), never]),
      );
      as('other', as('own', watch, future).cancel);
      expect(stores).toEqual(['own', 'inner']);
    });

    test('a scope keeps its store when a child that has moved crashes it', () => {
      const { stores, see, guard } = witness();
      const child = manual();
      as(
        'own',
        watch,
        F.scoped((s) => all([s.acquire(seen, see), s.spawn(child.future), guard(never)])),
      );
      as('other', child.crash, BUG);
      expect(stores).toEqual(['own', 'own']);
    });

    test("a computation's cancel function and an abort listener see the run's store", () => {
      const { stores, see } = witness();
      const listening = F.abortable((signal) => new Promise(() => signal.addEventListener('abort', see)));
      as('other', as('own', watch, all([F.Future(() => see), listening])).cancel);
      expect(stores).toEqual(['own', 'own']);
    });

    test("an Execution's subscriber keeps its own store", () => {
      const { stores, see } = witness();
      const job = as('worker', F.start, never);
      as('subscriber', job.subscribe, see);
      as('other', job.cancel);
      expect(stores).toEqual(['subscriber', 'subscriber']);
    });

    test.each([
      ['at once', (task) => as('executor', task)],
      ['later', (task) => setTimeout(() => as('executor', task), 1)],
    ])("runOn moves the run to the task's store, if the executor calls it %s", async (_, executor) => {
      const run = as('own', watch, F.runOn(executor)(all([seen, F.delay(1)(seen)])));
      await as('clock', tick, 2);
      expect(run.state.value).toEqual(['executor', 'executor']);
    });

    test("a user's own computation moves the run, and the next wait keeps it there", async () => {
      const run = as('own', watch, F.and(F.delay(1)(seen))(moveTo('moved')));
      await as('clock', tick, 2);
      expect(run.state.value).toBe('moved');
    });
  });

  /** Each gives a Future that waits, and the function that ends the wait. */
  describe.each(
    Object.entries({
      'once, on an EventEmitter': (bell = new EventEmitter()) => [F.once('ring')(bell), () => bell.emit('ring')],
      'once, on an error': (bell = new EventEmitter()) => [F.once('ring')(bell), () => bell.emit('error', BUG)],
      'once, on an EventTarget': (bell = new EventTarget()) => [
        F.once('ring')(bell),
        () => bell.dispatchEvent(new Event('ring')),
      ],
      node: (waiting = callback()) => [waiting.future, () => waiting.done(null)],
      'a thenable': (then = jest.fn()) => [F.attemptP(() => ({ then })), () => then.mock.calls[0][0]()],
      'a thenable that rejects': (then = jest.fn()) => [F.encaseP(same)({ then }), () => then.mock.calls[0][1]()],
      'a thenable under abortable': (then = jest.fn()) => [
        F.abortable(() => ({ then })),
        () => then.mock.calls[0][0](),
      ],
    }),
  )('after %s', (_, make) => {
    test('a run that another store wakes keeps its own, inside that call, and the waker keeps its own', () => {
      const { stores, see, guard } = witness();
      const [future, wake] = make();
      as('own', watch, guard(future));
      as('other', () => (wake(), see()));
      expect(stores).toEqual(['own', 'other']);
    });

    test('a run with no store gets none', () => {
      const { stores, guard } = witness();
      const [future, wake] = make();
      watch(guard(future));
      as('other', wake);
      expect(stores).toEqual([undefined]);
    });

    test.each([
      ['at once', resolve()],
      ['later', F.yieldNow],
    ])('a child keeps its store when a sibling wakes it %s from inside storage.run', async (_, pause) => {
      const { stores, step, guard } = witness();
      const [future, wake] = make();
      const waker = pause.map(() => as('inner', wake));
      await as('own', F.promise, all([guard(future).fold(ignore, ignore), F.and(step)(waker)]));
      expect(stores).toEqual(['own', 'own']);
    });
  });

  test('a run keeps its store when one of its steps cancels it from inside storage.run', () => {
    const { stores, guard } = witness();
    const [stop, waiting] = [new AbortController(), callback()];
    const canceler = waiting.future.map(() => as('inner', () => stop.abort()));
    as('own', () => F.start(guard(all([guard(never), guard(canceler)])), { signal: stop.signal }));
    as('other', waiting.done);
    expect(stores).toEqual(['own', 'own', 'own']);
  });

  test('a job keeps its store when a later job cancels the run from inside storage.run', () => {
    const { stores, guard } = witness();
    const [stop, waiting] = [new AbortController(), callback()];
    const jobs = [guard(never), waiting.future, F.attempt(() => as('inner', () => stop.abort()))];
    as('own', () => F.start(guard(all(jobs, { concurrency: 2 })), { signal: stop.signal }));
    as('other', waiting.done);
    expect(stores).toEqual(['own', 'own']);
  });

  describe('a store from enterWith, after a Promise,', () => {
    const enter = () => storage.enterWith('entered');

    /** Starts a run that awaits a Promise and then runs `entering`, and gives it once it waits in `next`. */
    async function enteredRun(guard, entering, next) {
      const steps = F.attemptP(async () => {}).pipe(F.and(entering), F.and(next));
      const run = as('own', watch, guard(steps));
      await new Promise(setImmediate);
      return run;
    }

    test('lasts through the next callback if a step entered it', async () => {
      const { stores, guard } = witness();
      const waiting = callback();
      await enteredRun(guard, F.attempt(enter), waiting.future);
      as('other', waiting.done);
      expect(stores).toEqual(['entered']);
    });

    test('lasts through the next cancel if a computation entered it', async () => {
      const { stores, guard } = witness();
      const entering = F.Future((_, settle) => settle(enter()));
      const run = await enteredRun(guard, entering, never);
      as('other', run.cancel);
      expect(stores).toEqual(['entered']);
    });
  });

  test('a run keeps its store across real timers and Promises, beside others', async () => {
    const waits = [F.sleep(1), F.yieldNow, F.attemptP(async () => {}), F.timeout(1)(never).swap()];
    const future = F.traverse((wait) => wait.map(store))(waits);
    const stores = await Promise.all([...'ab'].map((name) => as(name, F.promise, future)));
    expect(stores).toEqual([[...'aaaa'], [...'bbbb']]);
  });
});
