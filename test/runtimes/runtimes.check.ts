// Run by `npm run check runtimes`, which first installs Deno, Bun and workerd in this folder.
import { join } from 'node:path';
import { usePackedProject } from '../package/install.js';
import { startProcess } from '../support/process.js';
import { env, HOSTS } from './hosts.js';

const project = usePackedProject();

describe.each(['Deno', 'Bun'])('under %s', (host) => {
  const [binary, ...flags] = HOSTS[host];
  const start = (...args) => startProcess(binary, [...flags, ...args], { cwd: project.folder, env });

  test.each([
    ['import', 'by-import.js'],
    ['require', 'by-require.cjs'],
  ])('the main entry works by %s', async (_, file) => {
    expect(await start(file).exited).toEqual({ code: 0, signal: null, stdout: 'works\n', stderr: '' });
  });

  test('runMain exits with 0 on a resolve, once all its output is written', async () => {
    const { code, stdout } = await start('run-main.js', 'resolve').exited;
    expect([code, stdout.length, stdout.slice(-12)]).toEqual([0, 500_012, '\ncleaned up\n']);
  });

  test.each([
    ['reject', 1, 'no tea'],
    ['crash', 1, 'SyntaxError'],
    ['stuck', 13, 'runMain'],
    ['throw', 1, 'TypeError'],
    ['unhandled', 1, 'stray'],
    ['unread', 1, 'SyntaxError'],
  ])('runMain cleans up after "%s", reports it and exits with %i', async (program, code, report) => {
    const ended = await start('run-main.js', program).exited;
    expect(ended).toMatchObject({ code, stdout: 'cleaned up\n', stderr: expect.stringContaining(report) });
  });

  test.each([
    ['SIGHUP', 129],
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ])('runMain cleans up on %s and exits with %i', async (signal, code) => {
    const { child, printed, exited } = start('run-main.js', 'wait');
    await printed(/waiting/);
    child.kill(signal);
    expect(await exited).toMatchObject({ code, stdout: 'waiting\ncleaned up\n' });
  });

  test("runMain leaves SIGHUP to the program's own listener, and cleans up once that is gone", async () => {
    const { child, printed, exited } = start('run-main.js', 'wait', 'reloads');
    await printed(/waiting/);
    child.kill('SIGHUP');
    await printed(/reloaded/);
    child.kill('SIGHUP');
    expect(await exited).toMatchObject({ code: 129, stdout: 'waiting\nreloaded\ncleaned up\n' });
  });
});

test.each(['plain', 'with-node'])('the main entry works in workerd at an early-2025 date: %s', async (service) => {
  const workerd = join(__dirname, 'node_modules/.bin/workerd');
  const ended = await startProcess(workerd, ['test', 'workerd.capnp', service], { cwd: project.folder }).exited;
  expect([ended.code, ended.stdout + ended.stderr]).toEqual([0, expect.stringMatching(/^works$/m)]);
});

test('the main entry works in jsdom', async () => {
  project.link('jsdom');
  expect(await project.node('in-jsdom.js')).toBe('works\n');
});
