// Times the contenders side by side. They take turns in short samples, so that a slow spell of the machine hits all.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { geometricMean } from './measure.js';
import { SUITES } from './suites.js';

/** Fresh processes several times over, as the compiler does not make the same choices in each. */
const GENERATIONS = 2;
const ROUNDS = 2;

async function startContender(suite, name, execPath) {
  const child = fork(new URL('contender.js', import.meta.url), [suite, name], { execPath, execArgv: ['--expose-gc'] });
  const gone = new AbortController();
  child.once('exit', (code) => gone.abort(new Error(`${name} exited with ${code}`)));
  const answer = async () => (await once(child, 'message', { signal: gone.signal }))[0];
  return {
    name,
    measures: await answer(),
    ask(question) {
      child.send(question);
      return answer();
    },
    stop: () => child.disconnect(),
  };
}

const mapValues = (record, f) => Object.fromEntries(Object.entries(record).map(([key, value]) => [key, f(value, key)]));

/** The figures of several runs of one suite, as those of one. */
export function joinRuns(runs) {
  return mapValues(runs[0], (byName, measure) =>
    mapValues(byName, (_, name) => geometricMean(runs.map((figures) => figures[measure][name]))),
  );
}

/**
 * Each measure for each contender on the Node at `execPath`, as `figures[measure][name]`. A measure is a workload, or
 * `heap`. Samples are joined by their geometric mean: on a machine that has a fast and a slow state, a median jumps from
 * the one to the other.
 */
export async function compare(suite, execPath) {
  const samples = {};
  for (let generation = 1; generation <= GENERATIONS; generation++) {
    const contenders = [];
    const sample = async (measure) => {
      for (const { name, ask } of contenders.filter(({ measures }) => measures.includes(measure))) {
        ((samples[measure] ??= {})[name] ??= []).push(await ask(measure));
      }
    };
    try {
      for (const name of Object.keys(SUITES[suite].contenders))
        contenders.push(await startContender(suite, name, execPath));
      for (let round = 0; round < ROUNDS; round++) {
        for (const workload of Object.keys(SUITES[suite].workloads)) await sample(workload);
        contenders.push(contenders.shift());
      }
      await sample('heap');
    } finally {
      for (const { stop } of contenders) stop();
    }
  }
  return mapValues(samples, (byName) => mapValues(byName, geometricMean));
}
