// Runs the whole benchmark and prints it.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { drawChart } from './chart.js';
import { compare } from './compare.js';
import { chartRows, details, summary, tidy } from './report.js';
import { SUITES } from './suites.js';

const RUNS = 3;

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const version = (name) => JSON.parse(readFileSync(path(`node_modules/${name}/package.json`), 'utf8')).version;

function saveFigures(page, markdown) {
  const figures = /(?<=<!-- bench -->\n)[^]*(?=<!-- \/bench -->)/;
  writeFileSync(page, readFileSync(page, 'utf8').replace(figures, `\n${markdown}\n`));
}

export async function runWhole({ save, beside }) {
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
  const overall = await tidy(summary(hosts, [`Fluture ${version('fluture')}`, `Effect ${version('effect')}`]));
  const byWorkload = await tidy(details(hosts[0].runs, alone));
  console.log(`${overall}\n${byWorkload}`);

  if (save) {
    saveFigures(path('../docs/performance.md'), overall);
    saveFigures(path('README.md'), byWorkload);
    writeFileSync(path('../docs/performance.svg'), await drawChart(chartRows(hosts[0].runs.application)));
  }
}
