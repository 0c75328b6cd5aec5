// What every contender must do, in `n` steps, and the result that it must come back with.
export const STEPS = 10_000;

const steps = (n) => n;

export const WORKLOADS = {
  forks: { title: 'Many short forks', expected: (n) => (n * (n + 1)) / 2 },
  map: { title: 'A long map', expected: steps },
  leftChain: { title: 'Left-nested chain', expected: steps },
  recursiveChain: { title: 'Recursive chain', expected: steps },
  wait: { title: 'A microtask wait in each step', expected: steps },
  recover: { title: 'Reject and recover', expected: steps },
  generator: { title: 'A generator loop', expected: steps },
  pool: { title: 'A pool of 16 over waiting jobs', expected: (n) => (n * (n - 1)) / 2 },
  race: { title: 'A race in each step', expected: (n) => 2 * n },
  hook: { title: 'A hook in each step', expected: (n) => 2 * n },
  cancel: { title: 'Fork, then cancel', expected: steps },
};

/** The workloads that a contender has, each with its way to `run` it. */
export const withRuns = (runs, workloads = WORKLOADS) =>
  Object.fromEntries(Object.entries(runs).map(([name, run]) => [name, { ...workloads[name], run }]));

const ready = Promise.resolve();

/** The callback API that every contender wraps: it answers in a microtask. */
export function soon(value, callback) {
  ready.then(() => callback(value));
}

export const increment = (n) => n + 1;
export const total = (numbers) => numbers.reduce((sum, n) => sum + n, 0);
export const ignore = () => {};

const ranges = new Map();

/** The numbers below `n`. They are input, so they are made once and not timed. */
export function range(n) {
  if (!ranges.has(n))
    ranges.set(
      n,
      Array.from({ length: n }, (_, index) => index),
    );
  return ranges.get(n);
}
