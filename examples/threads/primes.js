import { abortable, attempt, attemptP, bracket } from 'lawful-future';
import { Piscina } from 'piscina';

const filename = new URL('worker.js', import.meta.url).href;

/** Lends a pool of threads, and destroys it however the use ends. */
export const withPool = bracket(attempt(() => new Piscina({ filename, minThreads: 1, maxThreads: 2 })))((pool) =>
  attemptP(() => pool.destroy()),
);

export const newCounter = () => new Int32Array(new SharedArrayBuffer(4));

/** Counts on a thread. A cancel aborts the signal, and piscina then terminates that thread. */
export const countPrimes = (pool, below, counter) =>
  abortable((signal) => pool.run({ below, counter: counter ?? newCounter() }, { signal }));
