// The process of one contender of one suite, both named by its parent. It warms up, says what it can measure, and
// then measures what its parent asks for.
import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { loadContender } from './load.js';
import { heapUsed, time, warm } from './measure.js';
import { SUITES } from './suites.js';
import { ignore, range, STEPS, withRuns } from './workloads.js';

const [orders] = await once(process, 'message');
const suite = SUITES[orders.suite];
const contender = await loadContender(orders.file, orders.build);
const storage = new AsyncLocalStorage();
const inStore = (run) => (suite.usesStore ? (n) => storage.run('request', run, n) : run);
const runs = Object.entries(contender.workloads).filter(([name]) => name in suite.workloads);
const workloads = withRuns(Object.fromEntries(runs.map(([name, run]) => [name, inStore(run)])), suite.workloads);

/** The bytes that one waiting run holds. */
function heap() {
  const runs = range(100_000).map(() => null);
  const before = heapUsed();
  for (const index of runs.keys()) runs[index] = contender.startWaiting(ignore);
  return (heapUsed() - before) / runs.length;
}

await warm(Object.values(workloads), STEPS);
process.on('message', async (name) => process.send(name === 'heap' ? heap() : await time(workloads[name], STEPS, 80)));
process.send([...Object.keys(workloads), ...(contender.startWaiting ? ['heap'] : [])]);
