import { Bench } from 'tinybench';

/** Throws unless `run(n)` comes back with what is expected. */
async function checked(name, run, n, expected) {
  const result = await run(n);
  if (result !== expected) throw new Error(`${name} gave ${result}, not ${expected}`);
}

/**
 * The mean milliseconds of each `{ name, run, n, expected }`: the mean, so that garbage collection counts. All are
 * warmed, in turns, before any is timed, as a real program mixes operators.
 */
export async function time(cases, milliseconds) {
  for (let round = 0; round < 15; round++) {
    for (const { name, run, n, expected } of cases) await checked(name, run, n, expected);
  }
  const bench = new Bench({ time: milliseconds, iterations: 10, warmupTime: 50, warmupIterations: 2, throws: true });
  for (const { name, run, n, expected } of cases) bench.add(name, () => checked(name, run, n, expected), { async: true });
  await bench.run();
  return Object.fromEntries(bench.tasks.map((task) => [task.name, task.result.latency.mean]));
}

/** Needs `--expose-gc`. */
export function heapUsed() {
  globalThis.gc();
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}
