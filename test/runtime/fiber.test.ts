import * as F from '../../src/index.js';
import { BUG, ignore, journal, manual, range, refused, throwing, tick, useVirtualTime } from '../support/probes.js';
import { stateNow, watch } from '../support/run.js';

const { all, Crashed, ensure, Future, lazy, never, resolve, Resolved } = F;

useVirtualTime();

/** Runs the Future that `make` builds around the function that cancels that very run. */
function selfCanceling(make) {
  const stop = new AbortController();
  return F.start(
    make(() => stop.abort()),
    { signal: stop.signal },
  );
}

describe('a computation that throws', () => {
  test('crashes, even if it has settled', () => {
    expect(stateNow(Future((_, yes) => throwing(BUG)(yes(1))))).toEqual(Crashed(BUG));
  });

  test('has callbacks that do nothing afterwards', async () => {
    let settle;
    const { log, noteAfter } = journal();
    const run = watch(Future((_, yes) => throwing(BUG)((settle = yes))).pipe(ensure(() => noteAfter(5, 'released'))));
    settle(1);
    expect([log, run.state.tag]).toEqual([[], 'Pending']);
    await tick(5);
    expect([log, run.state]).toEqual([['released'], Crashed(BUG)]);
  });
});

test('the callbacks of a wait that ended stay dead through later waits, cancels and crashes', async () => {
  const [first, second] = [manual(), manual()];
  const { log, noteAfter } = journal();
  const waits = first.future.chain(() => second.future);
  const run = watch(
    waits.pipe(
      ensure(() => noteAfter(5, 'inner').map(throwing(BUG))),
      ensure(() => noteAfter(5, 'outer')),
    ),
  );
  first.resolve();
  run.cancel();
  for (const expected of [[], ['inner']]) {
    first.resolve();
    second.resolve();
    expect(log).toEqual(expected);
    await tick(5);
  }
  expect([log, run.state]).toEqual([['inner', 'outer'], Crashed(BUG)]);
});

test("the callbacks of a wait that settled cannot end a finalizer's wait after a throw", () => {
  const [first, cleanup] = [manual(), manual()];
  const run = watch(first.future.map(throwing(BUG)).pipe(ensure(() => cleanup.future)));
  first.resolve();
  first.resolve();
  expect(run.state.tag).toBe('Pending');
  cleanup.resolve();
  expect(run.state).toEqual(Crashed(BUG));
});

test('a chain callback that returns no Future crashes', () => {
  expect(stateNow(resolve(1).chain(() => 7))).toEqual(refused(/chain.*7/));
});

test('a thrown value that throws at being looked at is still a crash', () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  expect(stateNow(lazy(throwing(proxy))).exception.cause === proxy).toBe(true);
});

test('the Error that wraps a thrown value shows it, and one that gathers several says so', () => {
  expect(stateNow(lazy(throwing({ code: 7 }))).exception.message).toMatch(/crash.*"code": 7/);
  expect(stateNow(lazy(throwing(1)).pipe(ensure(throwing(2)))).exception.message).toMatch(/crash/);
});

test('the crashes of one run are not mixed with those of a run that it forks', () => {
  const inner = lazy(() => resolve(stateNow(lazy(throwing(new Error('inner'))))));
  expect(stateNow(inner.map(throwing(BUG))).exception).toBe(BUG);
});

describe('a cancel from inside the run', () => {
  test('lets the step finish before any cleanup', () => {
    const { log, note } = journal();
    selfCanceling((cancel) =>
      resolve()
        .map(() => (cancel(), log.push('step')))
        .pipe(ensure(() => note('released'))),
    );
    expect(log).toEqual(['step', 'released']);
  });

  test('during a computation calls the cancel function that it then returns', () => {
    const stop = jest.fn();
    const job = selfCanceling((cancel) => Future(() => (cancel(), stop)));
    expect([job.state.tag, stop.mock.calls]).toEqual(['Canceled', [[]]]);
  });

  test('overrules the value or reason of its step, but not its crash', () => {
    const stateOf = (next) => selfCanceling((cancel) => lazy(() => (cancel(), next()))).state;
    expect([resolve, F.reject].map((next) => stateOf(next).tag)).toEqual(['Canceled', 'Canceled']);
    expect(stateOf(throwing(BUG))).toEqual(Crashed(BUG));
  });

  test('starts nothing of the Future that its step returns', () => {
    const { log, note } = journal();
    const unreached = note('started').pipe(
      ensure(() => note('released')),
      F.uncancelable,
    );
    selfCanceling((cancel) => lazy(() => (cancel(), unreached)));
    selfCanceling((cancel) => lazy(() => (cancel(), unreached.map(ignore))));
    expect(log).toEqual([]);
  });

  test('cleans up the siblings at once, and the parent after the step', () => {
    const { log, note, holding } = journal();
    selfCanceling((cancel) =>
      all([holding('sibling'), F.attempt(() => (cancel(), log.push('step')))]).pipe(ensure(() => note('parent'))),
    );
    expect(log).toEqual(['sibling', 'step', 'parent']);
  });
});

test("one child's cleanup cannot wake a sibling that is being canceled with it", () => {
  const { log, note } = journal();
  const sibling = manual();
  watch(all([Future(() => () => sibling.resolve()), all([sibling.future.chain(() => note('woken'))])])).cancel();
  expect([log, sibling.cancels]).toEqual([[], 1]);
});

describe('runs that each settle the next', () => {
  function row(length) {
    const sources = range(length).map(manual);
    const runs = sources.map(({ future }, index) => watch(future.map(() => sources[index + 1]?.resolve())));
    sources[0].resolve();
    return { runs, ended: () => runs.filter(({ state }) => Resolved.is(state)).length };
  }

  test('resume inside the call for 100 runs, and the rest a microtask later', async () => {
    const { ended } = row(150);
    expect(ended()).toBe(100);
    await Promise.resolve();
    expect(ended()).toBe(150);
  });

  test('can be canceled while one is put off', async () => {
    const { runs, ended } = row(150);
    runs[100].cancel();
    await tick();
    expect([runs[100].state.tag, ended()]).toEqual(['Canceled', 100]);
  });
});

test('a run that forks another from a cleanup finishes its own work afterwards, in order', () => {
  const { log, note, holding } = journal();
  const forking = never.pipe(ensure(() => void (stateNow(all([note('forked')])), log.push('a'))));
  watch(all([forking, holding('b')])).cancel();
  expect(log).toEqual(['forked', 'a', 'b']);
});

test('a row of runs that each cancel the next cleans up 100 inside the call, and the rest later', async () => {
  const runs = range(5000).map((index) => watch(Future(() => () => runs[index + 1]?.cancel())));
  const canceled = () => runs.filter(({ state }) => state.tag === 'Canceled').length;
  runs[0].cancel();
  expect(canceled()).toBe(100);
  await tick();
  expect(canceled()).toBe(5000);
});
