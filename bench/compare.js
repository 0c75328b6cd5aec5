// Times the contenders side by side. They take turns in short samples, so that a slow spell of the machine hits all.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { digestOf, JOBS } from './jobs/shapes.js';
import { geometricMean } from './measure.js';
import { SUITES } from './suites.js';

/** Fresh processes several times over, as the compiler does not make the same choices in each. */
const GENERATIONS = 2;
const ROUNDS = 2;
/** A sample of a job is a single run of it, where that of a workload is the mean of many. */
const ROUNDS_OF_A_JOB = 4;

/** Our own flags are handed on, so `node --cpu-prof` profiles each contender. */
async function startContender({ script, execPath, orders }, { name, file, build }) {
  const child = fork(new URL(script, import.meta.url), { execPath, execArgv: [...process.execArgv, '--expose-gc'] });
  const gone = new AbortController();
  child.once('exit', (code) => gone.abort(new Error(`${name} exited with ${code}`)));
  const ask = async (question) => {
    child.send(question);
    return (await once(child, 'message', { signal: gone.signal }))[0];
  };
  const stop = () => child.connected && child.disconnect();
  return { name, measures: await ask({ ...orders, file, build }), ask, stop };
}

const mapValues = (record, f) => Object.fromEntries(Object.entries(record).map(([key, value]) => [key, f(value, key)]));

/** The figures of several runs of one suite, as those of one. */
export function joinRuns(runs) {
  return mapValues(runs[0], (byName, measure) =>
    mapValues(byName, (_, name) => geometricMean(runs.map((figures) => figures[measure][name]))),
  );
}

/**
 * Samples are joined by their geometric mean: on a machine that has a fast and a slow state, a median jumps from the one
 * to the other.
 */
async function inTurns(contest, entrants, measures, rounds) {
  const samples = {};
  for (let generation = 1; generation <= GENERATIONS; generation++) {
    const contenders = [];
    const sample = async (measure) => {
      for (const { name, ask } of contenders.filter(({ measures }) => measures.includes(measure))) {
        ((samples[measure] ??= {})[name] ??= []).push(await ask(measure));
      }
    };
    try {
      for (const entrant of entrants) contenders.push(await startContender(contest, entrant));
      for (let round = 0; round < rounds; round++) {
        for (const measure of measures) if (measure !== 'heap') await sample(measure);
        contenders.push(contenders.shift());
      }
      if (measures.includes('heap')) await sample('heap');
    } finally {
      for (const { stop } of contenders) stop();
    }
  }
  return mapValues(samples, (byName) => mapValues(byName, geometricMean));
}

/** Each job has processes of its own, as a real program would. So its figure is the same when it is run alone. */
async function compareAtJob(job, execPath, entrants) {
  const folder = mkdtempSync(join(tmpdir(), 'lawful-future-bench-'));
  let prepared;
  try {
    prepared = await JOBS[job].prepare(folder);
    const orders = { job, input: prepared.input, digest: digestOf(prepared.expected) };
    return await inTurns({ script: 'jobs/contender.js', execPath, orders }, entrants, [job], ROUNDS_OF_A_JOB);
  } finally {
    prepared?.close?.();
    rmSync(folder, { recursive: true });
  }
}

/** One process to compare. `build` is the URL of the main entry that it is to load as this package. */
export const entrantOf = (suite, contender, name = contender, build) => ({
  name,
  file: `${SUITES[suite].folder}/${contender}.js`,
  build,
});

/**
 * Each measure for each entrant on the Node at `execPath`, as `figures[measure][name]`. A measure is a workload, or
 * `heap`. Unless they are given, it takes all of the suite's measures and contenders.
 */
export async function compare(
  suite,
  execPath,
  measures = [...Object.keys(SUITES[suite].workloads), 'heap'],
  entrants = Object.keys(SUITES[suite].contenders).map((contender) => entrantOf(suite, contender)),
) {
  if (suite !== 'jobs')
    return inTurns({ script: 'contender.js', execPath, orders: { suite } }, entrants, measures, ROUNDS);
  const figures = {};
  for (const job of measures) if (job in JOBS) Object.assign(figures, await compareAtJob(job, execPath, entrants));
  return figures;
}
