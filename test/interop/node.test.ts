import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { eventually, run, tempFolder } from '../examples/support.js';
import { ROOT, startProcess } from '../support/process.js';
import { HEADERS, nodeArgs, SLOW_CLEANUP, WORKING } from './node-support.js';

const SIGNALS = [
  ['SIGHUP', 129],
  ['SIGINT', 130],
  ['SIGTERM', 143],
];

describe.each(['module', 'commonjs'])('runMain, loaded as %s', (type) => {
  const main = (future) => run(nodeArgs(type, `runMain(${future});`));
  const mentions = (words) => expect.stringContaining(words);

  async function signaled(future, signal) {
    const started = main(future);
    await started.printed(/ready/);
    started.child.kill(signal);
    return started;
  }

  test.each([`resolve('tea')`, `after(5)('tea')`, `attempt(() => setInterval(() => {}, 1000))`])(
    'exits 0 and prints nothing when %s resolves',
    async (future) => expect(await main(future).exited).toEqual({ code: 0, signal: null, stdout: '', stderr: '' }),
  );

  test.each([
    [`reject('no tea')`, /^no tea\n$/],
    [`reject(undefined)`, /^runMain: the program failed with undefined\. Fail with an Error/],
    [`reject(null)`, /^runMain: the program failed with null\./],
    [`reject('')`, /^runMain: the program failed with (""|'')\./],
    [`sleep(5).chain(() => reject(new RangeError('no tea')))`, /^RangeError: no tea\n +at /],
    [`resolve('{').map(JSON.parse)`, /^SyntaxError: .*\n +at /],
    [`sleep(5).map(() => { throw 'a bug'; })`, /a bug/],
    [`resolve(1).map(() => { throw Error('first'); }).pipe(ensure(() => reject('second')))`, /first[^]*second/],
  ])('exits 1 and prints the failure of %s', async (future, stderr) => {
    expect(await main(future).exited).toMatchObject({ code: 1, stdout: '', stderr: expect.stringMatching(stderr) });
  });

  test.each(SIGNALS)('%s cancels, waits for cleanup, and exits %i', async (signal, code) => {
    const { exited } = await signaled(`${WORKING}.pipe(${SLOW_CLEANUP})`, signal);
    expect(await exited).toEqual({ code, signal: null, stdout: 'ready\ncleaned up after Canceled\n', stderr: '' });
  });

  test.each(SIGNALS)('a second signal, %s, exits %i without waiting for cleanup', async (signal, code) => {
    const endless = `ensure(() => (console.log('cleaning'), sleep(1e9)))`;
    const { child, printed, exited } = await signaled(`${WORKING}.pipe(${endless})`, 'SIGINT');
    await printed(/cleaning/);
    const impatience = setInterval(() => child.kill(signal), 200);
    expect(await exited.finally(() => clearInterval(impatience))).toMatchObject({ code, signal: null });
  });

  test('a crash in the cleanup after a signal is printed, and exits 1', async () => {
    const { exited } = await signaled(`${WORKING}.pipe(ensure(() => reject('cannot close')))`, 'SIGTERM');
    expect(await exited).toMatchObject({ code: 1, stderr: mentions('cannot close') });
  });

  test('a cleanup that gets stuck after a signal is reported, and exits 13', async () => {
    const { exited } = await signaled(`${WORKING}.pipe(ensure(() => never))`, 'SIGINT');
    expect(await exited).toMatchObject({ code: 13, stderr: mentions('runMain') });
  });

  test.each([
    ['never', ''],
    ['sleep(5).chain(() => deferred().future)', ''],
    [`never.pipe(${SLOW_CLEANUP})`, 'cleaned up after Canceled\n'],
    [`never.pipe(ensure(() => (console.log('cleaning'), never)))`, 'cleaning\n'],
    [`never.pipe(${SLOW_CLEANUP}, ensure(() => never))`, 'cleaned up after Canceled\n'],
    ['resolve(1).pipe(ensure(() => never))', ''],
  ])('reports once that %s can no longer settle, and exits 13', async (future, stdout) => {
    const stderr = expect.stringMatching(/^runMain.*settle.*\n$/);
    expect(await main(future).exited).toMatchObject({ code: 13, stdout, stderr });
  });

  describe.each([
    ['stdout', 'stderr'],
    ['stderr', 'stdout'],
  ])('with %s piped', (name, other) => {
    const SIZE = 4_000_000;
    const flood = `attempt(() => { for (let i = 0; i < 100; i++) process.${name}.write('x'.repeat(${SIZE / 100})); })`;

    /** Nothing reads the pipe until the Future has ended, by when it has long been full. */
    async function flooded(ending) {
      const future = `${flood}.chain(() => ${ending}).pipe(ensure(() => process.${other}.write('ended')))`;
      const child = spawn(process.execPath, nodeArgs(type, `runMain(${future});`), { cwd: ROOT });
      const exited = once(child, 'exit').then(([code]) => code);
      await once(child[other], 'data');
      return { pipe: child[name], exited };
    }

    test.each([
      ['resolve(1)', 0],
      [`reject('no tea')`, 1],
      [`attempt(() => process.kill(process.pid, 'SIGTERM')).chain(() => sleep(1e9))`, 143],
      [`attempt(() => process.${name}.end())`, 0],
    ])('a slow reader gets all the output before %s exits %i', async (ending, code) => {
      const { pipe, exited } = await flooded(ending);
      expect([(await text(pipe)).lastIndexOf('x') + 1, await exited]).toEqual([SIZE, code]);
    });

    test.each([
      ['resolve(1)', 0],
      [`reject('no tea')`, 1],
    ])('a reader that leaves at the end does not keep %s from exiting %i', async (ending, code) => {
      const { pipe, exited } = await flooded(ending);
      pipe.destroy();
      expect(await exited).toBe(code);
    });

    test('a reader that leaves midway does not skip the cleanup', async () => {
      const cleanup = `ensure(() => sleep(20).map(() => process.${other}.write('cleaned up')))`;
      const { child, exited } = main(`once('data')(process.stdin).chain(() => ${flood}).pipe(${cleanup})`);
      await once(child[name].destroy(), 'close');
      child.stdin.end('go');
      expect((await exited)[other]).toContain('cleaned up');
    });
  });

  test('output that cannot be written is reported, and exits 1', async () => {
    const path = join(tempFolder(), 'output');
    writeFileSync(path, '');
    const readOnly = openSync(path, 'r');
    const args = nodeArgs(type, `runMain(attempt(() => process.stdout.write('tea')));`);
    const ended = await run(args, { stdio: ['ignore', readOnly, 'pipe'] }).exited;
    closeSync(readOnly);
    expect(ended).toMatchObject({ code: 1, stderr: mentions('EBADF') });
  });

  test.each([
    ['42', /TypeError: runMain .*42/],
    ['Promise.resolve()', /TypeError: runMain .*attemptP/],
  ])('refuses %s at the call, and leaves no listener', async (given, message) => {
    const listeners = `['SIGHUP', 'SIGINT', 'SIGTERM', 'beforeExit', 'uncaughtExceptionMonitor'].flatMap((name) => process.listeners(name))`;
    const source = `try { runMain(${given}); } catch (error) { console.error(String(error)); console.log(${listeners}); }`;
    const ended = await run(nodeArgs(type, source)).exited;
    expect(ended).toMatchObject({ code: 0, stdout: '[]\n', stderr: expect.stringMatching(message) });
  });
});

describe('runMain', () => {
  const program = (source, flags = []) => run([...flags, ...nodeArgs('module', source)]);
  const IDLE = `sleep(1e9).pipe(${SLOW_CLEANUP})`;
  const CLEANED = 'cleaned up after Canceled\n';
  const TIMER_THROWS = `setTimeout(() => { throw new Error('stray'); })`;
  const PROMISE_REJECTS = `Promise.reject(new Error('stray'))`;

  test.each([
    ['SIGINT', 'SIGINT', 130],
    ['SIGTERM', 'SIGTERM', 143],
    ['SIGHUP', 'SIGHUP', 129],
    ['SIGTERM', 'SIGHUP', 143],
  ])('counts %s and a %s right behind it once, also if the event loop is busy', async (first, echo, code) => {
    const { exited } = program(`
      const echo = () => {
        process.kill(process.pid, '${echo}');
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
      };
      runMain(sleep(1e9).pipe(ensure(() => sleep(1).map(echo)), ${SLOW_CLEANUP}));
      process.kill(process.pid, '${first}');`);
    expect(await exited).toEqual({ code, signal: null, stdout: CLEANED, stderr: '' });
  });

  describe('in a project of its own', () => {
    function project(source) {
      const folder = tempFolder();
      mkdirSync(join(folder, 'node_modules'));
      symlinkSync(ROOT, join(folder, 'node_modules/lawful-future'));
      writeFileSync(join(folder, 'package.json'), JSON.stringify({ scripts: { start: 'node main.mjs' } }));
      writeFileSync(join(folder, 'main.mjs'), `${HEADERS.module}\n${source}`);
      return folder;
    }

    test('runs every finalizer after one Ctrl-C to `npm start`, where the script shell is bash', async () => {
      // Two signals that are pending together arrive as one, and a late one is a second Ctrl-C. So npm is made to pass
      // its signal on while the first finalizer holds the event loop, however slow the machine is.
      const cwd = project(`
        let signals = 0;
        process.on('SIGINT', () => signals++);
        const holdOn = () => (tell('holding'), waitFor('passed on'));
        const count = () => console.log(signals, 'signals');
        runMain(${WORKING}.pipe(ensure(holdOn), ${SLOW_CLEANUP}, ensure(count)));`);
      writeFileSync(
        join(cwd, 'in-step.cjs'),
        `const { existsSync, writeFileSync } = require('node:fs');
        globalThis.tell = (news) => writeFileSync(news, '');
        globalThis.waitFor = (news) => { while (!existsSync(news) && process.uptime() < 100); };
        const { prototype } = require('node:child_process').ChildProcess;
        const { kill } = prototype;
        prototype.kill = function (signal) {
          waitFor('holding');
          kill.call(this, signal);
          tell('passed on');
        };`,
      );
      const { child, printed, exited } = startProcess('npm', ['start', '--silent', '--script-shell=bash'], {
        cwd,
        detached: true,
        env: { ...process.env, NODE_OPTIONS: '--require ./in-step.cjs' },
      });
      await printed(/ready/);
      process.kill(-child.pid, 'SIGINT');
      expect(await exited).toMatchObject({ code: 130, stdout: `ready\n${CLEANED}2 signals\n` });
    });

    // util-linux's `script` gives a program a terminal, and the terminal closes when `script` is killed.
    const withTerminal = process.platform === 'linux' ? test : test.skip;

    withTerminal('runs every finalizer when the terminal closes, though they print, and exits 129', async () => {
      const cwd = project(`
        import { renameSync, writeFileSync } from 'node:fs';
        const log = [];
        process.on('exit', (code) => {
          writeFileSync('draft', [...log, code].join());
          renameSync('draft', 'log');
        });
        const closing = (name) => ensure(() => (console.log(name), sleep(5).map(() => log.push(name))));
        runMain(${WORKING}.pipe(closing('inner'), closing('outer')));`);
      const { child, printed } = startProcess('script', ['-qc', 'exec node main.mjs', '/dev/null'], { cwd });
      await printed(/ready/);
      child.kill('SIGKILL');
      expect(await eventually(() => readFileSync(join(cwd, 'log'), 'utf8'))).toBe('inner,outer,129');
    });
  });

  test.each([TIMER_THROWS, PROMISE_REJECTS, `throw new Error('stray')`])(
    'prints the error of %s once, cancels, and exits 1 after cleanup',
    async (stray) => {
      const { stderr, ...ended } = await program(`runMain(${IDLE}); ${stray};`).exited;
      expect(ended).toMatchObject({ code: 1, stdout: CLEANED });
      expect(stderr.match(/^Error: stray\n +at /gm)).toHaveLength(1);
    },
  );

  test('prints a further uncaught error during cleanup, and lets the cleanup finish', async () => {
    const again = `ensure(() => void queueMicrotask(() => { throw new Error('again'); }))`;
    const ended = await program(`runMain(sleep(1e9).pipe(${again}, ${SLOW_CLEANUP})); ${TIMER_THROWS};`).exited;
    expect(ended).toMatchObject({ code: 1, stdout: CLEANED, stderr: expect.stringMatching(/stray[^]*again/) });
  });

  test.each([
    [`process.on('uncaughtException', handle)`, TIMER_THROWS],
    [`process.once('uncaughtException', handle)`, TIMER_THROWS],
    [`process.on('uncaughtException', handle)`, PROMISE_REJECTS],
    [`process.on('unhandledRejection', handle)`, PROMISE_REJECTS],
    [`process.setUncaughtExceptionCaptureCallback(handle)`, TIMER_THROWS],
  ])("leaves to the program's own %s the error of %s", async (listen, stray) => {
    const { exited } = program(`
      const handled = deferred();
      const handle = (error) => handled.resolve(error.message);
      ${listen};
      runMain(handled.future.chain(after(5)).map(console.log));
      ${stray};`);
    expect(await exited).toEqual({ code: 0, signal: null, stdout: 'stray\n', stderr: '' });
  });

  test('goes on after an unhandled rejection if Node is told only to warn', async () => {
    const source = `runMain(after(5)('tea').map(console.log)); ${PROMISE_REJECTS};`;
    expect(await program(source, ['--unhandled-rejections=warn']).exited).toMatchObject({ code: 0, stdout: 'tea\n' });
  });

  test.each([
    ['a status set before it', `process.exitCode = 3; runMain(resolve());`, 3],
    ['a status set by the Future', `runMain(sleep(1).map(() => (process.exitCode = 4)));`, 4],
    ['a status set while the output drains', `runMain(resolve()); process.exitCode = 5;`, 5],
    ['an unhandled rejection in the last step', `runMain(sleep(1).map(() => void ${PROMISE_REJECTS}));`, 1],
    ['a rejection whose status the program cleared', `runMain(reject('no')); process.exitCode = 0;`, 1],
  ])('does not turn %s into 0', async (_, source, code) => {
    expect((await program(source).exited).code).toBe(code);
  });

  test.each([`runMain(${IDLE}); throw unprintable;`, `runMain(reject(unprintable).pipe(${SLOW_CLEANUP}));`])(
    'cleans up and exits 1 though the failure cannot be printed: %s',
    async (source) => {
      const unprintable = `const unprintable = { [Symbol.for('nodejs.util.inspect.custom')]: () => null.bug };`;
      expect(await program(unprintable + source).exited).toMatchObject({
        code: 1,
        stdout: expect.stringContaining('cleaned up'),
        stderr: expect.stringContaining('cannot be printed'),
      });
    },
  );
});

describe.each([
  ['TypeScript', (source) => ts.transpile(source, { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 })],
  ['esbuild', (source) => transformSync(source, { target: 'node20' }).code],
])('transpiled by %s', (_, transpile) => {
  async function linesOf(source) {
    const { code, stdout, stderr } = await run(nodeArgs('module', transpile(source))).exited;
    expect([code, stderr]).toEqual([0, '']);
    return stdout.trim().split('\n');
  }

  test.each(['', `throw 'left early';`])('await using cancels an Execution and awaits its cleanup %s', async (exit) => {
    const lines = await linesOf(`
      try {
        await using job = start(sleep(1e9).pipe(${SLOW_CLEANUP}));
        console.log(job.state.tag);
        ${exit}
      } catch (thrown) {
        if (thrown !== 'left early') throw thrown;
      }
      console.log('after the block');`);
    expect(lines).toEqual(['Pending', 'cleaned up after Canceled', 'after the block']);
  });

  test('using cancels a deferred, so its waiters reject with CancelError', async () => {
    const lines = await linesOf(`
      let waiter;
      {
        using answer = deferred();
        waiter = promise(swap(answer.future));
      }
      console.log((await waiter).name);`);
    expect(lines).toEqual(['CancelError']);
  });

  test('what has already settled keeps its value', async () => {
    const lines = await linesOf(`
      const [job, answer] = [start(resolve('tea')), deferred()];
      {
        await using _job = job;
        using _answer = answer;
        answer.resolve('milk');
      }
      console.log(job.state.value, answer.state.value);`);
    expect(lines).toEqual(['tea milk']);
  });
});
