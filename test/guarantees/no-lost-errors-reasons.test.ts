import * as F from '../../src/index.js';
import { BUG, crashing, ignore, throwing, tick, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, stateNow, watch } from '../support/run.js';
import { COMBINATORS, wrappers } from '../support/wrappers.js';

const { all, ensure, never, reject, resolve } = F;
const REASON = new Error('duplicate key');
const CLEANUP = new Error('socket gone');
const failingCleanup = never.pipe(ensure(throwing(CLEANUP)));

useVirtualTime();

function* guarded(work, cleanup) {
  try {
    yield* work;
  } finally {
    yield* cleanup;
  }
}

const holding = (acquire) => (work) => F.scoped((scope) => F.and(work)(acquire(scope)));
const closing = (key, work, close) => ({ [key]: () => ({ next: () => ({ value: work }), return: close }) });
const runEach = F.forEach((work) => work);

/** Each runs `work`, and then the Future `cleanup`. */
const FINALIZERS = Object.entries({
  ensure: (work, cleanup) => ensure(() => cleanup)(work),
  hook: (work, cleanup) => F.hook(resolve())(() => cleanup)(() => work),
  bracket: (work, cleanup) => F.bracket(resolve())(() => cleanup)(() => work),
  "go's finally block": (work, cleanup) => F.go(() => guarded(work, cleanup)),
  "a routine's finally block": F.routine(guarded),
  "a scope's finally block": (work, cleanup) => F.scoped(() => guarded(work, cleanup)),
  "a scope's release": (work, cleanup) => holding((scope) => scope.acquire(resolve(), () => cleanup))(work),
  asyncDispose: (work, cleanup) =>
    holding((scope) => scope.acquire(resolve({ [Symbol.asyncDispose]: () => F.promise(cleanup) })))(work),
  "a spawned child's finalizer": (work, cleanup) => holding((scope) => scope.spawn(ensure(() => cleanup)(never)))(work),
  "an async iterator's return": (work, cleanup) =>
    runEach(closing(Symbol.asyncIterator, work, () => F.promise(cleanup))),
  "a cache's finalizer": (work, cleanup) => all([F.cache(ensure(() => cleanup)(never)), work]),
  "a memoized function's finalizer": (work, cleanup) => all([F.memoize(() => ensure(() => cleanup)(never))(), work]),
});

/** Each runs `work`, and then calls `cleanup`. */
const CALLS = Object.entries({
  'a cancel function': (work, cleanup) => all([F.Future(() => cleanup), work]),
  dispose: (work, cleanup) => holding((scope) => scope.acquire(resolve({ [Symbol.dispose]: cleanup })))(work),
  "an iterator's return": (work, cleanup) => runEach(closing(Symbol.iterator, work, cleanup)),
  "a source's return": (work, cleanup) => runEach(F.source(() => closing(Symbol.iterator, work, cleanup))),
  "the return of batches' items": (work, cleanup) =>
    F.forEach(all)(F.batches(1)(closing(Symbol.iterator, work, cleanup))),
  "abortable's discard": (work, discard) => {
    const slow = (signal) => new Promise((done) => signal.addEventListener('abort', done));
    return all([F.abortable(slow, { wait: true, discard }), work]);
  },
});

async function expectBoth(future) {
  const { exception } = await stateAtEnd(future);
  expect(exception).toBeInstanceOf(AggregateError);
  expect(exception.errors).toEqual([REASON, CLEANUP]);
}

describe('No lost errors: a reason is kept beside failing cleanup', () => {
  describe.each([
    ['at once', reject(REASON)],
    ['later', F.rejectAfter(1)(REASON)],
  ])('when the rejection comes %s', (_, work) => {
    test.each(FINALIZERS)('in %s', async (_, guard) => {
      for (const cleanup of [reject(CLEANUP), F.rejectAfter(1)(CLEANUP), crashing(CLEANUP)])
        await expectBoth(guard(work, cleanup));
    });

    test.each(CALLS)('in %s', (_, guard) => expectBoth(guard(work, throwing(CLEANUP))));
  });

  test.each(wrappers())('inside and outside %s', async (_, wrap) => {
    await expectBoth(wrap(ensure(throwing(CLEANUP))(reject(REASON))));
    await expectBoth(ensure(throwing(CLEANUP))(wrap(reject(REASON))));
  });

  // For `any` and `allSettled`, one rejection is not the answer.
  test.each(COMBINATORS.filter(([name]) => !/^(any|allSettled)$/.test(name)))('in a loser of %s', (_, combine) =>
    expectBoth(combine([failingCleanup, F.rejectAfter(1)(REASON)])),
  );

  test('in work that timed out', async () => {
    const { exception } = await stateAtEnd(F.timeout(5)(failingCleanup));
    expect(exception.errors).toEqual([expect.any(F.TimeoutError), CLEANUP]);
  });

  test.each([[undefined], ['text'], [{ code: 409 }]])('a reason of %p is kept as a cause', (reason) => {
    const [kept] = stateNow(ensure(throwing(CLEANUP))(reject(reason))).exception.errors;
    expect(kept).toHaveProperty('cause', reason);
    expect(kept.message).toMatch(/^A Future rejected with /);
  });

  test('through several failing finalizers, in one flat list', () => {
    const { exception } = stateNow(
      reject(REASON).pipe(ensure(throwing(CLEANUP)), ensure(ignore), ensure(throwing(BUG))),
    );
    expect(exception.errors).toEqual([REASON, CLEANUP, BUG]);
  });

  test('cleanup that fails with the reason itself gives that Error alone', () => {
    expect(stateNow(ensure(throwing(REASON))(reject(REASON))).exception).toBe(REASON);
  });

  test('a reason that was handled is not kept', () => {
    expect(
      stateNow(
        reject(REASON)
          .chainRej(resolve)
          .pipe(ensure(throwing(CLEANUP))),
      ).exception,
    ).toBe(CLEANUP);
  });

  test('a cancel during the cleanup does not lose it', async () => {
    const run = watch(reject(REASON).pipe(ensure(() => F.rejectAfter(5)(CLEANUP))));
    run.cancel();
    await tick(5);
    expect(run.state.exception.errors).toEqual([REASON, CLEANUP]);
  });
});

describe('No lost errors: an aborted signal says why', () => {
  /** Work that waits for ever, and the reason that its signal was aborted with. */
  function listener() {
    let signal;
    return { work: F.abortable((given) => ((signal = given), new Promise(ignore))), reason: () => signal.reason };
  }

  /** Each starts the Future, cancels it, and gives the cause to expect. */
  const CANCELS = Object.entries({
    'the reason given to cancel': async (future) => {
      const job = F.start(future);
      await tick();
      job.cancel('closing');
      return 'closing';
    },
    "the outer signal's reason": async (future) => {
      const stop = new AbortController();
      future.fork(ignore, ignore, { signal: stop.signal });
      await tick();
      stop.abort(REASON);
      return REASON;
    },
    'the TimeoutError': async (future) => (await stateAtEnd(F.timeout(5)(future))).reason,
  });

  describe.each(CANCELS)('its cause is %s', (_, cancel) => {
    test.each([['nothing else', (work) => work], ...wrappers('shields')])('through %s', async (_, wrap) => {
      const { work, reason } = listener();
      const cause = await cancel(wrap(work));
      await tick();
      expect([reason().name, cause === undefined]).toEqual(['AbortError', false]);
      expect(reason().cause).toBe(cause);
    });

    test('for a source', async () => {
      const open = jest.fn(() => new Promise(ignore));
      const cause = await cancel(F.forEach(resolve)(F.batches(2, { maxWait: 1 })(F.source(open))));
      expect(open.mock.calls[0][0].reason.cause).toBe(cause);
    });
  });

  test("a spawned child's is the reason given to its own cancel", () => {
    const { work, reason } = listener();
    watch(F.scoped((scope) => scope.spawn(work).map((child) => child.cancel('enough'))));
    expect(reason().cause).toBe('enough');
  });

  test('the first cancel says why, though cleanup lets a second in', async () => {
    const { work, reason } = listener();
    const job = F.start(
      F.scoped((scope) => all([scope.spawn(work), scope.acquire(resolve(), () => F.sleep(5)), never])),
    );
    job.cancel('first');
    job.cancel('second');
    await tick(5);
    expect(reason().cause).toBe('first');
  });

  test.each([
    ['a cancel with no reason', (work) => F.start(work).cancel()],
    ['a lost race', (work) => watch(F.race(resolve())(work))],
    ["a scope's own end", (work) => watch(F.scoped((scope) => scope.spawn(work)))],
    ['a rival that wins before the timeout', (work) => watch(F.timeout(5)(F.race(resolve())(work)))],
  ])('it has no cause after %s', (_, run) => {
    const { work, reason } = listener();
    run(work);
    expect([reason().name, 'cause' in reason()]).toEqual(['AbortError', false]);
  });

  test("a cache's is that of its last waiter", () => {
    const { work, reason } = listener();
    const cached = F.cache(work);
    const [first, second] = [F.start(cached), F.start(cached)];
    second.cancel('earlier');
    first.cancel('last');
    expect(reason().cause).toBe('last');
  });
});
