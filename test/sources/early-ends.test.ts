// Stops, cancels and failures at the moments that test/pipelines/ has shown to be delicate.
import * as F from '../../src/index.js';
import { useVirtualTime } from '../support/probes.js';
import { stateAtEnd } from '../support/run.js';

const { channel, ensure, forEach, generate, mapEach, merge, reject, resolve, sleep, Source, takeUntil } = F;

useVirtualTime();

/** Emits one item, and logs how its `emit` ends. */
const oneJob = (log) => generate((emit) => F.uncancelable(emit('job').pipe(ensure(({ tag }) => void log.push(tag)))));

test.each([
  ['directly', (items) => items],
  ['through mapEach', mapEach(resolve)],
])("a stop halfway through chain's items waits for the reader %s, and then cancels the outer emit", async (_, via) => {
  const log = [];
  const halves = via(oneJob(log).chain(() => ['first', 'second']));
  await stateAtEnd(forEach((half) => sleep(10).map(() => log.push(half)))(takeUntil(sleep(5))(halves)));
  expect(log).toEqual(['first', 'Canceled']);
});

test("a stop from the function of an inner chain does not count the outer emit's item as handled", async () => {
  const log = [];
  let stop;
  const stopped = F.Future((_, resolve) => void (stop = resolve));
  const parts = Source.of('part').chain((part) => (stop(), [part]));
  const items = oneJob(log).chain(() => parts.map(String));
  await stateAtEnd(forEach((part) => resolve(log.push(part)))(takeUntil(stopped)(items)));
  expect(log).toEqual(['Canceled']);
});

test('a merge inside a merge leaves an item in its channel until it is handed on', async () => {
  const orders = channel(1);
  orders.offer('tea');
  const items = merge([merge([['first'], orders]), ['second']]);
  await stateAtEnd(forEach((item) => (item === 'second' ? reject('closed') : resolve()))(items));
  expect(orders.size).toBe(1);
});

test('a stop ends a chain over batches of a merge that is idle', async () => {
  const idle = F.produce((emit) => emit('tea').chain(() => F.never));
  const items = F.batches(2)(merge([idle])).chain((batch) => batch);
  expect(await stateAtEnd(forEach(resolve)(takeUntil(sleep(5))(items)))).toEqual(F.Resolved(undefined));
});
