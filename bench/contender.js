// Measures the one contender named on the command line, and prints the figures as JSON.
import { heapUsed, time } from './measure.js';
import { ignore, range, STEPS, WORKLOADS } from './workloads.js';

const { workloads, startWaiting } = await import(`./contenders/${process.argv[2]}.js`);

const cases = Object.entries(WORKLOADS).map(([name, { expected }]) => ({
  name,
  run: workloads[name],
  n: STEPS,
  expected: expected(STEPS),
}));
const times = await time(cases, 250);

const runs = range(100_000).map(() => null);
const before = heapUsed();
for (const index of runs.keys()) runs[index] = startWaiting(ignore);
const heap = (heapUsed() - before) / runs.length;

console.log(JSON.stringify({ times, heap }));
