import { getEventListeners } from 'node:events';
import * as F from '../../src/index.js';
import { BUG, ENDINGS, ignore, journal, manual, range, throwing, tick, useVirtualTime } from '../support/probes.js';
import { stateNow } from '../support/run.js';

const { ensure, never, promise, start } = F;

useVirtualTime();

describe.each([
  ['fork', (future, signal) => future.fork(ignore, ignore, { signal, onCrash: ignore })],
  ['promise', (future, signal) => promise(future, { signal }).catch(ignore)],
  ['start', (future, signal) => start(future, { signal }).subscribe(ignore)],
])('the signal of %s', (_, run) => {
  test('starts nothing if it is already aborted', () => {
    const [source, signal] = [manual(), AbortSignal.abort()];
    run(source.future, signal);
    expect([source.starts, getEventListeners(signal, 'abort')]).toEqual([0, []]);
  });

  test('cancels every run that shares it, inside the abort', () => {
    const [source, stop] = [manual(), new AbortController()];
    run(source.future, stop.signal);
    run(source.future, stop.signal);
    stop.abort();
    expect(source.cancels).toBe(2);
  });

  test('has one listener for any number of runs, so that Node warns of no leak', () => {
    const { signal } = new AbortController();
    range(20).forEach(() => run(never, signal));
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
  });

  test.each([
    ['on Node', process.getBuiltinModule],
    ["without Node's modules", undefined],
  ])('cancels though an earlier listener stops propagation, %s', (_, getBuiltinModule) => {
    const [source, stop, real] = [manual(), new AbortController(), process.getBuiltinModule];
    stop.signal.addEventListener('abort', (event) => event.stopImmediatePropagation());
    process.getBuiltinModule = getBuiltinModule;
    run(source.future, stop.signal);
    process.getBuiltinModule = real;
    stop.abort();
    expect(source.cancels).toBe(1);
  });

  test('cancels when it is aborted before the first wait', () => {
    const [source, stop] = [manual(), new AbortController()];
    run(F.and(source.future)(F.attempt(() => stop.abort())), stop.signal);
    expect(source.starts).toBe(0);
  });

  test.each(ENDINGS)('has no listener left after a %s, or after an instant end', (_, end) => {
    const [source, stop] = [manual(), new AbortController()];
    run(F.resolve(), stop.signal);
    run(source.future, stop.signal);
    end(source, { cancel: () => stop.abort() });
    expect(getEventListeners(stop.signal, 'abort')).toEqual([]);
  });
});

test('an aborted signal keeps even a resolved Future from its handlers', async () => {
  const [handler, signal] = [jest.fn(), AbortSignal.abort('closed')];
  F.resolve(1).fork(handler, handler, { signal });
  expect([handler.mock.calls, start(F.resolve(1), { signal }).state.tag]).toEqual([[], 'Canceled']);
  await expect(promise(F.resolve(1), { signal })).rejects.toBe('closed');
});

test("promise rejects with the signal's reason only after the cleanup", async () => {
  const { log, holding } = journal();
  const stop = new AbortController();
  promise(holding('released', 5), { signal: stop.signal }).catch((reason) => log.push(reason));
  stop.abort('closed');
  await tick(5);
  expect(log).toEqual(['released', 'closed']);
});

test('promise rejects with a crash in the cleanup, in place of the reason', async () => {
  const stop = new AbortController();
  const result = promise(never.pipe(ensure(throwing(BUG))), { signal: stop.signal });
  stop.abort('closed');
  await expect(result).rejects.toBe(BUG);
});

test.each([
  ['abort', 'cancel'],
  ['cancel', 'abort'],
])("an Execution's CancelError has the reason of the %s that came before the %s", async (first, second) => {
  const stop = new AbortController();
  const job = start(journal().holding('released', 5), { signal: stop.signal });
  const ways = { abort: (reason) => stop.abort(reason), cancel: job.cancel };
  ways[first]('first');
  ways[second]('second');
  await tick(5);
  expect(stateNow(job.result).reason.cause).toBe('first');
});
