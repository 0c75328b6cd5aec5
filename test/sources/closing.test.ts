// Small programs in which a stop or a cancel comes at an awkward moment. ../pipelines/ tries such moments at random.
import * as F from '../../src/index.js';
import { BUG, crashing, journal, range, tick, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, watch } from '../support/run.js';
import { collect } from './support.js';

const { after, ensure, never, produce, Resolved, sleep, Source, takeUntil, traverse } = F;

useVirtualTime();

/** A stop that takes effect inside the call of `now`. */
function trigger() {
  const stop = { future: F.Future((_, resolve) => void (stop.now = resolve)) };
  return stop;
}

test.each(range(8))('a web stream that ends %i microtasks before the stop gives the end', async (microtasks) => {
  const stop = trigger();
  let controller;
  const run = watch(collect(takeUntil(stop.future)(new ReadableStream({ start: (given) => (controller = given) }))));
  await tick();
  controller.close();
  for (let count = 0; count < microtasks; count++) await undefined;
  stop.now();
  await tick();
  expect(run.state).toEqual(Resolved([]));
});

test.each([1, 10, 100])(
  'a crash of the cleanup is not lost behind batches and chain, with jobs of %i ms',
  async (ms) => {
    const items = produce((emit) => F.and(never)(emit(1)).pipe(ensure(() => crashing(BUG))));
    const stopped = takeUntil(sleep(5))(F.batches(2)(items).chain((batch) => batch));
    const inner = takeUntil(sleep(5))(Source.of(0).chain(() => F.batches(2)(items)));
    for (const pipeline of [stopped, inner])
      expect(await stateAtEnd(traverse(after(ms))(pipeline))).toEqual(F.Crashed(BUG));
  },
);

test("a stop ends a Source's own iterator while that is idle", async () => {
  const { log, holding } = journal();
  const iterator = produce(() => holding('closed'))[Symbol.asyncIterator]();
  expect([await stateAtEnd(collect(takeUntil(sleep(5))(iterator))), log]).toEqual([Resolved([]), ['closed']]);
});

test("a stop that comes as an outer emit resolves starts nothing of chain's", async () => {
  const stop = trigger();
  const body = jest.fn(() => never);
  const outer = produce((emit) => emit(1).chain(() => (stop.now(), never)));
  expect(await stateAtEnd(collect(takeUntil(stop.future)(outer.chain(() => produce(body)))))).toEqual(Resolved([]));
  expect(body).not.toHaveBeenCalled();
});

test("a stream is closed if chain's function has set off the stop before it returns it", async () => {
  const [stop, cancel] = [trigger(), jest.fn()];
  const items = Source.of(1).chain(() => (stop.now(), new ReadableStream({ cancel })));
  expect([await stateAtEnd(collect(takeUntil(stop.future)(items))), cancel.mock.calls.length]).toEqual([
    Resolved([]),
    1,
  ]);
});

test('mapEach reads an array that its reader appends to', async () => {
  const queue = [1];
  const visit = (n) => (n < 4 && queue.push(n + 1), after(1)(n));
  expect(await stateAtEnd(traverse(visit)(F.mapEach(after(1))(queue)))).toEqual(Resolved([1, 2, 3, 4]));
});

test('take does not count an item whose emit is withdrawn while a later map looks at it', async () => {
  const rival = trigger();
  const items = produce((emit) => F.and(F.forEach(emit)([2, 3, 4]))(F.race(emit(1))(rival.future)));
  const looked = F.take(2)(items).map((n) => (n === 1 && rival.now(), n));
  expect(await stateAtEnd(collect(looked))).toEqual(Resolved([2, 3]));
});

test('a stop lets the jobs after it finish, and cancels those before it', async () => {
  const { log, noteAfter } = journal();
  const job = (name) => noteAfter(10, name);
  await stateAtEnd(F.forEach(job)(takeUntil(sleep(5))(['after'])));
  await stateAtEnd(collect(takeUntil(sleep(5))(F.mapEach(job)(['before']))));
  expect(log).toEqual(['after']);
});
