// A test runner for Stryker that stays loaded. Stryker's own Jest runner spends seconds on loading for each mutant.
import { declareFactoryPlugin, PluginKind } from '@stryker-mutator/api/plugin';
import { DryRunStatus, MutantRunStatus, TestStatus } from '@stryker-mutator/api/test-runner';
import { drain, MOST_STEPS, runFile, stryker } from './harness.js';
import { testFiles } from './suite.js';

const hasFailed = ({ failureMessage }) => failureMessage !== undefined;

let files;

async function dryRun() {
  const tests = [];
  for (const file of testFiles()) tests.push(...(await runFile(file, undefined, () => true)));
  const long = tests.find(({ steps }) => steps > MOST_STEPS / 5);
  if (long) {
    const errorMessage = `"${long.name}" could be taken for an endless loop. Add it to SLOW_TESTS, or raise MOST_STEPS.`;
    return { status: DryRunStatus.Error, errorMessage };
  }
  return {
    status: DryRunStatus.Complete,
    tests: tests.map((test) => ({ ...test, status: hasFailed(test) ? TestStatus.Failed : TestStatus.Success })),
    mutantCoverage: stryker.mutantCoverage,
  };
}

/**
 * An earlier mutant may have left something behind, such as a changed global. So a catch counts only if the same tests
 * pass without the mutant, and fail with it once more. On a throw, Stryker tries again in a new process.
 */
async function confirm(file, mutant, results) {
  const ran = new Set(results.map(({ id }) => id));
  ran.delete(file);
  const isPicked = (id) => ran.has(id);
  await drain();
  if ((await runFile(file, undefined, isPicked)).some(hasFailed)) throw new Error(`${file} fails with no mutant`);
  // An endless loop is counted, not timed, and takes seconds to find again.
  if (results.some(({ steps }) => steps > MOST_STEPS)) return;
  if (!(await runFile(file, mutant, isPicked)).some(hasFailed)) throw new Error(`${file} failed only once`);
}

/** Stryker finds no static mutant, as loading is a test here. So there is always a `testFilter`. */
async function mutantRun({ activeMutant, testFilter }) {
  if (!(await drain())) throw new Error('An earlier mutant left a timer or a socket open');
  const picked = new Set(testFilter);
  const covering = new Set(testFilter.map((id) => id.split('#')[0]));
  let nrOfTests = 0;
  files ??= testFiles();
  for (const file of files.filter((file) => covering.has(file))) {
    const results = await runFile(file, activeMutant.id, (id) => picked.has(id));
    nrOfTests += results.length;
    const failed = results.find(hasFailed);
    if (!failed) continue;
    await confirm(file, activeMutant.id, results);
    // The next mutant is near this one, so the same file is likely to catch it.
    files = [file, ...files.filter((other) => other !== file)];
    return { status: MutantRunStatus.Killed, killedBy: [failed.id], failureMessage: failed.failureMessage, nrOfTests };
  }
  return { status: MutantRunStatus.Survived, nrOfTests };
}

export const strykerPlugins = [
  declareFactoryPlugin(PluginKind.TestRunner, 'in-process', () => ({
    capabilities: () => ({ reloadEnvironment: true }),
    dryRun,
    mutantRun,
  })),
];
