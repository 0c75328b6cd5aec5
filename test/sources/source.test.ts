import * as F from '../../src/index.js';
import { BUG, counter, refused, takeUncaught, throwing, tick, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, stateNow, watch } from '../support/run.js';
import { collect } from './support.js';

const { Crashed, forEach, never, reject, Rejected, resolve, Resolved, source } = F;
const named = (thrown) => ({ thrown });

useVirtualTime();

function opening() {
  const handle = {};
  handle.open = (signal) => new Promise((resolve, reject) => Object.assign(handle, { signal, resolve, reject }));
  return handle;
}

test.each([
  ['an array', () => [1, 2]],
  [
    'an async generator',
    async function* () {
      yield* [1, 2];
    },
  ],
  ['a web stream', () => ReadableStream.from([1, 2])],
  ['a Promise of items', async () => new Set([1, 2])],
])('opens %s anew in each run, and not before', async (_, make) => {
  const open = jest.fn(make);
  const items = source(open);
  const sum = F.reduce((total, n) => resolve(total + n))(0)(items);
  expect(open).not.toHaveBeenCalled();
  expect([await stateAtEnd(collect(items)), await stateAtEnd(sum)]).toEqual([Resolved([1, 2]), Resolved(3)]);
  expect(open.mock.calls.map(([signal]) => signal.aborted)).toEqual([false, false]);
});

test('items that need no wait are read before fork returns', () => {
  expect(stateNow(collect(source(() => [1, 2])))).toEqual(Resolved([1, 2]));
});

describe.each([
  ['open throws', throwing(BUG)],
  ['open rejects', () => Promise.reject(BUG)],
  ['the iterator cannot be made', () => ({ [Symbol.iterator]: throwing(BUG) })],
  [
    'a generator throws',
    function* () {
      yield 1;
      throw BUG;
    },
  ],
  [
    'an async generator throws',
    async function* () {
      yield 1;
      throw BUG;
    },
  ],
  ['a web stream fails', () => new ReadableStream({ pull: throwing(BUG) })],
])('when %s', (_, open) => {
  test('the run rejects with what was thrown, or with toReason of it', async () => {
    expect(await stateAtEnd(collect(source(open)))).toEqual(Rejected(BUG));
    expect(await stateAtEnd(collect(source(open, named)))).toEqual(Rejected({ thrown: BUG }));
  });

  test('retry opens it again', async () => {
    const tried = jest.fn(open).mockImplementationOnce(open).mockImplementationOnce(open).mockReturnValueOnce([7]);
    expect(await stateAtEnd(F.retry({ times: 2 })(collect(source(tried))))).toEqual(Resolved([7]));
  });

  test('a throw from toReason is a crash', async () => {
    const slip = new Error('slip');
    expect(await stateAtEnd(collect(source(open, throwing(slip))))).toEqual(Crashed(slip));
  });
});

test("toReason sees neither a job's failure nor a failure to close", async () => {
  const unclosable = { [Symbol.iterator]: () => ({ next: () => ({ value: 1 }), return: throwing(BUG) }) };
  expect(await stateAtEnd(forEach(reject)(source(() => [1], named)))).toEqual(Rejected(1));
  const run = watch(forEach(() => never)(source(() => unclosable, named)));
  run.cancel();
  expect(run.state).toEqual(Crashed(BUG));
});

test.each([7, null, Promise.resolve({})])('crashes if open gives %p', async (given) => {
  expect(await stateAtEnd(collect(source(() => given, named)))).toEqual(refused(/^source .*iterable/));
});

test.each([
  ['a job that rejects', forEach(reject), () => {}, undefined],
  ['a cancel', forEach(() => never), (job) => job.cancel('left'), 'left'],
  ['an outer signal', forEach(() => never), (_, stop) => stop.abort('closed'), 'closed'],
  ['a timeout', (items) => F.timeout(5)(forEach(() => never)(items)), () => {}, expect.any(F.TimeoutError)],
])('%s aborts the signal with an AbortError, whose cause says why', async (_, use, end, cause) => {
  const [open, stop] = [jest.fn(() => [1, 2]), new AbortController()];
  end(F.start(use(source(open)), { signal: stop.signal }), stop);
  await tick(5);
  const { reason } = open.mock.calls[0][0];
  expect([reason.name, reason.cause]).toEqual(['AbortError', cause]);
});

test('an idle generator that follows the signal ends at once, and its AbortError is no crash', async () => {
  async function* stalled(signal) {
    await new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
  }
  const run = watch(collect(source(stalled)));
  run.cancel();
  await tick();
  expect([run.state.tag, jest.getTimerCount()]).toEqual(['Canceled', 0]);
});

test('an open that cancels the run has its items closed unread', () => {
  const [items, stop] = [counter(), new AbortController()];
  F.start(collect(source(() => (stop.abort(), items))), { signal: stop.signal });
  expect([items.pulls, items.closes]).toEqual([0, 1]);
});

describe('a cancel while it opens', () => {
  test('closes what arrives 30 ms later before the outer finalizers', async () => {
    const log = [];
    const open = () =>
      new Promise((wake) => setTimeout(wake, 30)).then(
        () => new ReadableStream({ cancel: () => void log.push('closed') }),
      );
    watch(collect(source(open)).pipe(F.ensure(() => void log.push('outer')))).cancel();
    await tick(30);
    expect(log).toEqual(['closed', 'outer']);
  });

  test('crashes if closing what arrives in time fails', async () => {
    const handle = opening();
    const run = watch(collect(source(handle.open)));
    run.cancel();
    handle.resolve(new ReadableStream({ cancel: throwing(BUG) }));
    await tick();
    expect([run.state, await takeUncaught()]).toEqual([Crashed(BUG), []]);
  });
});

describe('a cancel that has waited 100 ms for it to open', () => {
  async function canceledOpening(toReason) {
    const handle = opening();
    const run = watch(collect(source(handle.open, toReason)));
    run.cancel();
    expect(handle.signal.aborted).toBe(true);
    await tick(100);
    expect(run.state.tag).toBe('Canceled');
    return handle;
  }

  test.each([Symbol.iterator, Symbol.asyncIterator])('closes what arrives late unread, by %s', async (key) => {
    const items = counter(key);
    (await canceledOpening()).resolve(items);
    await tick();
    expect([items.pulls, items.closes]).toEqual([0, 1]);
  });

  test('cancels and unlocks a web stream that arrives late', async () => {
    const cancel = jest.fn();
    const stream = new ReadableStream({ cancel });
    (await canceledOpening()).resolve(stream);
    await tick();
    expect([cancel.mock.calls.length, stream.locked]).toEqual([1, false]);
  });

  test('drops a late failure to open', async () => {
    const toReason = jest.fn();
    (await canceledOpening(toReason)).reject(BUG);
    expect([await takeUncaught(), toReason.mock.calls]).toEqual([[], []]);
  });

  test('makes a failure to close what arrives late uncaught', async () => {
    (await canceledOpening()).resolve(new ReadableStream({ cancel: throwing(BUG) }));
    expect(await takeUncaught()).toEqual([BUG]);
  });
});

describe("closing that only repeats the abort of the source's signal is no failure", () => {
  test('in a generator', () => {
    const items = source(function* (signal) {
      try {
        yield 1;
      } finally {
        signal.throwIfAborted();
      }
    });
    expect(stateNow(forEach(reject)(items))).toEqual(Rejected(1));
  });

  test('in an async generator that wakes after the run has left', async () => {
    const items = source(async function* (signal) {
      try {
        yield await new Promise((wake) => setTimeout(wake, 150));
      } finally {
        signal.throwIfAborted();
      }
    });
    expect((await stateAtEnd(F.timeout(10)(collect(items)))).reason.name).toBe('TimeoutError');
    expect(await takeUncaught()).toEqual([]);
  });
});

test('opens once, though batches gives up waiting for it', async () => {
  const open = jest.fn(() => F.promise(F.after(25)(['late'])));
  const items = F.batches(9, { maxWait: 10 })(F.Source.of('early').concat(source(open)));
  expect(await stateAtEnd(collect(items))).toEqual(Resolved([['early'], ['late']]));
  expect(open).toHaveBeenCalledTimes(1);
});

test('a failure to open that the abort of takeUntil causes is no rejection', async () => {
  const toReason = jest.fn();
  const open = (signal) => new Promise((_, fail) => signal.addEventListener('abort', () => fail(BUG)));
  expect(await stateAtEnd(collect(F.takeUntil(F.sleep(5))(source(open, toReason))))).toEqual(Resolved([]));
  expect(toReason).not.toHaveBeenCalled();
});
