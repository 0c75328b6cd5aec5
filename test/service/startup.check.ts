import { chmodSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { ROOT, startProcess } from '../support/process.js';
import { environment, eventually, launch, listening, startService, useDatabase } from './support.js';

const database = useDatabase();
let TMPDIR;

beforeEach(() => {
  TMPDIR = mkdtempSync(join(tmpdir(), 'a b-'));
  // Under root, the server runs as another user.
  chmodSync(TMPDIR, 0o1777);
});
afterEach(() => rmSync(TMPDIR, { recursive: true, force: true }));

const folders = () => readdirSync(TMPDIR).filter((name) => name.startsWith('orders-'));

function isRunning(pid) {
  try {
    process.kill(pid, 0);
  } catch {
    return false;
  }
  // In a container, no one may be there to reap it.
  return !existsSync('/proc/self') || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
}

/** Checks that the service works on a server of its own, and gives the check that the server has gone. */
async function expectThrowaway(service) {
  expect((await service.order('a')).status).toBe(201);
  expect(folders()).toHaveLength(1);
  const [pid, , , , , address] = readFileSync(join(TMPDIR, folders()[0], 'data/postmaster.pid'), 'utf8').split('\n');
  expect([isRunning(Number(pid)), address]).toEqual([true, '']);
  return () => eventually(() => expect([folders(), isRunning(Number(pid))]).toEqual([[], false]));
}

describe('with DATABASE_URL', () => {
  test('it uses that server, starts none, and finds its orders there after a restart', async () => {
    const first = await startService(database, { TMPDIR });
    await first.order('a');
    expect([await database.stored(), folders()]).toEqual([['a'], []]);
    first.child.kill('SIGTERM');
    await first.exited;
    const second = await listening(launch({ DATABASE_URL: database.url }));
    expect((await second.order('a')).status).toBe(200);
  });

  test('it says so if that database cannot be used', async () => {
    const { code, stderr } = await launch({ DATABASE_URL: `${database.url}_missing` }).exited;
    expect([code, stderr]).toEqual([1, 'Cannot use the database: database "postgres_missing" does not exist\n']);
  });
});

describe('without it, a throwaway server', () => {
  test('is started by the npm script, and removed after Ctrl-C', async () => {
    const started = startProcess('npm', ['run', '--silent', 'example', 'service'], {
      env: environment({ TMPDIR }),
      detached: true,
    });
    let expectGone;
    try {
      expectGone = await expectThrowaway(await listening(started));
    } finally {
      process.kill(-started.child.pid, 'SIGINT');
    }
    await started.exited;
    await expectGone();
  });

  test('is removed last on SIGTERM, also for a user who is not root', async () => {
    // Bundled, as another user may not be able to read the checkout.
    const outfile = join(TMPDIR, 'main.cjs');
    buildSync({ entryPoints: [join(ROOT, 'examples/service/main.ts')], bundle: true, platform: 'node', outfile });
    chmodSync(outfile, 0o644);
    const becomeNobody = 'if (process.getuid() === 0) { process.setgid(65534); process.setuid(65534); }';
    const args = ['--eval', `${becomeNobody} require('./main.cjs');`];
    const service = await listening(launch({ TMPDIR }, { args, cwd: TMPDIR }));
    const expectGone = await expectThrowaway(service);
    service.child.kill('SIGTERM');
    expect(await service.exited).toMatchObject({ code: 143, stderr: '' });
    expect(service.lines().slice(-2)).toMatchObject([{ message: 'Pool closed' }, { message: 'Database removed' }]);
    expect(folders()).toEqual([]);
    await expectGone();
  });

  test('is removed after SIGKILL', async () => {
    const service = await listening(launch({ TMPDIR }));
    const expectGone = await expectThrowaway(service);
    service.child.kill('SIGKILL');
    await expectGone();
  });

  test.each(['SIGTERM', 'SIGKILL'])('is removed after %s during start-up', async (signal) => {
    const { child, exited } = launch({ TMPDIR });
    await eventually(() => expect(folders()).toHaveLength(1));
    child.kill(signal);
    await exited;
    await eventually(() => expect(folders()).toEqual([]));
  });

  test('is removed if the port is taken', async () => {
    const { origin } = await startService(database);
    const { code, stdout, stderr } = await launch({ TMPDIR, PORT: new URL(origin).port }).exited;
    expect([code, folders()]).toEqual([1, []]);
    expect(stderr).toMatch(/^Cannot listen on port \d+\. Set PORT/);
    expect(stdout).toMatch(/Worker stopped[^]*Pool closed[^]*Database removed/);
  });

  test('is removed if it cannot start, and its complaint is shown', async () => {
    writeFileSync(join(TMPDIR, 'initdb'), '#!/bin/sh\necho "The disk is full." >&2\nexit 1\n');
    chmodSync(join(TMPDIR, 'initdb'), 0o755);
    const { code, stderr } = await launch({ TMPDIR, PG_BIN: TMPDIR }).exited;
    expect([code, folders()]).toEqual([1, []]);
    expect(stderr).toMatch(/^Cannot start PostgreSQL\..*The disk is full/);
  });
});

test('with no PostgreSQL, it says how to install one', async () => {
  const { code, stderr } = await launch({ PG_BIN: TMPDIR }).exited;
  expect(code).toBe(1);
  expect(stderr).toMatch(/^Found no PostgreSQL\. Set DATABASE_URL[^]*apt install postgresql[^]*brew install/);
});

test('a bad setting is refused by name, before anything starts', async () => {
  const ended = await launch({ PORT: 'http' }).exited;
  expect(ended).toMatchObject({ code: 1, stdout: '', stderr: 'PORT must be a whole number from 0 to 65535.\n' });
});
