import fc from 'fast-check';
import { KINDS, programs, run } from './fluture-programs.js';
import { Fluture, Ours, withFakeTimers } from './support.js';

const { WAITING, INSTANT, SEQUENTIAL, CONCURRENT } = KINDS;
const RUNS = { seed: Number(process.env.FLUTURE_SEED ?? 14), numRuns: Number(process.env.FLUTURE_RUNS ?? 700) };

withFakeTimers();

/** Checks that both packages do the same, and gives the kinds of event that the programs led to. */
async function agree(generated, cancels, options, normalize = (events) => events) {
  const seen = new Set();
  const property = fc.asyncProperty(generated, cancels, async (program, cancelAt) => {
    const ours = await run(Ours, program, { cancelAt, ...options });
    expect(normalize(ours)).toEqual(normalize(await run(Fluture, program, { cancelAt, ...options })));
    for (const [, what] of ours) seen.add(what.split(' ')[0]);
  });
  await fc.assert(property, { ...RUNS, endOnFailure: options.mustDiffer });
  return [...seen];
}

const EVERY_KIND = Object.values(KINDS);
const ENDINGS = ['resolved', 'rejected', 'crashed'];
const shortWaits = fc.integer({ min: 1, max: 3 });
const sometimes = (times) => fc.option(times, { freq: 2 });

// Two documented differences would show in random programs: the order in which nested concurrent operators start, and
// the wait for slow cleanup after a cancel. Each test below keeps clear of them in another way.

test('programs with ties and cancels do exactly the same, when no rival can start out of turn', async () => {
  const generated = programs(EVERY_KIND, shortWaits);
  const seen = await agree(generated, sometimes(fc.nat(6)), { sealed: true });
  expect(seen).toEqual(expect.arrayContaining([...ENDINGS, 'cancel', 'released']));
});

test('freely nested programs with cancels and no ties do the same, but for the order within one moment', async () => {
  const times = fc.noShrink(fc.noBias(fc.integer({ min: 1, max: 1e8 })));
  const byMoment = (events) => events.toSorted((a, b) => a[0] - b[0] || a[1].localeCompare(b[1]));
  const seen = await agree(programs([WAITING, SEQUENTIAL, CONCURRENT], times), sometimes(times), {}, byMoment);
  expect(seen).toEqual(expect.arrayContaining([...ENDINGS, 'cancel', 'released']));
});

test('programs with slow cleanup do exactly the same, when nothing is canceled', async () => {
  const generated = programs([WAITING, INSTANT, SEQUENTIAL], shortWaits);
  const seen = await agree(generated, fc.constant(null), { slowRelease: true });
  expect(seen).toEqual(expect.arrayContaining([...ENDINGS, 'released']));
});

test.each([
  ['start order', {}],
  ['slow cleanup', { sealed: true, slowRelease: true }],
])('the comparison does find the difference in %s when it is let in', async (_, options) => {
  const comparing = agree(programs(EVERY_KIND, shortWaits), sometimes(fc.nat(6)), { ...options, mustDiffer: true });
  await expect(comparing).rejects.toHaveProperty('cause.matcherResult.pass', false);
});

test('the programs use every export of Fluture that builds a Future', async () => {
  const unused = new Set(Object.keys(Fluture));
  const spied = new Proxy({ ...Fluture }, { get: (target, name) => (unused.delete(name), target[name]) });
  for (const program of fc.sample(programs(EVERY_KIND, shortWaits), { seed: 14, numRuns: 200 })) {
    await run(spied, program, {});
  }
  const others = /^(@@type|constructor|default|fantasy-land.*|debugMode|done|fork|promise|value|(extract|is)[A-Z].*)$/;
  expect([...unused].filter((name) => !others.test(name))).toEqual([]);
});
