// A throwaway Temporal server and worker processes on this machine, for main.ts and the test.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import type { WorkflowHandle } from '@temporalio/client';
import { TestWorkflowEnvironment } from '@temporalio/testing';
import { attempt, attemptP, poll, reject, resolve, type Future, type Scope } from 'lawful-future';

const NOT_INSTALLED = `Found no Temporal CLI, and could not get it with micromamba. Put one of these on PATH:
  temporal     brew install temporal, or https://docs.temporal.io/cli
  micromamba   which then gets conda-forge's temporalio-cli`;

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

/** Gives the CLI's full path, as the SDK does not search PATH. */
function findCli(): Future<string, string> {
  const prefix = here('node_modules/.cache/temporal-cli');
  const folders = [...(process.env.PATH ?? '').split(delimiter), join(prefix, 'bin')];
  const find = () => folders.map((folder) => join(folder, 'temporal')).find(existsSync);
  if (!find()) {
    console.error('Getting the Temporal CLI with micromamba.');
    const options = ['--yes', '--quiet', '--prefix', prefix, '--override-channels', '--channel', 'conda-forge'];
    spawnSync('micromamba', ['create', ...options, 'temporalio-cli'], { stdio: 'inherit' });
  }
  const path = find();
  return path ? resolve(path) : reject(NOT_INSTALLED);
}

/** Starts a dev server on a free port of 127.0.0.1. It keeps its data in memory, and ends with the scope. */
export function startServer(scope: Scope) {
  const launch = (path: string) =>
    TestWorkflowEnvironment.createLocal({
      server: { executable: { type: 'existing-path', path }, ip: '127.0.0.1', startupTimeout: '2 minutes' },
    });
  return scope.acquire(
    findCli().chain((path) => attemptP(() => launch(path))),
    (server) => attemptP(() => server.teardown()),
  );
}

/** Starts a worker process. Its `kill` sends it SIGKILL, and so does the end of the scope. */
export function startWorker(scope: Scope, address: string, onLine: (line: string) => void) {
  const launch = attempt(() => {
    const child = spawn(process.execPath, ['--import', 'tsx', 'worker.ts', address], {
      cwd: here('.'),
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    createInterface({ input: child.stdout, crlfDelay: Infinity }).on('line', onLine);
    const closed = once(child, 'close');
    const kill = attemptP(async () => {
      child.kill('SIGKILL');
      await closed;
    });
    return { kill };
  });
  return scope.acquire(launch, ({ kill }) => kill);
}

/** Resolves once the server has recorded the first two steps. The order then waits for its approval. */
export const untilCharged = (order: WorkflowHandle) =>
  attemptP(() => order.fetchHistory())
    .map(({ events }) => events?.filter((event) => event.activityTaskCompletedEventAttributes).length)
    .pipe(poll({ interval: 50, until: (finished) => finished === 2 }));
