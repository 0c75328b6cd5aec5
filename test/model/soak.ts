// npm run check soak [-- runs [seed]]
import { explore } from './harness/explore.js';

const [runs = 1_000_000, seed = 1] = process.argv.slice(2).map(Number);
if (!(runs > 0) || !Number.isInteger(seed)) throw new RangeError('Usage: npm run check soak -- [runs] [seed]');

const listed = (table) =>
  Object.entries(table)
    .sort()
    .map((entry) => entry.join(' '))
    .join(', ');

const began = performance.now();
explore({ runs, seed }).then(
  (counts) => {
    const seconds = Math.round((performance.now() - began) / 1000);
    console.log(`${counts.runs} runs of ${counts.programs} programs from seed ${seed}, in ${seconds} s: no faults.`);
    console.log(`Endings: ${listed(counts.endings)}`);
    console.log(`Runs that met with each: ${listed(counts.met)}`);
    console.log('Most microtask orders tried for one run:', counts.mostOrders);
  },
  (error) => {
    console.error(error.message);
    process.exitCode = 1;
  },
);
