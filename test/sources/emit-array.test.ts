// `forEach(emit)` over an array takes a short cut. It must do what the long way does, with `emit` inside a function.
import fc from 'fast-check';
import * as F from '../../src/index.js';
import { useVirtualTime } from '../support/probes.js';
import { stateAtEnd } from '../support/run.js';

useVirtualTime();

const BODIES = {
  alone: (each, [a]) => each(a),
  'one after another': (each, [a, b]) => F.and(each(b))(each(a)),
  'side by side': (each, [a, b]) => F.all([each(a), each(b)]),
  'timed out': (each, [a, b]) => F.timeout(5)(each(a)).chainRej(() => each(b)),
  uncancelable: (each, [a]) => F.uncancelable(each(a)),
};

const READERS = {
  plain: (items) => items,
  take: F.take(2),
  stopped: F.takeUntil(F.sleep(5)),
  batches: F.batches(2),
  mapEach: F.mapEach(F.after(1)),
  merged: (items) => F.merge([items, ['other']]),
};

async function trace(each, { make, body, reader, lengths, ms, concurrency, failsAt }) {
  const [log, begunAt] = [[], Date.now()];
  // The body of `produce` runs beside its reader, so nothing says which of the two comes first within one moment.
  const bodyLog = make === 'produce' ? [] : log;
  const note = (list, what) => list.push(`${what} at ${Date.now() - begunAt}`);
  const pages = lengths.map((length, page) => Array.from({ length }, (_, index) => `${page}.${index}`));
  const items = F[make]((emit) => {
    const noted = (page) => each(emit)(page).pipe(F.ensure(({ tag }) => void note(bodyLog, `a page is ${tag}`)));
    return BODIES[body](noted, pages);
  });
  const job = (item) => (note(log, item) === failsAt ? F.reject('bad') : ms ? F.sleep(ms) : F.resolve());
  const state = await stateAtEnd(F.forEach(job, { concurrency })(READERS[reader](items)));
  return [log, bodyLog, state.tag];
}

test('forEach(emit) over an array does what one emit after another does', async () => {
  const programs = fc.record({
    make: fc.constantFrom('generate', 'produce'),
    body: fc.constantFrom(...Object.keys(BODIES)),
    reader: fc.constantFrom(...Object.keys(READERS)),
    lengths: fc.tuple(fc.nat(4), fc.nat(4)),
    ms: fc.constantFrom(0, 2),
    concurrency: fc.constantFrom(1, 2),
    failsAt: fc.nat(8),
  });
  const oneByOne = (emit) => F.forEach((item) => emit(item));
  const agree = async (program) => expect(await trace(F.forEach, program)).toEqual(await trace(oneByOne, program));
  await fc.assert(fc.asyncProperty(programs, agree), { seed: 1, numRuns: 600 });
});

test.each(['generate', 'produce'])('%s sees what the reader does to the array', async (make) => {
  const read = (page, change) => {
    const items = F[make]((emit) => F.forEach(emit)(page));
    return stateAtEnd(F.traverse((item) => (change(page, item), F.resolve(item)))(items));
  };
  expect(await read([1], (page, n) => n < 3 && page.push(n + 1))).toEqual(F.Resolved([1, 2, 3]));
  expect(await read([1, 2, 3], (page) => (page.length = 1))).toEqual(F.Resolved([1]));
});
