import { setTimeout as realTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { ensure, Future, lazy, never, resolve, sleep } from '../../src/index.js';

export const same = (value) => value;
export const ignore = () => {};
export const range = (length) => Array.from({ length }, (_, index) => index);
export const tagsOf = (run) => run.states.map((state) => state.tag);

export const throwing = (thrown) => () => {
  throw thrown;
};

export const crashing = (thrown) => lazy(throwing(thrown));

/** Matches the state of a run that crashed with a refusal whose message matches `pattern`. */
export const refused = (pattern) => ({
  tag: 'Crashed',
  exception: expect.objectContaining({ name: 'TypeError', message: expect.stringMatching(pattern) }),
});

/** A Future that waits until the test ends its latest run, and counts its starts and cancels. */
export function manual() {
  const source = {
    starts: 0,
    cancels: 0,
    future: Future((reject, settle) => {
      source.starts++;
      source.reject = reject;
      source.resolve = (value) => settle(() => value);
      source.crash = (thrown) => settle(throwing(thrown));
      return () => source.cancels++;
    }).map((produce) => produce()),
  };
  return source;
}

export const BUG = new Error('bug');

/** The four ways to end a run that waits on a `manual` source, each with the state that it leads to. */
export const ENDINGS = [
  ['resolve', (source) => source.resolve('value'), { tag: 'Resolved', value: 'value' }],
  ['rejection', (source) => source.reject('reason'), { tag: 'Rejected', reason: 'reason' }],
  ['crash', (source) => source.crash(BUG), { tag: 'Crashed', exception: BUG }],
  ['cancel', (_, run) => void run.cancel(), { tag: 'Canceled', future: expect.anything() }],
];

/** A log, and Futures that write to it. */
export function journal() {
  const log = [];
  const note = (text, next = resolve(text)) => lazy(() => (log.push(text), next));
  const noteAfter = (ms, text) => sleep(ms).chain(() => note(text));
  /** Waits forever. A cancel notes `text`, at once or after `ms`. */
  const holding = (text, ms) => never.pipe(ensure(() => (ms ? noteAfter(ms, text) : note(text))));
  /** A release that notes its resource. */
  const close = (resource) => note(resource);
  return { log, note, noteAfter, holding, close };
}

/** An endless iterable of 0, 1, 2... that counts its pulls and closes. */
export function counter(key = Symbol.iterator, make = same) {
  const answer = key === Symbol.iterator ? same : async (step) => step;
  const items = {
    pulls: 0,
    closes: 0,
    [key]: () => ({
      next: () => answer({ done: false, value: make(items.pulls++) }),
      return: () => (items.closes++, answer({ done: true })),
    }),
  };
  return items;
}

/** Moves fake time on, and lets every microtask run. */
export const tick = (ms = 0) => jest.advanceTimersByTimeAsync(ms);

const uncaught = [];

/** The uncaught errors since the last call. It needs `useVirtualTime`. */
export async function takeUncaught() {
  await tick();
  return uncaught.splice(0);
}

/** Runs each test of the file under fake timers, and fails one that leaves an uncaught error it did not take. */
export function useVirtualTime() {
  beforeEach(() => {
    jest.useFakeTimers({ doNotFake: ['queueMicrotask', 'nextTick'] });
    jest.spyOn(globalThis, 'queueMicrotask').mockImplementation((task) => {
      Promise.resolve()
        .then(() => task())
        .catch((error) => uncaught.push(error));
    });
  });
  afterEach(async () => {
    const stray = await takeUncaught();
    jest.restoreAllMocks();
    jest.useRealTimers();
    expect(stray).toEqual([]);
  });
}

let gc;

/**
 * Collects garbage up to `rounds` times, and stops once `isDone`. One round is often too few: a finalization callback
 * comes some turns after its collection, and in a busy process an object may outlast one.
 */
export async function collectGarbage(rounds, isDone = () => false) {
  if (!gc) {
    setFlagsFromString('--expose-gc');
    gc = runInNewContext('gc');
  }
  for (let round = 0; round < rounds; round++) {
    // A WeakRef holds its target until the current turn of the event loop ends.
    await realTimeout(0);
    gc();
    // Set by ./finalization.ts.
    globalThis.finalizeCollected?.();
    await realTimeout(0);
    if (isDone()) return;
  }
}

/** Counts how many of the objects given to `track` can still be reached. */
export function tracker() {
  const refs = [];
  const count = () => refs.filter((ref) => ref.deref()).length;
  return {
    track: (value) => (refs.push(new WeakRef(value)), value),
    /** While over `most` are left, it collects again. */
    async alive(most) {
      await collectGarbage(10, () => count() <= most);
      return count();
    },
  };
}
