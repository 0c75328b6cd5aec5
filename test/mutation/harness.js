// Runs a test file in this process, up to its first failure.
import { resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { collect, newJest } from './globals.js';
import { newLoader } from './modules.js';
import { SLOW_TESTS } from './suite.js';

export const MOST_STEPS = 25_000_000;

let activeMutant;
let steps = 0;

// The instrumented code asks for the active mutant at every step. Counting those ends an endless loop with no clock.
export const stryker = (globalThis.__stryker__ = {
  get activeMutant() {
    if (++steps > MOST_STEPS) throw new Error('The test loops without end');
    return activeMutant;
  },
});

let linesToStryker;

/** Lets `beforeExit` come while `action` runs. Node has no public way to reach the socket that Stryker logs to. */
async function unheld(action) {
  linesToStryker ??= [process.channel, ...process._getActiveHandles()];
  for (const line of linesToStryker) line.unref();
  try {
    return await action();
  } finally {
    for (const line of linesToStryker) line.ref();
  }
}

/** Waits a little for the timers and I/O that earlier tests left, ignoring their errors. It says whether all ended. */
export async function drain() {
  const ignore = () => {};
  let end;
  const ended = new Promise((done) => (end = done));
  const onIdle = () => end(true);
  const timer = setTimeout(end, 500, false).unref();
  process.on('uncaughtException', ignore).on('beforeExit', onIdle);
  const isIdle = await unheld(() => ended);
  process.off('uncaughtException', ignore).off('beforeExit', onIdle);
  clearTimeout(timer);
  return isIdle;
}

/** Awaits `action`. It fails on an uncaught error too, and as soon as Node has nothing left that could end the wait. */
async function guarded(action) {
  let fail;
  const failed = new Promise((_, reject) => (fail = reject));
  const listeners = Object.entries({
    uncaughtException: fail,
    unhandledRejection: fail,
    beforeExit: () => setImmediate().then(() => fail(new Error('The test waits for what can never happen'))),
  });
  for (const [event, listener] of listeners) process.on(event, listener);
  steps = 0;
  try {
    await unheld(() => Promise.race([failed, action().finally(setImmediate)]));
    if (steps > MOST_STEPS) throw new Error('The test loops without end');
  } finally {
    for (const [event, listener] of listeners) process.off(event, listener);
  }
}

const testsOf = (block) => block.children?.flatMap(testsOf) ?? [block];

/**
 * Gives a result for each test that ran. Loading, `beforeAll` and `afterAll` count as a test whose id is `file`. They can
 * affect every test, so to pick that id is to pick them all.
 */
export async function runFile(file, mutant, isPicked) {
  const jest = newJest();
  const whole = { id: file, name: `${file} loads` };
  const results = new Map();
  const isWanted = ({ id, name }) => (isPicked(file) || isPicked(id)) && !SLOW_TESTS.test(name);
  let hasFailed = false;

  async function attempt({ id, name }, actions) {
    if (actions.length === 0) return;
    if (!results.has(id)) results.set(id, { id, name, timeSpentMs: 0, steps: 0 });
    const result = results.get(id);
    const start = process.uptime();
    stryker.currentTestId = id;
    try {
      await guarded(async () => {
        for (const action of actions) await action();
      });
    } catch (error) {
      hasFailed = true;
      result.failureMessage ??= String(error?.message ?? 'The test threw');
    }
    result.timeSpentMs += (process.uptime() - start) * 1000;
    result.steps = Math.max(result.steps, steps);
  }

  async function run(node, before, after) {
    if (hasFailed || !testsOf(node).some(isWanted)) return;
    if (node.body) {
      await attempt(node, [...before, node.body]);
      return attempt(node, after);
    }
    await attempt(whole, node.beforeAll);
    for (const child of node.children) await run(child, [...before, ...node.beforeEach], [...node.afterEach, ...after]);
    await attempt(whole, node.afterAll);
  }

  activeMutant = mutant;
  let root;
  await attempt(whole, [() => (root = collect(file, () => newLoader(jest)(resolve(file))))]);
  await run(root, [], []);
  jest.restoreAllMocks();
  jest.useRealTimers();
  return [...results.values()];
}
