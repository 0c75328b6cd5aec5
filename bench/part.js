// Runs some suites or workloads, beside the other contenders or beside a release of this package, and prints them.
import { existsSync } from 'node:fs';
import { compare, entrantOf } from './compare.js';
import { heapTable, ratiosOf, speedTable, tidy } from './report.js';
import { SUITES } from './suites.js';

/** The workloads that `names` ask for, by suite. No names ask for all. */
function chosen(names) {
  const all = Object.entries(SUITES).flatMap(([suite, { workloads }]) =>
    Object.keys(workloads).map((workload) => ({ suite, workload, path: `${suite}/${workload}` })),
  );
  all.push({ suite: 'operators', workload: 'heap', path: 'operators/heap' });
  const matching = (name) => {
    const found = all.filter(({ suite, path }) => name === suite || name === path);
    if (found.length === 0) throw new Error(`There is no ${name}. There are: ${all.map(({ path }) => path).join(' ')}`);
    return found;
  };
  const bySuite = {};
  for (const { suite, workload } of new Set(names.length ? names.flatMap(matching) : all)) {
    (bySuite[suite] ??= []).push(workload);
  }
  return bySuite;
}

function besideOthers(suite) {
  const { contenders } = SUITES[suite];
  const entrants = Object.keys(contenders).map((contender) => entrantOf(suite, contender));
  return { entrants, columns: contenders, ratios: ratiosOf(suite) };
}

/** Both builds are loaded in the same way, so that only their code differs. */
function besideRelease(suite, version) {
  const today = new URL('../dist/index.js', import.meta.url);
  const released = new URL(`../.released/${version}/dist/index.js`, import.meta.url);
  if (!existsSync(released)) throw new Error(`.released/ has no ${version}. Run \`node scripts/releases.js\`.`);
  const { own, contenders } = SUITES[suite];
  const contest = { entrants: [], columns: {}, ratios: {} };
  for (const name of own) {
    const old = `${name} ${version}`;
    contest.entrants.push(entrantOf(suite, name, name, today.href), entrantOf(suite, name, old, released.href));
    Object.assign(contest.columns, { [name]: contenders[name], [old]: version });
    contest.ratios[`${contenders[name]}, of ${version}'s time`] = (times) => times[name] / times[old];
  }
  return contest;
}

export async function runPart(names, { against, runs = '1' }) {
  if (!/^[1-9]\d*$/.test(runs)) throw new Error(`--runs takes a whole number from 1, not ${runs}.`);
  for (const [suite, workloads] of Object.entries(chosen(names))) {
    const { entrants, columns, ratios } = against ? besideRelease(suite, against) : besideOthers(suite);
    const results = [];
    while (results.length < Number(runs)) results.push(await compare(suite, process.execPath, workloads, entrants));
    if (workloads.some((workload) => workload !== 'heap')) {
      console.log(await tidy(speedTable(suite, results, { columns, ratios, hasRanges: results.length > 1 })));
    }
    if (workloads.includes('heap')) console.log(await tidy(heapTable(results, columns)));
  }
}
