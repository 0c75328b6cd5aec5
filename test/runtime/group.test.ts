import fc from 'fast-check';
import * as F from '../../src/index.js';
import { BUG, counter, journal, manual, range, throwing, tick, useVirtualTime } from '../support/probes.js';
import { stateNow, watch } from '../support/run.js';

const { all, Crashed, ensure, lazy, never, race, reject, Rejected, resolve, Resolved } = F;

useVirtualTime();

test('whichever children have ended, in whatever order, a cancel reaches exactly the rest, in input order', () => {
  const property = fc.property(fc.shuffledSubarray(range(12), { maxLength: 11 }), (ended) => {
    const canceled = [];
    const sources = range(12).map(manual);
    const run = watch(
      all(sources.map(({ future }, n) => future.pipe(ensure((s) => F.Canceled.is(s) && canceled.push(n))))),
    );
    for (const n of ended) sources[n].resolve();
    run.cancel();
    expect([run.state.tag, canceled]).toEqual(['Canceled', range(12).filter((n) => !ended.includes(n))]);
  });
  fc.assert(property, { seed: 1 });
});

test('a child may settle an earlier sibling as it starts', () => {
  const first = manual();
  expect(stateNow(all([first.future, F.attempt(() => (first.resolve(1), 2)), resolve(3)]))).toEqual(
    Resolved([1, 2, 3]),
  );
});

test('a child that makes its rival win as it starts is canceled when it has started', () => {
  const first = manual();
  const stop = jest.fn();
  expect(stateNow(race(F.Future(() => (first.resolve('first'), stop)))(first.future))).toEqual(Resolved('first'));
  expect(stop).toHaveBeenCalledTimes(1);
});

test('a child that settles its siblings in one step makes the parent go on once', () => {
  const { log, note } = journal();
  const [a, b, c] = range(3).map(manual);
  const run = watch(
    all([a.future.map(() => [b.resolve(), c.resolve()]), b.future, c.future]).chain(() => note('next', never)),
  );
  a.resolve();
  expect([log, run.state.tag]).toEqual([['next'], 'Pending']);
});

test('a job is not started if making it settled the matter', () => {
  const { log, note } = journal();
  const first = manual();
  const job = (n) => (n ? (first.reject('no'), note('started')) : first.future);
  expect([stateNow(F.traverse(job, { concurrency: 2 })([0, 1])), log]).toEqual([Rejected('no'), []]);
});

test('nothing is pulled once there is an answer, though slots free up', async () => {
  const { holding } = journal();
  const items = counter();
  const run = watch(F.forEach((n) => (n < 2 ? holding(n, n + 1) : reject('no')), { concurrency: 3 })(items));
  await tick(2);
  expect([run.state, items.pulls]).toEqual([Rejected('no'), 3]);
});

test('a throw from making a job waits for the running jobs to clean up', async () => {
  const { log, holding } = journal();
  const run = watch(F.traverse((make) => make(), { concurrency: 2 })([() => holding('released', 5), throwing(BUG)]));
  expect(run.state.tag).toBe('Pending');
  await tick(5);
  expect([log, run.state]).toEqual([['released'], Crashed(BUG)]);
});

test('a finalizer around a group is told of the first crash in it', () => {
  const finalizer = jest.fn();
  stateNow(all([never.pipe(ensure(throwing(new Error('second')))), lazy(throwing(BUG))]).pipe(ensure(finalizer)));
  expect(finalizer.mock.calls).toEqual([[Crashed(BUG)]]);
});

test('a cancel while the losers clean up neither cuts that short nor lets the winner go on', async () => {
  const { log, note, holding } = journal();
  const run = watch(race(resolve())(holding('released', 5)).chain(() => note('next')));
  run.cancel();
  await tick(5);
  expect([log, run.state.tag]).toEqual([['released'], 'Canceled']);
});

test('a run that has finished one group can be canceled in the next', () => {
  const [first, second] = [manual(), manual()];
  const run = watch(all([first.future]).chain(() => all([second.future])));
  first.resolve();
  run.cancel();
  expect([first.cancels, second.cancels, run.state.tag]).toEqual([0, 1, 'Canceled']);
});
