import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { startNode } from '../support/process.js';

const cleanups = [];

afterEach(() => {
  for (const cleanup of cleanups.splice(0).reverse()) cleanup();
});

/** Starts Node, and kills it after the test if it still runs. */
export function run(args, options = {}) {
  const started = startNode(args, options);
  cleanups.push(() => started.child.kill('SIGKILL'));
  return started;
}

/** Starts an example that serves HTTP on a free port, and waits until it listens. */
export async function runServer(args, options = {}) {
  const started = run(args, { env: { ...process.env, PORT: '0' }, ...options });
  const [, origin] = await started.printed(/Listening on (\S+)\n/);
  return { ...started, origin };
}

export function tempFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'lawful-future-'));
  cleanups.push(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Serves `listener` on loopback for the rest of the test, and gives its origin. */
export async function loopback(listener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  cleanups.push(() => server.close().closeAllConnections());
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

/** Repeats an assertion until it holds, for a change that sends no event. It fails with the last try's error. */
export async function eventually(assertion) {
  for (let triesLeft = 3000; ; triesLeft--) {
    try {
      return await assertion();
    } catch (error) {
      if (triesLeft === 0) throw error;
      await pause(10);
    }
  }
}
