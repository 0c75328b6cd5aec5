import { AsyncLocalStorage } from 'node:async_hooks';
import { readFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import {
  abortable,
  all,
  and,
  attempt,
  attemptP,
  bracket,
  cache,
  channel,
  debugMode,
  ensure,
  Future,
  go,
  hook,
  lazy,
  never,
  node,
  promise,
  race,
  reject,
  resolve,
  routine,
  scoped,
  sleep,
  start,
  uncancelable,
} from '../../src/index.js';
import { cancelAtEveryWait } from '../../src/tools/testing.js';

const LINES = readFileSync(__filename, 'utf8').split('\n');

/** The mark in the comment on each line of this file that a report names, in the report's order. */
const marksIn = ({ message }) =>
  [...message.matchAll(/testing\.test\.ts:(\d+):/g)].flatMap(([, n]) => LINES[n - 1].match(/(?<=\/\/ @)\w+/) ?? []);

/** No default is left to decide a test, however slow the machine. */
const cancelAll = (setup, options = {}) => cancelAtEveryWait(setup, { timeout: 60_000, grace: 60_000, ...options });

const failureOf = (setup, options?) =>
  cancelAll(setup, options).then(
    (runs) => Promise.reject(new Error(`It passed, in ${runs} runs.`)),
    (error) => error,
  );

/** A setup for a program that uses a pool, with the check that all has been given back. */
const withPool = (program) => () => {
  const held = new Set();
  const take = () => {
    const connection = {};
    held.add(connection);
    return connection;
  };
  const give = (connection) => void held.delete(connection);
  const pool = { take, give, open: attempt(take), close: (connection) => attempt(() => give(connection)) };
  return { future: program(pool), check: () => expect(held.size).toBe(0) };
};

const unchecked = (program) => () => ({ future: program(), check() {} });

/** The tag that each run ended with. */
async function tagsOf(program, options?) {
  const tags: string[] = [];
  const runs = await cancelAll(() => ({ future: program(), check: ({ tag }) => void tags.push(tag) }), options);
  expect(runs).toBe(tags.length);
  return tags;
}

const tick = () => attemptP(() => Promise.resolve());
const canceled = (times) => Array(times).fill('Canceled');

describe('the faults that it is for', () => {
  test('it finds a resource that is opened and closed by chain, and passes bracket', async () => {
    const query = () => sleep(1); // @query
    const error = await failureOf(
      withPool(({ open, close }) => tick().chain(() => open.chain((db) => query().chain(() => close(db))))),
    );
    expect(error.message).toMatch(/^cancelAtEveryWait: after a cancel at wait 2 of 2, the check failed/);
    expect(error.message).toContain('from sleep, built');
    expect(marksIn(error)[0]).toBe('query');
    expect(await cancelAll(withPool(({ open, close }) => tick().chain(() => bracket(open)(close)(query))))).toBe(3);
  });

  test('it finds cleanup that waits in a finally block that was entered normally, and passes ensure', async () => {
    const faulty = routine(function* ({ open, close }) {
      const db = yield* open;
      try {
        yield* tick();
      } finally {
        yield* sleep(1); // @flush
        yield* close(db);
      }
    });
    const mended = routine(function* ({ open, close }) {
      const db = yield* open;
      yield* tick().pipe(ensure(() => sleep(1).pipe(and(close(db)))));
    });
    const error = await failureOf(withPool(faulty));
    expect(error.message).toContain('at wait 2 of 2');
    expect(marksIn(error)[0]).toBe('flush');
    expect(await cancelAll(withPool(mended))).toBe(3);
  });

  test('it finds a bare yield* of a helper whose finally block yields, and passes a routine', async () => {
    function* reserve() {
      try {
        yield* sleep(1); // @reserve
      } finally {
        yield* resolve('unlocked');
      }
    }
    const ordering = (helper) => () => {
      let isCharged = false;
      const future = go(function* () {
        yield* helper();
        isCharged = true;
      });
      return { future, check: ({ tag }) => expect(isCharged).toBe(tag === 'Resolved') };
    };
    expect(marksIn(await failureOf(ordering(reserve)))[0]).toBe('reserve');
    expect(await cancelAll(ordering(routine(reserve)))).toBe(2);
  });

  describe.each([
    ['at once', async (take) => take()],
    ['after a while', (take) => pause(15).then(take)],
  ])('a hook over a Promise whose value comes %s', (_, connect) => {
    test('is found to leak it', async () => {
      const error = await failureOf(
        withPool(({ take, close }) => {
          const checkOut = attemptP(() => connect(take)); // @checkOut
          return hook(checkOut)(close)(tick);
        }),
      );
      expect(error.message).toContain('at wait 1 of 2');
      expect(marksIn(error)[0]).toBe('checkOut');
    });

    test.each([
      ['bracket', ({ take, close }) => bracket(attemptP(() => connect(take)))(close)],
      ['discard', ({ take, give, close }) => hook(abortable(() => connect(take), { discard: give }))(close)],
    ])('passes with %s', async (_, lend) => {
      expect(await cancelAll(withPool((pool) => lend(pool)(tick)))).toBe(3);
    });
  });

  test('it finds the late value of a callback that cannot be canceled', async () => {
    const program = ({ take, close }) => hook(node((done) => setTimeout(() => done(null, take()), 15)))(close)(tick);
    expect((await failureOf(withPool(program))).message).toContain('at wait 1 of 2');
  });

  test('it finds that value too if the Future was built earlier, and has no line to show', async () => {
    let pool;
    const connect = node((done) => setTimeout(() => done(null, pool.take()), 15));
    const error = await failureOf(withPool((given) => hook(connect)((pool = given).close)(tick)));
    expect(error.message).toContain('at wait 1 of 2');
  });
});

describe('the runs', () => {
  test('a program with no wait is run once', async () => {
    expect(await tagsOf(() => Future((_, done) => done(1)))).toEqual(['Resolved']);
  });

  test('a rejection is for the check to judge', async () => {
    expect(await tagsOf(() => tick().chain(() => reject('no')))).toEqual(['Rejected', 'Canceled']);
  });

  test('each run is canceled one wait later, once that wait has begun', async () => {
    const logs: string[] = [];
    await cancelAll(async () => {
      let log = '';
      const step = (name) =>
        Future((_, done) => {
          log += name;
          const id = setImmediate(done);
          return () => {
            log += '!';
            clearImmediate(id);
          };
        });
      const future = step('a').pipe(and(step('b')), and(step('c')));
      return { future, check: () => pause(1).then(() => void logs.push(log)) };
    });
    expect(logs).toEqual(['abc', 'a!', 'ab!', 'abc!']);
  });

  test.each([
    ['children', () => all([tick(), tick().chain(tick)]), 3],
    ['spawned work', () => scoped((scope) => scope.spawn(tick().chain(tick)).chain(({ result }) => result)), 3],
    ["a cache's source", () => cache(tick().chain(tick)), 3],
    ['an uncancelable region', () => uncancelable(tick().chain(tick)), 2],
    ['a finalizer', () => resolve(1).pipe(ensure(tick)), 1],
  ])('it cancels at the waits of %s', async (_, program, waits) => {
    expect(await tagsOf(program)).toEqual(['Resolved', ...canceled(waits)]);
  });

  test('it does not cancel between steps that nothing can come between', async () => {
    const program = ({ take, close }) =>
      scoped(function* (scope) {
        const db = take();
        yield* scope.spawn(never);
        yield* scope.acquire(resolve(db), close);
        yield* tick();
      });
    expect(await cancelAll(withPool(program))).toBe(3);
  });

  test('nor when one step wakes another child', async () => {
    const program = ({ take, close }) => {
      let wake;
      const woken = Future((_, done) => {
        wake = done;
        return () => {};
      }).chain(tick);
      const waker = tick().chain(() => {
        const db = take();
        wake();
        return bracket(resolve(db))(close)(tick);
      });
      return all([woken, waker]);
    };
    expect(await cancelAll(withPool(program))).toBe(5);
  });

  test('a run that ends before its wait is checked as it ended', async () => {
    const lengths = [3, 3, 1, 5];
    const program = () => all(Array.from({ length: lengths.shift() }, tick));
    expect(await tagsOf(program)).toEqual(['Resolved', 'Canceled', 'Resolved', 'Canceled']);
  });

  test('it does not pass a program that it never got to cancel', async () => {
    const shared = cache(tick());
    expect((await failureOf(unchecked(() => shared))).message).toMatch(/no cancel was tested.*anew/);
  });

  test('a Promise that never settles holds the check back only for the grace', async () => {
    const program = () => race(tick())(attemptP(() => new Promise(() => {})));
    expect(await tagsOf(program, { grace: 5 })).toEqual(['Resolved', ...canceled(2)]);
  });

  test('a thenable that was given up is asked only once', async () => {
    const then = jest.fn((done) => void setImmediate(done));
    expect(await cancelAll(unchecked(() => attemptP(() => ({ then }))))).toBe(2);
    expect(then).toHaveBeenCalledTimes(2);
  });

  test("cleanup runs in the run's own context", async () => {
    const storage = new AsyncLocalStorage();
    const seen: unknown[] = [];
    const program = () => sleep(1).pipe(ensure(() => attempt(() => seen.push(storage.getStore()))));
    await storage.run('test', () => cancelAll(unchecked(program)));
    expect(seen).toEqual(['test', 'test']);
  });
});

describe('a report', () => {
  const failsOnCancel = (program, cause?) => () => ({
    future: program(),
    check({ tag }) {
      if (tag === 'Canceled') throw cause ?? new Error('leak');
    },
  });

  test.each([new RangeError('leak'), 'leak'])("has the check's error as its cause, and shows it: %p", async (cause) => {
    const error = await failureOf(failsOnCancel(tick, cause));
    expect(error.cause).toBe(cause);
    expect(error.message).toMatch(/the check failed: .*leak/);
  });

  test('says so when the check fails with no cancel', async () => {
    const error = await failureOf(withPool(({ open }) => open));
    expect(error.message).toMatch(/with no cancel, the check failed[^]*The run ended as Resolved/);
  });

  test('names the other waits that the cancel ended', async () => {
    const program = () =>
      all([
        sleep(1), // @first
        sleep(1), // @second
      ]);
    const marks = marksIn(await failureOf(failsOnCancel(program)));
    expect([marks[0], marks.at(-1)]).toEqual(['first', 'second']);
  });

  test("gives the parent's line for a child that was built beforehand", async () => {
    const early = sleep(1);
    const program = () => all([early]); // @parent
    expect(marksIn(await failureOf(failsOnCancel(program)))[0]).toBe('parent');
  });

  test('says how to get a line when all was built beforehand', async () => {
    const early = sleep(1);
    expect((await failureOf(failsOnCancel(() => early))).message).toMatch(/Wait 1 has no line.*inside setup/);
  });

  test('a check that returns false has failed', async () => {
    const error = await failureOf(() => ({ future: tick(), check: ({ tag }) => tag === 'Resolved' }));
    expect(error.message).toContain('at wait 1 of 1, the check returned false');
  });
});

describe('a crash', () => {
  const bug = new Error('bug');
  const crashesOnCancel = () =>
    Future((_, done) => {
      setImmediate(done);
      return () => {
        throw bug;
      };
    });

  test('fails the test, though the check passes', async () => {
    const error = await failureOf(unchecked(crashesOnCancel));
    expect(error.message).toContain('at wait 1 of 1, the program crashed: Error: bug');
    expect(error.cause).toBe(bug);
  });

  test('is expected once the check has read it', async () => {
    const seen: unknown[] = [];
    await cancelAll(() => ({ future: crashesOnCancel(), check: (state) => void seen.push(state.exception) }));
    expect(seen).toEqual([undefined, bug]);
  });

  test('is shown beside a check that fails', async () => {
    const check = ({ tag }) => expect(tag).toBe('Resolved');
    expect((await failureOf(() => ({ future: crashesOnCancel(), check }))).message).toContain('crashed: Error: bug');
  });

  test('keeps every error', async () => {
    const fail = (reason) => ensure(() => reject(reason));
    const errors = [new Error('one'), new Error('two')];
    const { cause } = await failureOf(unchecked(() => resolve(1).pipe(...errors.map(fail))));
    expect(cause.errors).toEqual(errors);
  });

  test('in the cleanup of a program that never ends is the cause of that report', async () => {
    const error = await failureOf(
      unchecked(() => never.pipe(ensure(() => reject(bug)))),
      { timeout: 5 },
    );
    expect(error.message).toContain('did not end within 5 ms');
    expect(error.cause).toBe(bug);
  });
});

describe('the limits', () => {
  const endless = () => tick().chain(endless);

  test('a program that never ends is reported with its line, and cleaned up', async () => {
    const cleanup = jest.fn(() => resolve(1));
    const program = () => channel(1).take.pipe(ensure(cleanup)); // @stuck
    const error = await failureOf(unchecked(program), { timeout: 5 });
    expect(error.message).toMatch(/the program did not end within 5 ms.*option timeout/);
    expect(marksIn(error)[0]).toBe('stuck');
    expect(cleanup).toHaveBeenCalledTimes(1);
  });

  test('cleanup that hangs is reported with the wait that was canceled and the one that hangs', async () => {
    const program = () => {
      const work = attemptP(async () => 1); // @work
      const hang = Future(() => {}); // @hang
      return bracket(resolve(1))((_, { tag }) => (tag === 'Canceled' ? hang : resolve(1)))(() => work);
    };
    const error = await failureOf(unchecked(program), { timeout: 20 });
    expect(error.message).toMatch(/at wait 1 of 1, the cleanup.* did not end within 20 ms/);
    expect(marksIn(error)).toEqual(['work', 'hang']);
  });

  test('a program that waits endlessly often is stopped at 1000 waits, and cleaned up', async () => {
    const cleanup = jest.fn();
    const error = await failureOf(unchecked(() => endless().pipe(ensure(() => tick().map(cleanup)))));
    expect(error.message).toMatch(/the program made more than 1000 waits.*option maxWaits/);
    expect(cleanup).toHaveBeenCalledTimes(1);
  });

  test('a program may make exactly maxWaits', async () => {
    const program = () => all([tick(), tick(), tick()]);
    expect(await cancelAll(unchecked(program), { maxWaits: 3 })).toBe(4);
    expect((await failureOf(unchecked(program), { maxWaits: 2 })).message).toContain('more than 2 waits');
  });

  test.each([
    ['an uncancelable loop', () => uncancelable(endless()), /the program made more[^]*still did not end/],
    [
      'cleanup that loops',
      () => bracket(resolve(1))((_, { tag }) => (tag === 'Canceled' ? endless() : resolve(1)))(tick),
      /at wait 1 of 1, the cleanup.* made more than 10 waits/,
    ],
  ])('%s is stopped too', async (_, program, message) => {
    expect((await failureOf(unchecked(program), { maxWaits: 10 })).message).toMatch(message);
  });
});

describe('under fake timers', () => {
  beforeEach(() => void jest.useFakeTimers());
  afterEach(() => void jest.useRealTimers());
  const twoHours = () => sleep(3_600_000).chain(() => sleep(3_600_000));

  test('a program with no timer needs nothing more', async () => {
    expect(await tagsOf(() => tick().chain(tick))).toEqual(['Resolved', ...canceled(2)]);
  });

  test('advance moves them, and no timer is left', async () => {
    const advance = () => jest.advanceTimersToNextTimerAsync();
    expect(await tagsOf(twoHours, { advance })).toEqual(['Resolved', ...canceled(2)]);
    expect(jest.getTimerCount()).toBe(0);
  });

  test('the test may also move them itself', async () => {
    const tags = tagsOf(twoHours);
    await jest.runAllTimersAsync();
    expect(await tags).toEqual(['Resolved', ...canceled(2)]);
  });

  test('when nothing moves them, the report says what to do', async () => {
    expect((await failureOf(unchecked(twoHours), { timeout: 5 })).message).toMatch(/fake timers.*advance/);
  });

  test('a throw from advance ends the test and cancels the run', async () => {
    const bug = new Error('bug');
    expect(await failureOf(unchecked(twoHours), { advance: () => Promise.reject(bug) })).toBe(bug);
    expect(jest.getTimerCount()).toBe(0);
  });
});

describe('debug mode', () => {
  afterEach(() => debugMode(false));
  const isOn = () => promise(resolve('{').map(JSON.parse)).catch(({ stack }) => stack.includes('from map, built'));

  test.each([false, true])('is put back to %p, after a pass and after a failure', async (before) => {
    debugMode(before);
    await cancelAll(unchecked(tick));
    expect(await isOn()).toBe(before);
    const bug = new Error('bug');
    expect(await failureOf(() => Promise.reject(bug))).toBe(bug);
    expect(await isOn()).toBe(before);
  });

  test('stays on until the last of two testers has ended', async () => {
    let release;
    const held = new Promise((resolve) => (release = resolve));
    const first = cancelAll(unchecked(tick));
    const second = cancelAll(() => held.then(unchecked(tick)));
    await first;
    expect(await isOn()).toBe(true);
    release();
    await second;
    expect(await isOn()).toBe(false);
  });
});

test('shared work that another run still waits for goes on after the test', async () => {
  let finish;
  const gate = new Promise((resolve) => (finish = resolve));
  const shared = cache(attemptP(() => gate).pipe(and(tick()), and(tick()), and(tick()), and(resolve('done'))));
  let other;
  const joins = lazy(() => resolve((other ??= start(shared))));
  await cancelAll(
    unchecked(() => race(joins)(shared)),
    { grace: 1, maxWaits: 2 },
  );
  finish();
  expect(await promise(other.result)).toBe('done');
});

describe('refusals', () => {
  const setup = unchecked(tick);

  test.each([
    [[resolve(1)], TypeError, 'a function that returns { future, check }, but got resolve'],
    [[setup, 100], TypeError, 'an object of options, but got 100'],
    [[setup, { timeout: '1s' }], TypeError, 'timeout to be a number'],
    [[setup, { grace: NaN }], TypeError, 'grace to be a number'],
    [[setup, { maxWaits: 0 }], RangeError, 'maxWaits to be a whole number'],
    [[setup, { advance: true }], TypeError, 'advance to be a function'],
    [[setup, { timeOut: 1 }], TypeError, 'only the options timeout'],
  ])('a wrong argument is refused at the call (%#)', (args, kind, message) => {
    expect(() => cancelAtEveryWait(...args)).toThrow(kind);
    expect(() => cancelAtEveryWait(...args)).toThrow(`cancelAtEveryWait expected ${message}`);
  });

  test.each([
    [undefined, /setup to return \{ future, check \}, but got undefined/],
    [resolve(1), /setup to return \{ future, check \}, but got resolve/],
    [{ future: Promise.resolve(), check() {} }, /future to be a Future.*attemptP/],
    [{ future: resolve(1) }, /check to be a function/],
    [{ future: resolve(1), check: () => reject('leak') }, /check to return a Promise, a boolean or nothing.*promise\(/],
  ])('a wrong scenario is refused (%#)', async (scenario, message) => {
    const error = await failureOf(() => scenario);
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toMatch(message);
  });
});
