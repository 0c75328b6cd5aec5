import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, tempFolder } from '../../examples/support.js';
import { startProgram } from './support.js';

test('watch mode replaces its job after a real change, outlives a failure, and cleans up on Ctrl-C', async () => {
  const watched = tempFolder();
  const file = join(watched, 'main.txt');
  writeFileSync(file, 'one');
  const { child, printed, output, exited } = startProgram(
    `import { readFileSync } from 'node:fs';
    import { restartOnChange } from './watch.mjs';
    const job = F.go(function* () {
      const text = readFileSync(process.argv[3], 'utf8');
      if (text === 'broken') return yield* F.reject('failed build');
      console.log('start', text);
      yield* F.never.pipe(F.ensure(() => F.sleep(300).map(() => console.log('stop', text))));
    });
    runMain(restartOnChange(process.argv[2], job));`,
    [watched, file],
  );
  await printed(/start one/);
  writeFileSync(file, 'two');
  await printed(/start two/);
  writeFileSync(file, 'broken');
  await eventually(() => expect(output.stderr).toContain('failed build'));
  writeFileSync(file, 'three');
  await printed(/start three/);
  child.kill('SIGINT');
  const { code, stdout, stderr } = await exited;
  expect(code).toBe(130);
  // A file system may tell of one write twice.
  expect(stdout).toMatch(/^(start (\w*)\nstop \2\n){3,}$/);
  expect(stderr).toMatch(/^(failed build\n)+$/);
});

test('watch mode reports a file that it cannot watch, and goes on', async () => {
  const watched = tempFolder();
  const file = join(watched, 'main.txt');
  writeFileSync(file, 'one');
  symlinkSync('loop', join(watched, 'loop'));
  const { printed, output } = startProgram(
    `import { readFileSync } from 'node:fs';
    import { restartOnChange } from './watch.mjs';
    runMain(restartOnChange(process.argv[2], F.attempt(() => console.log(readFileSync(process.argv[3], 'utf8')))));`,
    [watched, file],
  );
  await eventually(() => expect(output.stderr).toContain('ELOOP'));
  await printed(/one/);
  writeFileSync(file, 'two');
  await printed(/two/);
});
