import { parseArgs } from 'node:util';

const USAGE = `npm run bench -- [--save] [--beside PATH]
  Runs the whole benchmark.
  --save             Also rewrites the figures and the chart in docs/, and those of bench/README.md.
  --beside PATH      The Node at that path takes turns with this one, for the headlines.

npm run bench -- [SUITE | SUITE/WORKLOAD]... [--against VERSION] [--runs N]
  Runs a part, such as jobs or sources/pages.
  --against VERSION  Compares the working tree with that release, in place of the other contenders.
  --runs N           Repeats it, and gives each ratio's range. It is 1 unless given.

After the first time, node bench/index.js takes the same arguments, and does not build or install.`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    save: { type: 'boolean' },
    beside: { type: 'string' },
    against: { type: 'string' },
    runs: { type: 'string' },
    help: { type: 'boolean' },
  },
});
const isPart = positionals.length > 0 || values.against || values.runs;

if (values.help) console.log(USAGE);
else if (isPart && (values.save || values.beside)) throw new Error('--save and --beside need the whole benchmark.');
// Imported late, so that a part does not wait for the chart's libraries to load.
else if (isPart) await (await import('./part.js')).runPart(positionals, values);
else await (await import('./whole.js')).runWhole(values);
