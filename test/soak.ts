// npm run check soak [-- runs [seed [pipelines | model]]]
import * as F from '../src/index.js';
import { explore as exploreModel } from './model/harness/explore.js';
import { explore as explorePipelines } from './pipelines/harness/explore.js';

const SOAKS = {
  pipelines: (runs, seed) => explorePipelines({ F, runs, seed }),
  model: (runs, seed) => exploreModel({ runs, seed }),
};

const [runs = 1_000_000, seed = 1] = process.argv.slice(2, 4).map(Number);
const names = process.argv[4] ? [process.argv[4]] : Object.keys(SOAKS);
if (!(runs > 0) || !Number.isInteger(seed) || !Object.hasOwn(SOAKS, names[0]))
  throw new RangeError('Usage: npm run check soak -- [runs] [seed] [pipelines | model]');

const listed = (table) =>
  Object.entries(table)
    .sort()
    .map((entry) => entry.join(' '))
    .join(', ');

async function soak() {
  for (const name of names) {
    const began = performance.now();
    const counts = await SOAKS[name](runs, seed);
    const seconds = Math.round((performance.now() - began) / 1000);
    console.log(
      `${name}: ${counts.runs} runs of ${counts.programs} programs from seed ${seed}, in ${seconds} s: no faults.`,
    );
    console.log(`Endings: ${listed(counts.endings)}`);
    console.log(`Met with: ${listed(counts.met)}`);
    if (counts.checked) console.log('Runs with a checking reader at each joint:', counts.checked);
    if (counts.compared) console.log('Runs that were compared with arrays:', counts.compared);
    if (counts.mostOrders) console.log('Most microtask orders tried for one run:', counts.mostOrders);
  }
}

soak().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
