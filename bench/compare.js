// Times the contenders side by side. They take turns in short samples, so that a slow spell of the machine hits all.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { geometricMean } from './measure.js';
import { WORKLOADS } from './workloads.js';

/** Fresh processes several times over, as the compiler does not make the same choices in each. */
const GENERATIONS = 5;
const ROUNDS = 5;

async function startContender(name) {
  const child = fork(new URL('contender.js', import.meta.url), [name], { execArgv: ['--expose-gc'] });
  const gone = new AbortController();
  child.once('exit', (code) => gone.abort(new Error(`${name} exited with ${code}`)));
  const answer = async () => (await once(child, 'message', { signal: gone.signal }))[0];
  await answer();
  return {
    name,
    ask(question) {
      child.send(question);
      return answer();
    },
    stop: () => child.disconnect(),
  };
}

/**
 * Each measure for each contender, as `figures[measure][name]`. A measure is a workload, or `heap`. Samples are joined by
 * their geometric mean: on a machine that has a fast and a slow state, a median jumps from the one to the other.
 */
export async function compare(names) {
  const samples = {};
  for (let generation = 1; generation <= GENERATIONS; generation++) {
    console.error(`Comparing, ${generation} of ${GENERATIONS}`);
    const contenders = [];
    const sample = async (measure) => {
      for (const { name, ask } of contenders) ((samples[measure] ??= {})[name] ??= []).push(await ask(measure));
    };
    try {
      for (const name of names) contenders.push(await startContender(name));
      for (let round = 0; round < ROUNDS; round++) {
        for (const workload of Object.keys(WORKLOADS)) await sample(workload);
        contenders.push(contenders.shift());
      }
      await sample('heap');
    } finally {
      for (const { stop } of contenders) stop();
    }
  }
  const mapValues = (record, f) => Object.fromEntries(Object.entries(record).map(([key, value]) => [key, f(value)]));
  return mapValues(samples, (byName) => mapValues(byName, geometricMean));
}
