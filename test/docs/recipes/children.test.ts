import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, tempFolder } from '../../examples/support.js';
import { startProgram } from './support.js';

describe.each([
  ['command', 'command', /^$/],
  ['runChild', 'child-output', /^runMain: a grace of 2000 ms ran out.*\n$/],
])('the child of %s', (name, file, afterKill) => {
  const imported = `import { ${name} } from './${file}.mjs';
    const child = (file, args) => ${name}(file, args, F.resolve);`;

  test('is gone when its canceled run has ended, though it ignores SIGTERM', async () => {
    const pidFile = join(tempFolder(), 'pid');
    const stubborn = `process.on('SIGTERM', () => {});
      fs.writeFileSync(process.argv[1], process.pid + '\\n');
      setTimeout(() => {}, 120_000);`;
    const program = startProgram(
      `${imported}
      import { readFileSync } from 'node:fs';
      const [code, pidFile] = process.argv.slice(2);
      const probe = F.attempt(() => process.kill(Number(readFileSync(pidFile, 'utf8')), 0));
      runMain(child(process.execPath, ['-e', code, pidFile]).pipe(
        F.ensure(() => probe.fold(({ code }) => console.log(code), () => console.log('alive'))),
      ));`,
      [stubborn, pidFile],
    );
    await eventually(() => expect(readFileSync(pidFile, 'utf8')).toMatch(/\d\n/));
    program.child.kill('SIGTERM');
    expect(await program.exited).toMatchObject({
      code: 143,
      stdout: 'ESRCH\n',
      stderr: expect.stringMatching(afterKill),
    });
  });

  test('rejects if there is no such program', async () => {
    const code = `${imported} child(process.argv[2], []).fork(({ code }) => console.log(code), () => {});`;
    const { exited } = startProgram(code, [join(tempFolder(), 'missing')]);
    expect(await exited).toMatchObject({ code: 0, stdout: 'ENOENT\n' });
  });
});

describe('runChild', () => {
  const startShell = (script, options = {}) =>
    startProgram(
      `import { runChild } from './child-output.mjs';
      const say = (line) => F.attempt(() => console.log(line));
      runMain(runChild('sh', ['-c', process.argv[2]], say).chain(say), ${JSON.stringify(options)});`,
      [script],
    );

  test('gives the lines, and then the exit code', async () => {
    expect(await startShell('echo tea; echo cake; exit 3').exited).toMatchObject({ code: 0, stdout: 'tea\ncake\n3\n' });
  });

  test('takes a CR and a late LF for one line break', async () => {
    const script = String.raw`printf 'tea\r'; sleep 0.5; printf '\ncake\r\n'`;
    expect(await startShell(script).exited).toMatchObject({ code: 0, stdout: 'tea\ncake\n0\n' });
  });

  test('reads on while a child and a grandchild stop on SIGTERM', async () => {
    const { child, printed, exited } = startShell(`trap 'wait; echo child; exit' TERM
      (trap 'echo grandchild; exit' TERM; sleep 300 & echo ready; wait) & wait`);
    await printed(/ready/);
    child.kill('SIGINT');
    expect(await exited).toMatchObject({ code: 130, stdout: 'ready\ngrandchild\nchild\n' });
  });

  // They inherit stderr, so `exited` waits until the last of them has gone. The sleep outlasts the time limit.
  test.each([{}, { afterSignal: 'raise' }])('leaves no process after a second Ctrl-C, with %j', async (options) => {
    const { child, printed, exited } = startShell(`trap '' TERM; sleep 300 & echo ready; wait`, options);
    await printed(/ready/);
    const again = setInterval(() => child.kill('SIGINT'), 100);
    child.once('exit', () => clearInterval(again));
    const { code, signal } = await exited;
    expect(code ?? signal).toBe(options.afterSignal ? 'SIGINT' : 130);
  });
});
