// The process of one contender at one job. It does the job once to warm up, and then each time that its parent asks.
import { once, setMaxListeners } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { loadContender } from '../load.js';
import { digestOf } from './shapes.js';

const [{ file, build, job, input, digest }] = await once(process, 'message');
const run = (await loadContender(file, build)).workloads[job];

/** The milliseconds of processor time that the job takes, on all threads. The check of its output is not counted. */
async function time() {
  const { signal } = new AbortController();
  setMaxListeners(Infinity, signal);
  const before = process.cpuUsage();
  const result = await run(input, signal);
  const { user, system } = process.cpuUsage(before);
  const made = input.output ? readFileSync(input.output) : JSON.stringify(result);
  if (digestOf(made) !== digest) throw new Error(`The job ${job} of ${file} gave the wrong output.`);
  if (input.output) rmSync(input.output);
  return (user + system) / 1000;
}

if (run) await time();
process.on('message', async () => process.send(await time()));
process.send(run ? [job] : []);
