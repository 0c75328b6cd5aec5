// Generates scenarios, and runs each with a cancel at every step.
import fc from 'fast-check';
import { printScenario, scenarios } from '../programs/scenario.js';
import { inVirtualTime } from './clock.js';
import { compare } from './compare.js';

/** Every run that is under way at a step is canceled inside it, and one of them also 1 to 4 microtasks after it. */
function* injectionsFor(steps) {
  for (const [step, live] of steps.entries()) {
    for (const { index } of live) yield { step, run: index, microtasks: 0 };
    if (live.length) yield { step, run: live[step % live.length].index, microtasks: [1, 2, 1, 3, 4][step % 5] };
  }
}

function describe(injection) {
  if (!injection) return 'no injected cancel';
  const { step, run, microtasks } = injection;
  return `run ${run} canceled ${microtasks ? `${microtasks} microtasks after` : 'inside'} step ${step}`;
}

/** Does at least `runs` runs, and returns what they covered. A failure is shrunk, and thrown with its seed. */
export async function explore({ runs, seed }) {
  const counts = { programs: 0, runs: 0, mostOrders: 0, endings: {}, met: {} };
  const count = (table, name) => (table[name] = (table[name] ?? 0) + 1);

  async function runOnce(scenario, injection?) {
    const { world, orders, met, faults } = await compare(scenario, injection);
    if (faults.length) {
      const trace = world.trace.map((line, index) => `${String(index).padStart(4)}  ${line}`);
      throw new Error([`With ${describe(injection)}:`, ...faults, "The runtime's trace:", ...trace].join('\n'));
    }
    counts.runs++;
    counts.mostOrders = Math.max(counts.mostOrders, orders);
    for (const run of world.runs) count(counts.endings, run.ending ?? 'held up by an uncancelable wait');
    for (const name of met) count(counts.met, name);
    return world;
  }

  const runEveryWay = (scenario) =>
    inVirtualTime(async () => {
      counts.programs++;
      const { steps } = await runOnce(scenario);
      for (const injection of injectionsFor(steps)) await runOnce(scenario, injection);
    });

  for (let turn = seed; counts.runs < runs; turn++) {
    const property = fc.asyncProperty(scenarios(turn), runEveryWay);
    const { failed, counterexample, errorInstance } = await fc.check(property, { seed: turn, numRuns: 1 });
    if (failed) throw new Error(`Seed ${turn}:\n${printScenario(counterexample[0])}\n${errorInstance.message}`);
  }
  return counts;
}
