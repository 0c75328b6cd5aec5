import { createInterface } from 'node:readline';
import { PassThrough, Readable } from 'node:stream';
import { Crashed, forEach, reject, Rejected, resolve, source, start } from '../../src/index.js';
import { BUG, takeUncaught, tick, useVirtualTime } from '../support/probes.js';
import { startScript } from '../support/process.js';
import { stateAtEnd, watch } from '../support/run.js';

useVirtualTime();

/** Runs `forEach` over an async iterator whose calls the test answers. */
async function iterating(job = resolve) {
  const calls = {};
  const method = (name) => () => new Promise((resolve, reject) => (calls[name] = { resolve, reject }));
  const run = watch(
    forEach(job)({ [Symbol.asyncIterator]: () => ({ next: method('next'), return: method('return') }) }),
  );
  await tick();
  return { calls, run };
}

test('closing an async iterator is waited for, however long it takes', async () => {
  const { calls, run } = await iterating(reject);
  calls.next.resolve({ value: 'no' });
  await tick();
  expect([run.state.tag, jest.getTimerCount()]).toEqual(['Pending', 0]);
  calls.return.resolve({ done: true });
  await tick();
  expect(run.state).toEqual(Rejected('no'));
});

describe('a cancel while a pull is unanswered', () => {
  async function canceledMidPull(job) {
    const { calls, run } = await iterating(job);
    run.cancel();
    await tick();
    return { calls, run };
  }

  test('closes the iterator, and starts no job for an item that still arrives', async () => {
    const job = jest.fn(resolve);
    const { calls, run } = await canceledMidPull(job);
    calls.next.resolve({ value: 1 });
    calls.return.resolve({ done: true });
    await tick();
    expect([run.state.tag, job.mock.calls, jest.getTimerCount()]).toEqual(['Canceled', [], 0]);
  });

  test('waits for a slow close once the pull is answered', async () => {
    const { calls, run } = await canceledMidPull();
    calls.next.resolve({ value: 1 });
    await tick(1000);
    expect(run.state.tag).toBe('Pending');
    calls.return.reject(BUG);
    await tick();
    expect(run.state).toEqual(Crashed(BUG));
  });

  test('drops a failure of the pull, and reports that of the close', async () => {
    const { calls, run } = await canceledMidPull();
    const errors = [new Error('next'), new Error('return')];
    calls.next.reject(errors[0]);
    calls.return.reject(errors[1]);
    await tick();
    expect(run.state).toEqual(Crashed(errors[1]));
  });

  test.each([
    ['next', 'dropped', []],
    ['return', 'uncaught', [BUG]],
  ])('goes on after 100 ms, and a later failure of %s is %s', async (name, _, uncaught) => {
    const { calls, run } = await canceledMidPull();
    await tick(99);
    expect(run.state.tag).toBe('Pending');
    await tick(1);
    expect(run.state.tag).toBe('Canceled');
    calls[name].reject(BUG);
    expect(await takeUncaught()).toEqual(uncaught);
  });
});

describe('an idle web stream whose cancel is slow', () => {
  async function canceledWhileIdle() {
    const closing = {};
    const stream = new ReadableStream({
      cancel: () => new Promise((resolve, reject) => Object.assign(closing, { resolve, reject })),
    });
    const run = watch(forEach(resolve)(stream));
    await tick();
    run.cancel();
    await tick(4999);
    expect([run.state.tag, stream.locked]).toEqual(['Pending', false]);
    return { closing, run };
  }

  test('is waited for', async () => {
    const { closing, run } = await canceledWhileIdle();
    closing.resolve();
    await tick();
    expect([run.state.tag, jest.getTimerCount()]).toEqual(['Canceled', 0]);
  });

  test('holds the run up for 5 seconds at most, and a later failure is uncaught', async () => {
    const { closing, run } = await canceledWhileIdle();
    await tick(1);
    expect(run.state.tag).toBe('Canceled');
    closing.reject(BUG);
    expect(await takeUncaught()).toEqual([BUG]);
  });
});

test('a stream is destroyed by an early end', async () => {
  const stream = Readable.from(['a', 'b']);
  expect([await stateAtEnd(forEach(reject)(stream)), stream.destroyed]).toEqual([Rejected('a'), true]);
});

test('an idle stream is destroyed by a cancel, and the run ends', async () => {
  const stream = new PassThrough();
  const run = watch(forEach(resolve)(stream));
  await tick();
  run.cancel();
  await tick();
  expect([run.state.tag, stream.destroyed]).toEqual(['Canceled', true]);
});

test.each([
  ['leaves open one that the caller opened', (lines) => lines, false],
  ['destroys one that a source opened', (lines) => source(() => lines), true],
])('an early end of readline over a two-way stream %s', async (_, offer, destroyed) => {
  const input = new PassThrough();
  const run = watch(forEach(resolve)(offer(createInterface({ input }))));
  await tick();
  run.cancel();
  await tick();
  expect([run.state.tag, input.destroyed]).toEqual(['Canceled', destroyed]);
});

test('an iterator that cancels the run and then throws crashes it', () => {
  const stop = new AbortController();
  const next = () => {
    stop.abort();
    throw BUG;
  };
  const run = start(forEach(resolve)({ [Symbol.iterator]: () => ({ next }) }), { signal: stop.signal });
  expect(run.state).toEqual(Crashed(BUG));
});

test('a pull that cancels the run and then fails leaves no rejection unhandled while the jobs clean up', async () => {
  const { stdout, stderr } = await startScript(`
    import { ensure, forEach, never, sleep, start } from 'lawful-future';
    async function* items() {
      yield 1;
      job.cancel();
      throw new Error('broken');
    }
    const job = start(forEach(() => never.pipe(ensure(() => sleep(1))), { concurrency: 2 })(items()));
    job.subscribe((state) => console.log(state.tag));
  `).exited;
  expect(stdout + stderr).toBe('Pending\nCanceled\n');
});
