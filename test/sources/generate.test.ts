import * as F from '../../src/index.js';
import { BUG, crashing, journal, tick, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, watch } from '../support/run.js';
import { collect } from './support.js';

const { after, ensure, forEach, generate, reject, resolve, sleep, take, takeUntil, takeWhile } = F;

useVirtualTime();

/** The manual's worker, over the jobs 1, 2, 3... */
function worker() {
  const ledger = { taken: 0, acknowledged: [], givenBack: [] };
  const jobs = generate(function* (emit) {
    for (;;)
      yield* F.uncancelable(function* (cancelable) {
        const job = yield* cancelable(sleep(1).map(() => ++ledger.taken));
        const settle = ({ tag }) => void ledger[tag === 'Resolved' ? 'acknowledged' : 'givenBack'].push(job);
        yield* emit(job).pipe(ensure(settle));
      });
  });
  return { jobs, ledger };
}

test('a resource of the body is there until the last item has been handled', async () => {
  const { log, note, noteAfter } = journal();
  const files = generate((emit) => F.bracket(resolve(['a', 'b']))(() => note('removed'))(forEach(emit)));
  await stateAtEnd(forEach((file) => noteAfter(5, file))(files));
  expect(log).toEqual(['a', 'b', 'removed']);
});

const slowly = forEach(() => sleep(10));
const failOn = (bad) => (job) => sleep(10).chain(() => (job === bad ? reject('bad') : resolve()));
const twice = (jobs) => jobs.chain((job) => [job, job]);

test.each([
  ['a job that fails', forEach(failOn(2)), [1], [2]],
  ['a cancel during a job', (jobs) => F.timeout(15)(slowly(jobs)), [1], [2]],
  ['take', (jobs) => slowly(take(2)(jobs)), [1, 2], []],
  ['takeWhile', (jobs) => slowly(takeWhile((job) => job < 2)(jobs)), [1], [2]],
  ['an inclusive takeWhile', (jobs) => slowly(takeWhile((job) => job < 2, { inclusive: true })(jobs)), [1, 2], []],
  ['a stop during a job', (jobs) => slowly(takeUntil(sleep(15))(jobs)), [1, 2], []],
  ['a stop during a job that then fails', (jobs) => forEach(failOn(2))(takeUntil(sleep(15))(jobs)), [1], [2]],
  ['a stop, through mapEach', (jobs) => slowly(takeUntil(sleep(15))(F.mapEach(resolve)(jobs))), [1, 2], []],
  ['a stop that cuts a job of mapEach off', (jobs) => slowly(takeUntil(sleep(5))(F.mapEach(after(10))(jobs))), [], [1]],
  ['a stop in the first half of a chain', (jobs) => slowly(takeUntil(sleep(5))(twice(jobs))), [], [1]],
  ['a stop in the last half of a chain', (jobs) => slowly(takeUntil(sleep(15))(twice(jobs))), [1], []],
  ['a stop, through merge', (jobs) => slowly(takeUntil(sleep(15))(F.merge([jobs, F.channel(1)]))), [1, 2], []],
  ['a filter that drops it', (jobs) => slowly(take(1)(jobs.filter((job) => job > 1))), [1, 2], []],
  ['take, through another generate', (jobs) => slowly(take(2)(generate((emit) => forEach(emit)(jobs)))), [1, 2], []],
])('after %s, a job is acknowledged only if it was handled', async (_, read, acknowledged, givenBack) => {
  const { jobs, ledger } = worker();
  expect((await stateAtEnd(read(jobs))).tag).not.toBe('Pending');
  expect(ledger).toEqual({ taken: acknowledged.length + givenBack.length, acknowledged, givenBack });
});

test('break gives the last job back', async () => {
  const { jobs, ledger } = worker();
  const loop = async () => {
    for await (const job of jobs) if (job === 2) break;
  };
  await Promise.all([loop(), tick(10)]);
  expect(ledger).toEqual({ taken: 2, acknowledged: [1], givenBack: [2] });
});

test("an emit is canceled only once the reader's job has cleaned up", async () => {
  const { log, note, holding } = journal();
  const items = generate((emit) => emit(1).pipe(ensure(({ tag }) => note(tag))));
  watch(forEach(() => holding('cleaned up', 5))(items)).cancel();
  await tick(5);
  expect(log).toEqual(['cleaned up', 'Canceled']);
});

test('a timeout in the body waits for the reader', async () => {
  const { log, note, noteAfter } = journal();
  const items = generate((emit) => F.timeout(1)(emit(1)).pipe(F.chainRej((error) => note(error.name))));
  await stateAtEnd(forEach(() => noteAfter(10, 'handled'))(items));
  expect(log).toEqual(['handled', 'TimeoutError']);
});

test('after take, nothing outside an uncancelable region goes on', async () => {
  const { log, note } = journal();
  await stateAtEnd(collect(take(1)(generate((emit) => emit(1).chain(() => note('went on'))))));
  expect(log).toEqual([]);
});

test('children that emit are served in turn', async () => {
  const items = generate((emit) => F.all([forEach(emit)(['a1', 'a2']), forEach(emit)(['b1', 'b2'])]));
  expect(await stateAtEnd(F.traverse(after(1))(items))).toEqual(F.Resolved(['a1', 'b1', 'a2', 'b2']));
});

test('an early end waits for the cleanup, and reports its crash', async () => {
  const items = generate((emit) => emit(1).pipe(ensure(() => sleep(60_000).chain(() => crashing(BUG)))));
  expect(await stateAtEnd(collect(take(1)(items)))).toEqual(F.Crashed(BUG));
});
