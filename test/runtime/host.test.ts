// Whole hosts are tested in ../package and ../runtimes. Here each fallback is tested alone.
import { BUG, ignore, range, takeUncaught, throwing, useVirtualTime } from '../support/probes.js';

useVirtualTime();

const removed = [];
afterEach(() => removed.splice(0).forEach((restore) => restore()));

/** A new copy of the package, on a host that has `standIn` for `owner[key]` until the test ends. */
function onHostWith(standIn, owner, key) {
  const before = owner[key];
  removed.push(() => (owner[key] = before));
  owner[key] = standIn;
  let copy;
  jest.isolateModules(() => void (copy = jest.requireActual('../../src/index.js')));
  return copy;
}

function unsupported() {
  throw new Error('This host does not support that.');
}

describe.each([
  ['is missing', undefined],
  ['throws', unsupported],
])('Any host, where what it lacks %s', (_, standIn) => {
  const without = (owner, key) => onHostWith(standIn, owner, key);

  test.each([
    ['an AsyncResource cannot be made', { AsyncResource: standIn }],
    [
      'an AsyncResource cannot be entered',
      {
        AsyncResource: class {
          runInAsyncScope = standIn;
        },
      },
    ],
  ])('a run waits, though %s', (_, hooks) => {
    const F = onHostWith(() => hooks, process, 'getBuiltinModule');
    const job = F.start(F.all([F.after(5)('tea'), F.after(1)('cake')]));
    jest.advanceTimersByTime(5);
    expect(job.state.value).toEqual(['tea', 'cake']);
  });

  test('with no addAbortListener and no AbortSignal.any, a signal cancels', () => {
    without(AbortSignal, 'any');
    const F = onHostWith(() => ({ addAbortListener: standIn }), process, 'getBuiltinModule');
    const stop = new AbortController();
    const job = F.start(F.never, { signal: stop.signal });
    stop.abort();
    expect(job.state.tag).toBe('Canceled');
  });

  test('with no async hooks, runs wait, move, nest and tell their subscribers', () => {
    const F = without(process, 'getBuiltinModule');
    const atOnce = (go) => go();
    const work = range(200).reduce((inner) => F.within(atOnce)(inner), F.runOn(atOnce)(F.after(5)('tea')));
    const tags = [];
    const job = F.start(F.all([work, F.scoped((scope) => F.and(F.resolve('cake'))(scope.spawn(F.never)))]));
    job.subscribe(({ tag }) => tags.push(tag));
    jest.advanceTimersByTime(5);
    expect([tags, job.state.value]).toEqual([
      ['Pending', 'Resolved'],
      ['tea', 'cake'],
    ]);
  });

  test('with no queueMicrotask, a crash with no one to tell is thrown from a timer', () => {
    const F = without(globalThis, 'queueMicrotask');
    F.ensure(throwing(BUG))(F.never).fork(ignore, ignore)();
    removed.pop()();
    expect(() => jest.runAllTimers()).toThrow(BUG);
  });

  describe('with no AbortController, abortable gives a signal', () => {
    function started() {
      const F = without(globalThis, 'AbortController');
      const work = jest.fn(() => new Promise(ignore));
      return { job: F.start(F.abortable(work)), signal: work.mock.calls[0][0] };
    }

    test('that a cancel aborts, saying why', () => {
      const { job, signal } = started();
      expect([signal.aborted, signal.reason, signal.throwIfAborted()]).toEqual([false, undefined, undefined]);
      job.cancel('closing');
      expect([signal.aborted, signal.reason.name, signal.reason.cause]).toEqual([true, 'AbortError', 'closing']);
      expect(signal.throwIfAborted).toThrow(signal.reason);
    });

    test('that calls each listener that it still has, though one throws', async () => {
      const { job, signal } = started();
      const [kept, dropped] = [jest.fn(), jest.fn()];
      for (const listener of [throwing(BUG), kept, dropped]) signal.addEventListener('abort', listener);
      signal.removeEventListener('abort', dropped);
      job.cancel();
      expect([kept.mock.calls, dropped.mock.calls]).toEqual([[[{ type: 'abort', target: signal }]], []]);
      expect([job.state.tag, await takeUncaught()]).toEqual(['Canceled', [BUG]]);
    });
  });
});
