import { Bench } from 'tinybench';

/** Throws unless `run(n)` comes back with what is expected. */
async function checked({ title, run, expected }, n) {
  const result = await run(n);
  if (result !== expected(n)) throw new Error(`${title} gave ${result}, not ${expected(n)}`);
}

/** Runs all the workloads in turns, as a real program mixes operators. */
export async function warm(workloads, n) {
  for (let round = 0; round < 15; round++) for (const workload of workloads) await checked(workload, n);
}

/** The mean milliseconds of a workload: the mean, so that garbage collection counts. */
export async function time(workload, n, milliseconds) {
  const bench = new Bench({ time: milliseconds, iterations: 3, warmupTime: 10, warmupIterations: 1, throws: true });
  bench.add(workload.title, () => checked(workload, n), { async: true });
  const [task] = await bench.run();
  return task.result.latency.mean;
}

/** Needs `--expose-gc`. */
export function heapUsed() {
  globalThis.gc();
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

export const geometricMean = (numbers) => Math.exp(numbers.reduce((sum, n) => sum + Math.log(n), 0) / numbers.length);
