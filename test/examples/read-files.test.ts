import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, startProcess } from '../support/process.js';
import { run, tempFolder } from './support.js';

const EXAMPLE = join(ROOT, 'examples/read-files.js');

const npmStart = (names, cwd) =>
  startProcess('npm', ['start', '--silent', '--no-update-notifier', '--prefix', ROOT, '--', ...names], { cwd }).exited;

function folderWithFiles() {
  const folder = tempFolder();
  writeFileSync(join(folder, 'a'), 'Grüß ');
  writeFileSync(join(folder, 'b c'), 'dich\n');
  return folder;
}

test('npm start prints each state, and then the two sample files joined', async () => {
  const text = ['intro', 'outro'].map((name) => readFileSync(join(ROOT, `examples/texts/${name}.txt`))).join('');
  expect(await npmStart([], ROOT)).toMatchObject({ code: 0, stdout: `Idle\nPending\nResolved\n\n${text}` });
});

test('npm start looks for relative names in the folder that it was typed in', async () => {
  const { code, stdout } = await npmStart(['a', 'b c'], folderWithFiles());
  expect([code, stdout]).toEqual([0, 'Idle\nPending\nResolved\n\nGrüß dich\n']);
});

test('run by node, it is not misled by the folder of some other npm script', async () => {
  const env = { ...process.env, INIT_CWD: ROOT, npm_lifecycle_event: 'test' };
  const { stdout } = await run([EXAMPLE, 'a', 'b c'], { cwd: folderWithFiles(), env }).exited;
  expect(stdout).toContain('Grüß dich');
});

test.each([
  [['missing', 'a'], /^Cannot read .*missing: no such file\n$/],
  [['a', 'missing'], /^Cannot read .*missing: no such file\n$/],
  [['a', '.'], /^Cannot read .*directory.*\n$/],
])('%j gives a one-line message and exit code 1', async (names, message) => {
  expect(await run([EXAMPLE, ...names], { cwd: folderWithFiles() }).exited).toMatchObject({
    code: 1,
    stdout: 'Idle\nPending\nRejected\n',
    stderr: expect.stringMatching(message),
  });
});

test.each([[['a']], [['a', 'b', 'c']]])('%j gives the usage and reads nothing', async (names) => {
  const ended = await run([EXAMPLE, ...names]).exited;
  expect(ended).toMatchObject({ code: 2, stdout: '', stderr: expect.stringMatching(/^Usage: /) });
});
