import * as F from '../../src/index.js';
import { BUG, ENDINGS, journal, manual, refused, throwing, tick, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, stateNow, watch } from '../support/run.js';

const { after, Crashed, go, never, reject, Rejected, resolve, Resolved } = F;

useVirtualTime();

/** `try { yield body } finally { yield first } finally { yield second }`, with a note after each cleanup. */
function guarded(log, body, first, second = resolve()) {
  return go(function* () {
    try {
      try {
        yield body;
      } finally {
        log.push(`first ${yield first}`);
      }
    } finally {
      yield second;
      log.push('second');
    }
  });
}

test('yield and yield* both give the value, and return gives the result', async () => {
  const sum = go(function* () {
    return (yield after(1)(1)) + (yield* after(1)(2)) + (yield* resolve(3));
  });
  expect(await stateAtEnd(sum)).toEqual(Resolved(6));
});

test.each(ENDINGS)('a %s goes through finally blocks, which may wait, and not through catch', async (_, end, state) => {
  const { log, noteAfter } = journal();
  const source = manual();
  const run = watch(
    go(function* () {
      try {
        return yield* source.future;
      } catch {
        log.push('catch');
      } finally {
        log.push(`${yield* noteAfter(5, 'one')} ${yield noteAfter(5, 'two')}`);
      }
    }),
  );
  end(source, run);
  await tick(10);
  expect([log, run.state]).toEqual([['one', 'two', 'one two'], state]);
});

test('a throw in the generator is a crash, after its finally blocks', async () => {
  const { log, noteAfter } = journal();
  const future = go(function* () {
    try {
      throw BUG;
    } finally {
      yield noteAfter(5, 'released');
    }
  });
  expect([await stateAtEnd(future), log]).toEqual([Crashed(BUG), ['released']]);
});

test('a return in a finally block does not undo a rejection', () => {
  const future = go(function* () {
    try {
      yield reject('no');
    } finally {
      // eslint-disable-next-line no-unsafe-finally
      return 'recovered';
    }
  });
  expect(stateNow(future)).toEqual(Rejected('no'));
});

test.each([
  ['rejection', reject],
  ['crash', (error) => F.lazy(throwing(error))],
])('a %s in a finally block is a crash, and the outer blocks still run', (_, fail) => {
  const log = [];
  const reason = new Error('no');
  expect([stateNow(guarded(log, reject(reason), fail(BUG))).exception.errors, log]).toEqual([
    [reason, BUG],
    ['second'],
  ]);
  const errors = ['body', 'first', 'second'].map((message) => new Error(message));
  const all = guarded(log, F.lazy(throwing(errors[0])), fail(errors[1]), fail(errors[2]));
  expect(stateNow(all).exception.errors).toEqual(errors);
});

test('a finally block that rejects with a plain value gives one crash, beside the reason', () => {
  const { errors } = stateNow(guarded([], reject('no'), reject('stuck'))).exception;
  expect(errors.map(({ cause }) => cause)).toEqual(['no', 'stuck']);
});

test('a cancel from inside the generator ends it at its next yield, which does not run', async () => {
  const { log, note } = journal();
  const run = watch(
    go(function* () {
      yield F.sleep(1);
      run.cancel();
      yield guarded(log, note('body'), resolve());
    }),
  );
  await tick(1);
  expect([log, run.state.tag]).toEqual([[], 'Canceled']);
});

test('a value that arrives with a cancel does not resume the generator', async () => {
  const { log, note } = journal();
  const run = watch(
    go(function* () {
      try {
        log.push(yield F.uncancelable(after(5)('resumed')));
      } finally {
        yield note('released');
      }
    }),
  );
  run.cancel();
  await tick(5);
  expect([log, run.state.tag]).toEqual([['released'], 'Canceled']);
});

test('a canceled generator has no result for hook to release', async () => {
  const release = jest.fn(resolve);
  const acquire = go(function* () {
    yield F.uncancelable(after(5)('settings'));
    return 'connection';
  });
  const run = watch(F.hook(acquire)(release)(() => never));
  run.cancel();
  await tick(5);
  expect([release.mock.calls, run.state.tag]).toEqual([[], 'Canceled']);
});

test('a yielded Promise crashes with a pointer to attemptP, after the finally blocks', () => {
  const log = [];
  expect(stateNow(guarded(log, Promise.resolve(), resolve(1)))).toEqual(refused(/^go .*Future.*Promise.*attemptP/));
  expect(log).toEqual(['first 1', 'second']);
});

test.each([
  ['an async generator', async function* () {}],
  ['a Future', () => resolve(1)],
  ['nothing', () => {}],
])('a function that returns %s crashes', (_, generate) => {
  expect(stateNow(go(generate))).toEqual(refused(/^go .*generator/));
});

describe('a hand-written iterator', () => {
  const next = () => ({ done: false, value: reject('no') });

  test('needs no return method', () => {
    expect(stateNow(go(() => ({ next })))).toEqual(Rejected('no'));
  });

  test('crashes if next gives no result', () => {
    expect(stateNow(go(() => ({ next() {} })))).toEqual(refused(/^go .*undefined/));
  });

  test('is not closed again and again if return gives no result', () => {
    let closes = 0;
    stateNow(go(() => ({ next, return: () => (++closes > 100 ? { done: true } : undefined) })));
    expect(closes).toBe(1);
  });
});
