import * as F from '../../src/index.js';
import { BUG, refused, same, takeUncaught, throwing, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, stateNow } from '../support/run.js';

const { after, never, reject, Rejected, rejectAfter, resolve, Resolved } = F;

useVirtualTime();

test('never stays pending, and holds no timer', () => {
  expect([stateNow(never).tag, jest.getTimerCount()]).toEqual(['Pending', 0]);
});

test('lazy calls its function with nothing, and crashes if that returns no Future', () => {
  expect(stateNow(F.lazy((...args) => resolve(args)))).toEqual(Resolved([]));
  expect(stateNow(F.lazy(() => 7))).toEqual(refused(/lazy.*7/));
});

test('attempt and encase resolve with what is returned, and reject with what is thrown, unwrapped', () => {
  const futures = [F.attempt(() => 1), F.encase(same)(2), F.attempt(throwing('no')), F.encase(throwing(BUG))(1)];
  expect(futures.map(stateNow)).toEqual([Resolved(1), Resolved(2), Rejected('no'), Rejected(BUG)]);
});

test('attempt does not catch a throw from a later step', () => {
  expect(stateNow(F.attempt(() => 1).map(throwing(BUG)))).toEqual(F.Crashed(BUG));
});

test.each([
  [[null, 1], Resolved(1)],
  [[undefined, 1], Resolved(1)],
  [[0, 1], Resolved(1)],
  [[], Resolved(undefined)],
  [['no', 1], Rejected('no')],
])('node reads a callback with %j as Node does', (args, state) => {
  expect(stateNow(F.node((done) => done(...args)))).toEqual(state);
});

test('node does not take what its function returns for a cancel function', () => {
  const returned = jest.fn();
  F.start(F.node(() => returned)).cancel();
  expect(returned).not.toHaveBeenCalled();
});

describe.each([
  ['a computation', F.Future],
  ['a function given to node', F.node],
])('%s, whose Promise rejects', (_, make) => {
  const endOf = async (starter) => [await stateAtEnd(make(starter)), await takeUncaught()];

  test('crashes the run', async () => {
    expect(await endOf(() => Promise.reject(BUG))).toEqual([F.Crashed(BUG), []]);
  });

  test('is not reported again if it has told its callback of a failure', async () => {
    expect(await endOf((fail) => (fail(BUG), Promise.reject(BUG)))).toEqual([Rejected(BUG), []]);
  });

  test('is uncaught if it is an async function that threw after it had rejected', async () => {
    const starter = async (fail) => {
      fail('reason');
      throw BUG;
    };
    expect(await endOf(starter)).toEqual([Rejected('reason'), [BUG]]);
  });
});

describe('looking at a Future without running it', () => {
  const extracts = (future) => [F.extractLeft(future), F.extractRight(future)];

  test('isFuture is true of Futures only', () => {
    const values = [never, resolve(1), F.Par(never), Promise.resolve(), { fork() {} }, F.Future, null, undefined];
    expect(values.filter(F.isFuture)).toEqual([never, resolve(1)]);
  });

  test('isNever is true of never and of an endless wait', () => {
    expect([never, after(Infinity)(1), rejectAfter(Infinity)(1)].map(F.isNever)).toEqual([true, true, true]);
    expect([resolve(1), never.map(same), null].map(F.isNever)).toEqual([false, false, false]);
  });

  test.each([
    [resolve(undefined), [[], [undefined]]],
    [reject(1), [[1], []]],
    [after(5)(1), [[], [1]]],
    [rejectAfter(5)(1), [[1], []]],
    [resolve(1).map(same), [[], []]],
    [never, [[], []]],
    [resolve([{ outcome: 1 }]), [[], [[{ outcome: 1 }]]]],
  ])('extractLeft and extractRight tell what is known of %s', (future, known) => {
    expect(extracts(future)).toStrictEqual(known);
  });

  test.each([
    [after(1)(1), [[], [1]]],
    [rejectAfter(1)(1), [[1], []]],
    [after(1)(1).map(throwing(BUG)), [[], []]],
  ])('they know a cache of %s only once it has ended', async (source, known) => {
    const cached = F.cache(source);
    expect(extracts(cached)).toEqual([[], []]);
    stateNow(cached);
    expect(extracts(cached)).toEqual([[], []]);
    await stateAtEnd(cached);
    expect(extracts(cached)).toEqual(known);
  });
});
