import * as F from '../../src/index.js';
import { BUG, counter, crashing, journal, manual, tick, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, stateNow, watch } from '../support/run.js';

const { after, Crashed, ensure, forEach, graceful, never, reject, Rejected, resolve, Resolved, sleep } = F;
const { takeUntil, uncancelable } = F;

useVirtualTime();

/** Cancels the Future at `ms`, and gives its final tag and the time of its end. */
async function canceledAt(ms, future) {
  const began = Date.now();
  let ending = ['Pending'];
  const run = watch(future.pipe(ensure(() => (ending = [undefined, Date.now() - began]))));
  await tick(ms);
  run.cancel();
  await jest.runAllTimersAsync();
  return [run.state.tag, ending[1]];
}

describe('cancelable', () => {
  test.each([
    [5, ['claimed', 'given back'], 10],
    [15, ['claimed', 'given back'], 15],
    [25, ['claimed', 'handled', 'acknowledged'], 30],
  ])('with a cancel at %d ms, a job is given back or acknowledged, and never both', async (ms, expected, endsAt) => {
    const { log, note, noteAfter } = journal();
    const step = uncancelable(function* (cancelable) {
      yield* noteAfter(10, 'claimed');
      yield* cancelable(noteAfter(10, 'handled')).pipe(ensure(({ tag }) => tag === 'Canceled' && note('given back')));
      yield* noteAfter(10, 'acknowledged');
    });
    expect([await canceledAt(ms, step), log]).toEqual([['Canceled', endsAt], expected]);
  });

  test.each([
    ['value', after(10)('tea'), Resolved('tea')],
    ['reason', F.rejectAfter(10)('no'), Rejected('no')],
  ])('a %s that arrives together with a cancel stands, and the region goes on', async (_, work, state) => {
    const seen = [];
    const step = uncancelable((cancelable) =>
      cancelable(uncancelable(work))
        .fold(Rejected, Resolved)
        .chain((ending) => sleep(5).map(() => seen.push(ending))),
    );
    expect([await canceledAt(5, step), seen]).toEqual([['Canceled', 15], [state]]);
  });

  test('no handler in the region sees a cancel, or a crash in its cleanup', async () => {
    const handler = jest.fn(resolve);
    const region = (work) =>
      uncancelable((cancelable) => cancelable(work).pipe(F.bichain(handler)(handler), F.chainCrash(handler)));
    expect(await canceledAt(5, region(never))).toEqual(['Canceled', 5]);
    expect(await canceledAt(5, region(ensure(() => crashing(BUG))(never)))).toEqual(['Crashed', 5]);
    expect(handler).not.toHaveBeenCalled();
  });

  test('after a crash that the region handles, it is uncancelable again', async () => {
    const step = uncancelable((cancelable) => cancelable(crashing(BUG)).pipe(F.chainCrash(() => sleep(10))));
    expect(await canceledAt(5, step)).toEqual(['Canceled', 10]);
  });

  const opened = uncancelable((cancelable) => cancelable(sleep(10)));
  test.each([
    ["a caller's region", uncancelable(opened)],
    ["a caller's body", uncancelable(() => opened)],
    ["a caller's finalizer", ensure(() => opened)(resolve())],
    ["a caller's acquire", F.bracket(opened)(resolve)(resolve)],
    ['a region inside its own', uncancelable((cancelable) => uncancelable(cancelable(sleep(10))))],
    ['a finalizer inside its region', uncancelable((cancelable) => ensure(() => cancelable(sleep(10)))(resolve()))],
  ])('never opens %s', async (_, future) => expect(await canceledAt(5, future)).toEqual(['Canceled', 10]));

  test.each([
    ['twice', uncancelable((cancelable) => cancelable(cancelable(sleep(10))))],
    ['by each of two regions', uncancelable((outer) => uncancelable((inner) => inner(outer(sleep(10)))))],
    ['around a timeout', uncancelable((cancelable) => cancelable(F.timeout(50)(sleep(10))))],
    ['in jobs that run one at a time', uncancelable((cancelable) => forEach((ms) => cancelable(sleep(ms)))([10]))],
  ])('lets a cancel in %s', async (_, future) => expect(await canceledAt(5, future)).toEqual(['Canceled', 5]));

  test.each([
    ['under a timeout', uncancelable((cancelable) => F.timeout(5)(cancelable(never)))],
    ['in a group', uncancelable((cancelable) => F.all([cancelable(never)]))],
    ['after its region', uncancelable(resolve).chain((cancelable) => cancelable(never))],
  ])('crashes %s, and says what to do', (_, future) => {
    expect(stateNow(future).exception.message).toMatch(
      /outside its region.*Put the timeout, all, scoped or within inside it/,
    );
  });
});

describe('graceful', () => {
  test('without a cancel it ends as its body does, and stopping never resolves', async () => {
    const body = function* (stopping) {
      return yield* F.race(stopping)(after(50)('done'));
    };
    expect(await stateAtEnd(graceful(5)(body))).toEqual(Resolved('done'));
  });

  test('a worker finishes the jobs that it holds, and takes no other', async () => {
    const [{ log, noteAfter }, turns] = [journal(), counter()];
    const worker = graceful(100)((stopping) =>
      forEach((n) => noteAfter(10, n), { concurrency: 2 })(takeUntil(stopping)(turns)),
    );
    expect([await canceledAt(15, worker), log, turns.pulls]).toEqual([['Canceled', 20], [0, 1, 2, 3], 4]);
  });

  test('no job starts after the cancel, even if the one before ends in the same moment', () => {
    const job = manual();
    const run = watch(graceful(100)((stopping) => forEach(() => job.future)(takeUntil(stopping)(counter()))));
    run.cancel();
    job.resolve();
    expect(job.starts).toBe(1);
  });

  test('a cancel from inside stops a worker that never waits', async () => {
    const [stop, turns] = [new AbortController(), counter()];
    const job = (n) => resolve(n === 2 && stop.abort());
    const run = F.start(
      graceful(100)((stopping) => forEach(job)(takeUntil(stopping)(F.take(50)(turns)))),
      { signal: stop.signal },
    );
    await tick();
    expect([run.state.tag, turns.pulls]).toEqual(['Canceled', 3]);
  });

  test('a batching writer writes its part batch', async () => {
    const [{ log, noteAfter }, rows] = [journal(), F.channel(5)];
    for (const row of 'ab') rows.offer(row);
    const writer = graceful(100)((stopping) =>
      forEach((b) => noteAfter(10, b))(F.batches(3)(takeUntil(stopping)(rows))),
    );
    expect([await canceledAt(5, writer), log]).toEqual([['Canceled', 15], [['a', 'b']]]);
  });

  test('a body that outlasts its time is canceled for the same cause, and its cleanup is awaited', async () => {
    const signals = [];
    const work = F.abortable((signal) => new Promise(() => signals.push(signal))).pipe(ensure(() => sleep(7)));
    const run = F.start(graceful(100)(() => work));
    run.cancel('closing');
    await tick(99);
    expect(signals[0].aborted).toBe(false);
    await tick(7);
    expect([signals[0].reason.cause, run.state.tag]).toEqual(['closing', 'Pending']);
    await tick(1);
    expect([run.state.tag, jest.getTimerCount()]).toEqual(['Canceled', 0]);
  });

  test('stopping stays resolved, for any number of waiters', async () => {
    const body = (stopping) => F.all([stopping, stopping]).chain(() => F.delay(5)(stopping));
    expect(await canceledAt(1, graceful(Infinity)(body))).toEqual(['Canceled', 6]);
  });

  test.each([
    ['rejection', reject(BUG)],
    ['crash', crashing(BUG)],
  ])('a %s while it stops is a crash', async (_, failure) => {
    for (const ending of [failure, F.delay(5)(failure)]) {
      const run = watch(graceful(100)((stopping) => stopping.chain(() => ending)));
      run.cancel();
      await tick(5);
      expect(run.state).toEqual(Crashed(BUG));
    }
  });

  test('a timeout around it stops it well too', async () => {
    const { log, noteAfter } = journal();
    const work = graceful(100)((stopping) => stopping.chain(() => noteAfter(5, 'flushed')));
    expect([(await stateAtEnd(F.timeout(10)(work))).reason.name, log]).toEqual(['TimeoutError', ['flushed']]);
  });
});

test('cancelable refuses what is not a Future, by its own name', () => {
  const { exception } = F.start(F.uncancelable((cancelable) => cancelable(1))).state;
  expect(exception.message).toMatch(/^cancelable .*Future/);
});
