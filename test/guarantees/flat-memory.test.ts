import { EventEmitter, getEventListeners } from 'node:events';
import { join } from 'node:path';
import * as F from '../../src/index.js';
import { ENDINGS, ignore, manual, same, tick, tracker, useVirtualTime } from '../support/probes.js';
import { startNode } from '../support/process.js';
import { watch } from '../support/run.js';
import { wrappers } from '../support/wrappers.js';

const { never, race, resolve } = F;
const ROUNDS = 40;

/** A round may be held until the next has replaced it, and the first may have made what the rest share. */
const MOST_HELD = 3;

useVirtualTime();
afterEach(() => F.debugMode(false));

/** How many rounds of an endless loop can be reached while it is still running. */
async function roundsHeld(makeRound) {
  const { track, alive } = tracker();
  let rounds = 0;
  const loop = () => {
    const round = track(makeRound(F.sleep(1).map(() => rounds++)));
    return round.chain(() => round && loop());
  };
  const run = watch(F.lazy(loop));
  while (rounds < ROUNDS && run.state.tag === 'Pending') await tick(10);
  const held = await alive(MOST_HELD);
  run.cancel();
  await tick(10);
  expect(run.state.tag).toBe('Canceled');
  return held;
}

/** Each gives a Future that waits on something that outlives every round. */
const LONG_LIVED = Object.entries({
  never: () => never,
  'a deferred': () => F.deferred().future,
  'a cache with no other waiter': () => F.cache(never),
  'a cache with another waiter': (cached = F.cache(never)) => (F.start(cached), cached),
  'a memoized function with no other waiter': () => F.memoize(() => never)(),
  'a memoized function with another waiter': (shared = F.memoize(() => never)()) => (F.start(shared), shared),
  latest: () => F.latest()(never),
  'a rate limiter': (limited = F.rateLimiter({ count: 1, per: 1e9 })(never)) => (F.start(limited), limited),
  'an Execution': () => F.start(never).result,
  'an empty channel': () => F.channel(1).take,
  'a channel under forEach': () => F.forEach(resolve)(F.channel(1)),
  'an empty channel under takeUntil and mapEach': () =>
    F.forEach(resolve)(F.takeUntil(never)(F.mapEach(resolve)(F.channel(1)))),
  'on an EventEmitter': () => F.forEach(resolve)(F.on('ring')(new EventEmitter())),
  'a full channel': (values = F.channel(1)) => (F.start(values.put(0)), values.put(1)),
  'a limiter': (limit = F.limiter(1)) => (F.start(limit(never)), limit(never)),
  'an EventTarget': () => F.once('ring')(new EventTarget()),
  'an EventEmitter': () => F.once('ring')(new EventEmitter()),
  'a Promise': (promise = new Promise(ignore)) => F.attemptP(() => promise),
  'a Promise under abortable': (promise = new Promise(ignore)) => F.abortable(() => promise),
});

describe('Flat memory', () => {
  test.each(wrappers('variant'))('an endless loop over %s lets go of its earlier rounds', async (_, wrap) => {
    expect(await roundsHeld(wrap)).toBeLessThanOrEqual(MOST_HELD);
  });

  describe.each([false, true])('with debugMode(%p)', (debugging) => {
    test.each(LONG_LIVED)('an endless loop that races against %s lets go of its earlier rounds', async (_, make) => {
      const waiting = make();
      F.debugMode(debugging);
      expect(await roundsHeld((step) => race(step)(waiting))).toBeLessThanOrEqual(MOST_HELD);
    });
  });

  test.each([
    ['an iterable', (items) => items],
    [
      'an async iterable',
      async function* (items) {
        yield* items;
      },
    ],
    ['produce', (items) => F.produce((emit) => F.forEach(emit)(items))],
    ['mapEach', F.mapEach(same, { concurrency: 4 })],
    ['takeUntil', (items) => F.takeUntil(never)(F.mapEach(F.delay(1))(items))],
    ['chain', (items) => F.Source.from(items).chain(F.Source.of)],
    ['completions', (items) => F.completions(items, { concurrency: 2 })],
  ])('forEach keeps neither items nor results of %s', async (_, through) => {
    const { track, alive } = tracker();
    function* jobs() {
      for (;;) yield track(resolve(track({})));
    }
    const run = watch(F.forEach(() => F.after(1)(track({})))(through(jobs())));
    await tick(10 * ROUNDS);
    expect(await alive(ROUNDS - 1)).toBeLessThan(ROUNDS);
    expect(run.state.tag).toBe('Pending');
  });

  // A leaked frame or closure need not lead back to its round, so this counts every object on the heap.
  test.each([false, true])('with debugMode(%p), endless loops keep less than one object a round', async (debugging) => {
    const { stdout, stderr } = await startNode([join(__dirname, 'endless-loops.js'), String(debugging)]).exited;
    expect(stdout || stderr).toMatch(/^\{/);
    const { rounds, growth } = JSON.parse(stdout);
    expect(growth).toBeLessThan(rounds / 2);
  });

  describe.each(wrappers('shields'))('a finished run of %s', (_, wrap) => {
    test.each(ENDINGS)('leaves no timer and no listener after a %s', async (_, end, state) => {
      const source = manual();
      const [emitter, target, { signal }] = [new EventEmitter(), new EventTarget(), new AbortController()];
      const rivals = [F.sleep(1000), F.once('ring')(emitter), F.once('ring')(target)];
      const job = F.start(wrap(F.raceAll([source.future, ...rivals])), { signal });
      const left = () => [
        emitter.eventNames().length,
        getEventListeners(target, 'ring').length,
        getEventListeners(signal, 'abort').length,
      ];
      await tick();
      expect(left()).toEqual([2, 1, 1]);
      end(source, job);
      await tick();
      expect([job.state, jest.getTimerCount(), ...left()]).toEqual([state, 0, 0, 0, 0]);
    });
  });
});
