// Runs the whole benchmark and prints it. With --save, it also rewrites the figures and the chart in docs/.
// With --beside PATH, the Node at that path takes turns with this one, and its headlines stand beside this one's.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';
import { drawChart } from './chart.js';
import { compare } from './compare.js';
import { chartRows, report } from './report.js';
import { SUITES } from './suites.js';

const { save, beside } = parseArgs({ options: { save: { type: 'boolean' }, beside: { type: 'string' } } }).values;

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const version = (name) => JSON.parse(readFileSync(path(`node_modules/${name}/package.json`), 'utf8')).version;
const page = path('../docs/performance.md');
const tidy = async (markdown) => format(markdown, { ...(await resolveConfig(page)), filepath: page });

const RUNS = 3;
const hosts = [process.execPath, ...(beside ? [beside] : [])].map((execPath) => ({
  execPath,
  name: `Node ${execFileSync(execPath, ['--print', 'process.versions.node']).toString().trim()}`,
  runs: Object.fromEntries(Object.keys(SUITES).map((suite) => [suite, []])),
}));

for (let run = 1; run <= RUNS; run++) {
  console.error(`Comparing, run ${run} of ${RUNS}`);
  for (const suite of Object.keys(SUITES)) {
    for (const { execPath, runs } of hosts) runs[suite].push(await compare(suite, execPath));
  }
}
console.error('Measuring growth');
const alone = JSON.parse(execFileSync(process.execPath, ['--expose-gc', path('growth.js')]));
const markdown = await tidy(report(hosts, alone, [`Fluture ${version('fluture')}`, `Effect ${version('effect')}`]));
console.log(markdown);

if (save) {
  const text = readFileSync(page, 'utf8').replace(/(?<=<!-- bench -->\n)[^]*(?=<!-- \/bench -->)/, `\n${markdown}\n`);
  writeFileSync(page, text);
  writeFileSync(path('../docs/performance.svg'), await drawChart(chartRows(hosts[0].runs.application)));
}
