import * as F from '../../src/index.js';
import { cancelAtEveryWait } from '../../src/tools/testing.js';
import { BUG, journal, takeUncaught, throwing, tick, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, watch } from '../support/run.js';

const { abortable, Crashed, Resolved, timeout } = F;
const pause = (ms, value) => new Promise((resolve) => setTimeout(resolve, ms, value));

useVirtualTime();

test.each([
  [true, 1],
  [false, 3],
])('with wait: %p, of three slow jobs that time out under limiter(1), %p run at once', async (wait, expected) => {
  let [running, most] = [0, 0];
  const work = async () => {
    most = Math.max(most, ++running);
    await pause(50);
    running--;
  };
  const job = F.limiter(1)(timeout(5)(abortable(work, { wait }))).pipe(F.swap);
  await stateAtEnd(F.all([job, job, job]));
  expect(most).toBe(expected);
});

test('with wait, a cancel aborts at once, and cleanup follows the work, whose failure is dropped', async () => {
  const { log, note } = journal();
  const work = async (signal) => {
    signal.addEventListener('abort', () => log.push('aborted'));
    await pause(500);
    log.push('stopped');
    throw BUG;
  };
  const run = watch(abortable(work, { wait: true }).pipe(F.ensure(() => note('released'))));
  run.cancel();
  expect(log).toEqual(['aborted']);
  await tick(500);
  expect([log, run.state.tag]).toEqual([['aborted', 'stopped', 'released'], 'Canceled']);
});

test("discard gets a pool's late connection, and the timeout is on time", async () => {
  const [discard, release] = [jest.fn(), jest.fn(F.resolve)];
  const run = watch(timeout(5)(F.hook(abortable(() => pause(50, 'connection'), { discard }))(release)(F.resolve)));
  await tick(5);
  expect([run.state.reason.name, discard.mock.calls]).toEqual(['TimeoutError', []]);
  await tick(45);
  expect([discard.mock.calls, release.mock.calls]).toEqual([[['connection']], []]);
});

test('discard gets neither a value that the run took nor a late failure', async () => {
  const discard = jest.fn();
  expect(await stateAtEnd(abortable(async () => 1, { discard }))).toEqual(Resolved(1));
  await stateAtEnd(timeout(5)(abortable(async () => 1, { discard }).chain(() => F.never)));
  await stateAtEnd(timeout(5)(abortable(() => pause(9).then(throwing(BUG)), { discard })));
  expect(discard).not.toHaveBeenCalled();
});

test('whichever microtask the cancel comes in, the value is either released or discarded, once', async () => {
  const fates = [];
  for (let turns = 0; turns < 4; turns++) {
    const checkOut = abortable(async () => await turns, { discard: (n) => fates.push([n, 'discarded']) });
    const run = watch(F.hook(checkOut)((n) => F.attempt(() => fates.push([n, 'released'])))(() => F.never));
    for (let turn = 0; turn < turns; turn++) await null;
    run.cancel();
    await tick();
  }
  expect(fates).toEqual([
    [0, 'discarded'],
    [1, 'discarded'],
    [2, 'released'],
    [3, 'released'],
  ]);
});

test.each([
  ['a Promise', () => pause(20)],
  ['a Future', () => F.sleep(20)],
])('with wait, a discard that returns %s is waited for', async (_, discard) => {
  const run = watch(abortable(() => pause(10), { wait: true, discard }));
  run.cancel();
  await tick(29);
  expect(run.state.tag).toBe('Pending');
  await tick(1);
  expect(run.state.tag).toBe('Canceled');
});

test.each([
  ['throws', throwing(BUG)],
  ['rejects', () => Promise.reject(BUG)],
  ['returns a Future that rejects', () => F.reject(BUG)],
])('a discard that %s crashes a run that waits, and is uncaught otherwise', async (_, discard) => {
  const runs = [true, false].map((wait) => watch(abortable(() => pause(10), { wait, discard })));
  for (const run of runs) run.cancel();
  await tick(10);
  expect([runs[0].state, runs[1].state.tag, await takeUncaught()]).toEqual([Crashed(BUG), 'Canceled', [BUG]]);
});

test('a discard that is a generator function is a crash that says what to write', async () => {
  const run = watch(abortable(() => pause(10), { wait: true, *discard() {} }));
  run.cancel();
  await tick(10);
  expect(run.state.exception.message).toMatch(/^discard .*routine/);
});

test('a thenable is asked once, also when it is waited out', async () => {
  const then = jest.fn((resolve) => setTimeout(resolve, 10, 'late'));
  const discard = jest.fn();
  await stateAtEnd(timeout(5)(abortable(() => ({ then }), { wait: true, discard })));
  expect([then.mock.calls.length, discard.mock.calls]).toEqual([1, [['late']]]);
});

test("the signal's reason is an AbortError, whose cause is why the run was canceled, if there is a why", async () => {
  const signals = [];
  const work = abortable((signal) => (signals.push(signal), pause(9)));
  const stop = new AbortController();
  F.start(F.all([work])).cancel('left');
  F.start(work, { signal: stop.signal });
  stop.abort('closed');
  const { reason } = await stateAtEnd(timeout(5)(work));
  await stateAtEnd(F.race(F.sleep(1))(work));
  expect(signals.map((signal) => signal.reason.name)).toEqual(Array(4).fill('AbortError'));
  expect(signals.map((signal) => signal.reason.cause)).toEqual(['left', 'closed', reason, undefined]);
});

test('the cancel tester waits for a slow discard that the run does not wait for', async () => {
  jest.useRealTimers();
  const runs = await cancelAtEveryWait(() => {
    let open = 0;
    const close = () => F.sleep(5).map(() => open--);
    const connect = abortable(async () => ++open, { discard: close });
    return { future: F.hook(connect)(close)(F.resolve), check: () => expect(open).toBe(0) };
  }).finally(() => jest.useFakeTimers());
  expect(runs).toBeGreaterThan(1);
});
