import * as F from '../../src/index.js';
import { BUG, counter, crashing, journal, manual, throwing, tick, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, watch } from '../support/run.js';

const { after, completions, never, Rejected, rejectAfter, resolve, Resolved } = F;
const FINISHED = { done: true, value: undefined };
const iterate = (...args) => completions(...args)[Symbol.asyncIterator]();

useVirtualTime();

/** Loops over `states` to the end of fake time, and logs each state and then how the loop ended. */
async function loop(states, log = [], most = Infinity) {
  (async () => {
    for await (const state of states) if (log.push(state) >= most) break;
  })().then(
    () => log.push('left'),
    (error) => log.push(error),
  );
  await jest.runAllTimersAsync();
  return log;
}

test('gives the states in finishing order, and each loop is a new run', async () => {
  const states = completions([after(9)('slow'), rejectAfter(5)('quick'), resolve('now')]);
  const expected = [Resolved('now'), Rejected('quick'), Resolved('slow'), 'left'];
  expect([await loop(states), await loop(states), await loop(completions([]))]).toEqual([expected, expected, ['left']]);
});

test('starts nothing before the first next, and nothing after return', async () => {
  const source = manual();
  const iterator = iterate([source.future]);
  expect([await iterator.return(), await iterator.next(), source.starts]).toEqual([FINISHED, FINISHED, 0]);
});

test('leaving the loop cancels the rest, and waits for their cleanup', async () => {
  const { log, holding } = journal();
  expect(await loop(completions([holding('released', 5), resolve(1)]), log, 1)).toEqual([
    Resolved(1),
    'released',
    'left',
  ]);
});

test('a crash cancels the rest, and is thrown from the loop after the states that came before it', async () => {
  const { log, holding } = journal();
  const states = completions([resolve(1), holding('released', 5), crashing(BUG)]);
  expect(await loop(states, log)).toEqual([Resolved(1), 'released', BUG]);
});

test('a crash is thrown once, and the iterator is done from then on', async () => {
  const iterator = iterate([crashing(BUG)]);
  await expect(iterator.next()).rejects.toBe(BUG);
  expect([await iterator.next(), await iterator.return()]).toEqual([FINISHED, FINISHED]);
});

test.each([
  ['completions', () => completions([never])],
  ['a channel', () => F.channel(1)],
])('the iterator of %s gives back the value of return, and is done', async (_, make) => {
  const iterator = make()[Symbol.asyncIterator]();
  const steps = [iterator.next(), iterator.return(7), iterator.next()];
  expect(await Promise.all(steps)).toEqual([FINISHED, { done: true, value: 7 }, FINISHED]);
});

test('a crash in the cleanup is thrown from leaving the loop', async () => {
  expect(await loop(completions([never.pipe(F.ensure(throwing(BUG))), resolve(1)]), [], 1)).toEqual([Resolved(1), BUG]);
});

test.each([Symbol.iterator, Symbol.asyncIterator])('a slow loop slows an endless source, by %s', async (key) => {
  const futures = counter(key, resolve);
  const iterator = iterate(futures, { concurrency: 2 });
  for (const n of [0, 1]) {
    expect(await iterator.next()).toEqual({ done: false, value: Resolved(n) });
    await tick(100);
    expect(futures.pulls).toBe(n + 3);
  }
  await iterator.return();
  expect(futures.closes).toBe(1);
});

test('calls of next that overlap are answered in order', async () => {
  const iterator = iterate([after(2)('b'), after(1)('a')]);
  const steps = Promise.all([iterator.next(), iterator.next(), iterator.next()]);
  await tick(2);
  expect((await steps).map(({ value }) => value)).toEqual([Resolved('a'), Resolved('b'), undefined]);
});

test('a job may close the iterator as it starts', async () => {
  const source = manual();
  let closing;
  const iterator = iterate([F.lazy(() => ((closing = iterator.return()), source.future))]);
  const step = iterator.next();
  expect([await closing, await step, source.cancels]).toEqual([FINISHED, FINISHED, source.starts]);
});

test('refuses a non-Future in an array at the call, and in another iterable from the loop', async () => {
  expect(() => completions([7])).toThrow(/^completions .*7/);
  expect(() => completions(7)).toThrow(/^completions .*7/);
  expect(() => completions([], { concurrency: 0 })).toThrow(/^completions .*concurrency.*0/);
  expect((await loop(completions(new Set([7]))))[0].message).toMatch(/^completions .*7/);
});

describe('under forEach', () => {
  test('a cancel waits for the cleanup of the jobs, however long', async () => {
    const run = watch(F.forEach(resolve)(completions([journal().holding('released', 500)])));
    run.cancel();
    await tick(499);
    expect(run.state.tag).toBe('Pending');
    await tick(1);
    expect(run.state.tag).toBe('Canceled');
  });

  test('a crash is one crash', async () => {
    expect((await stateAtEnd(F.forEach(resolve)(completions([crashing(BUG)])))).exception).toBe(BUG);
  });
});
