import * as F from '../../src/index.js';
import { BUG, ENDINGS, journal, manual, range, tagsOf, throwing, tick, useVirtualTime } from '../support/probes.js';
import { stateNow, watch } from '../support/run.js';

const { cache, Crashed, ensure, never, resolve, Resolved } = F;

useVirtualTime();

function waitingOn(count) {
  const source = manual();
  const cached = cache(source.future);
  return { source, cached, runs: range(count).map(() => watch(cached)) };
}

test.each(ENDINGS.slice(0, 3))('one run serves every waiter, and its %s is remembered', async (_, end, state) => {
  const { source, cached, runs } = waitingOn(2);
  end(source);
  expect(stateNow(cached)).toEqual(state);
  await tick();
  expect([...runs.map((run) => run.state), stateNow(cached), source.starts]).toEqual([state, state, state, 1]);
});

test('a source that needs no wait runs once', () => {
  const { log, note } = journal();
  const cached = cache(note('ran'));
  expect([stateNow(F.all([cached, cached])).value, log]).toEqual([['ran', 'ran'], ['ran']]);
});

test('two caches of one Future share nothing', () => {
  const source = manual();
  watch(F.all([cache(source.future), cache(source.future)]));
  expect(source.starts).toBe(2);
});

test('waiters resume in the order that they came', async () => {
  const { log, note } = journal();
  const cached = cache(F.sleep(1));
  for (const n of range(3)) watch(cached.chain(() => note(n)));
  await tick(1);
  expect(log).toEqual([0, 1, 2]);
});

test('the source is canceled only when the last waiter leaves, and then starts afresh', async () => {
  const { source, cached, runs } = waitingOn(2);
  runs[0].cancel();
  expect([runs[0].state.tag, source.cancels]).toEqual(['Canceled', 0]);
  runs[1].cancel();
  expect([runs[1].state.tag, source.cancels]).toEqual(['Canceled', 1]);
  const again = watch(cached);
  source.resolve('fresh');
  await tick();
  expect([again.state, source.starts]).toEqual([Resolved('fresh'), 2]);
});

test('the last waiter stays until the source has cleaned up, while a newcomer gets a run of its own', async () => {
  const source = manual();
  const cached = cache(source.future.pipe(ensure((state) => F.Canceled.is(state) && F.sleep(10))));
  const leaving = watch(cached);
  leaving.cancel();
  const newcomer = watch(cached);
  await tick(9);
  expect(leaving.state.tag).toBe('Pending');
  await tick(1);
  const another = watch(cached);
  source.resolve('fresh');
  await tick();
  expect([leaving.state.tag, newcomer.state, another.state, source.starts]).toEqual([
    'Canceled',
    Resolved('fresh'),
    Resolved('fresh'),
    2,
  ]);
});

test("a crash in the source's cleanup goes to the last waiter, and is not remembered", () => {
  const cached = cache(never.pipe(ensure(throwing(BUG))));
  const run = watch(cached);
  run.cancel();
  expect([run.state, stateNow(cached).tag]).toEqual([Crashed(BUG), 'Pending']);
});

describe('a cancel between the end of the source and the resuming of the waiters', () => {
  test.each(ENDINGS.slice(0, 2))('keeps the %s', async (_, end, state) => {
    const { source, cached, runs } = waitingOn(1);
    end(source);
    runs[0].cancel();
    await tick();
    expect([tagsOf(runs[0]), stateNow(cached)]).toEqual([['Idle', 'Pending', 'Canceled'], state]);
  });

  test('gives a crash to the last to leave, if no one else got it', () => {
    const { source, runs } = waitingOn(2);
    source.crash(BUG);
    for (const run of runs) run.cancel();
    expect(runs.map((run) => run.state.tag)).toEqual(['Canceled', 'Crashed']);
  });

  test('does not give a crash again that another run got', () => {
    const { source, cached, runs } = waitingOn(1);
    source.crash(BUG);
    stateNow(cached);
    runs[0].cancel();
    expect(runs[0].state.tag).toBe('Canceled');
  });
});

test('a source that cancels its only waiter as it starts is itself canceled', async () => {
  const stop = jest.fn();
  const run = watch(F.delay(1)(cache(F.Future(() => (run.cancel(), stop)))));
  await tick(1);
  expect([run.state.tag, stop.mock.calls.length]).toEqual(['Canceled', 1]);
});

test('a source that forks its own cache as it starts is not run twice', async () => {
  const inner = [];
  const cached = cache(F.lazy(() => resolve(inner.push(watch(cached)))));
  expect(stateNow(cached)).toEqual(Resolved(1));
  await tick();
  expect(inner.map((run) => run.state)).toEqual([Resolved(1)]);
});

test('after a cancel, the next run starts once the cleanup has finished', async () => {
  const { log, note, holding } = journal();
  const futures = [holding('cleaned up', 5), note('next')];
  const cached = cache(F.lazy(() => futures.shift()));
  watch(cached).cancel();
  const runs = [watch(cached), watch(cached)];
  await tick(5);
  expect([log, runs.map((run) => run.state)]).toEqual([
    ['cleaned up', 'next'],
    [Resolved('next'), Resolved('next')],
  ]);
});
