import * as F from '../../src/index.js';
import { journal, tick, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, watch } from '../support/run.js';
import { collect, spaced } from './support.js';

const { after, generate, idleTimeout, Resolved, sleep, traverse } = F;

useVirtualTime();

const timedOut = F.Rejected(expect.any(F.TimeoutError));

test('rejects when the first read has waited, after closing the items', async () => {
  const { log, holding } = journal();
  const run = watch(collect(idleTimeout(10)(generate(() => holding('closed', 5)))));
  await tick(14);
  expect([run.state.tag, log]).toEqual(['Pending', []]);
  await tick(1);
  expect([run.state, log, jest.getTimerCount()]).toEqual([timedOut, ['closed'], 0]);
});

test('each item starts the clock anew, and a slow reader does not count', async () => {
  expect(await stateAtEnd(traverse(after(100))(idleTimeout(10)(spaced([9, 9, 9]))))).toEqual(Resolved([0, 1, 2]));
});

test('items that a filter drops do not start it anew', async () => {
  const dropped = F.Source.from(spaced([4, 4, 4, 4])).filter(() => false);
  expect(await stateAtEnd(collect(idleTimeout(10)(dropped)))).toEqual(timedOut);
});

test('it runs on while the part batches of a later operator go out', async () => {
  const items = F.batches(5, { maxWait: 6 })(idleTimeout(10)(spaced([0, 12])));
  expect(await stateAtEnd(collect(items))).toEqual(timedOut);
});

test.each([
  ['a stop after it', (items) => F.takeUntil(sleep(5))(idleTimeout(10)(items))],
  ['a stop before it', (items) => idleTimeout(10)(F.takeUntil(sleep(5))(items))],
  ['a take before it', (items) => idleTimeout(10)(F.take(1)(items))],
])('the clock stops while %s closes the items', async (_, build) => {
  const items = generate((emit) => F.and(F.never)(emit(1)).pipe(F.ensure(() => sleep(100))));
  expect(await stateAtEnd(collect(build(items)))).toEqual(Resolved([1]));
});

test('debug mode says which idleTimeout it was', async () => {
  F.debugMode(true);
  const limited = idleTimeout(10)(F.channel(1));
  F.debugMode(false);
  expect((await stateAtEnd(collect(limited))).reason.stack).toMatch(/from idleTimeout, built\n.*idle-timeout\.test/);
});
