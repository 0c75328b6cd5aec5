import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { setTimeout as pause } from 'node:timers/promises';
import { loopback, run } from '../examples/support.js';
import { ROOT, startProcess } from '../support/process.js';
import { nodeArgs, SLOW_CLEANUP, WORKING } from './node-support.js';

const program = (source, options = {}) => run(nodeArgs('module', source), options);
const JOB = `${WORKING}.pipe(${SLOW_CLEANUP})`;
const CLEANED = 'ready\ncleaned up after Canceled\n';

async function signaled(source, signal) {
  const started = program(source);
  await started.printed(/ready/);
  started.child.kill(signal);
  return started;
}

const endOf = async (source, signal) => (await signaled(source, signal)).exited;

describe('SIGHUP', () => {
  const RELOAD = `() => console.log('reloaded')`;

  test.each([
    ['before', `process.on('SIGHUP', ${RELOAD}); runMain(${JOB});`],
    ['after', `runMain(${JOB}); process.on('SIGHUP', ${RELOAD});`],
    ['from within', `runMain(sleep(1).map(() => process.prependListener('SIGHUP', ${RELOAD})).chain(() => ${JOB}));`],
  ])('is left to a listener that the program adds %s runMain', async (_, source) => {
    const { child, printed, exited } = await signaled(source, 'SIGHUP');
    await printed(/reloaded/);
    child.kill('SIGHUP');
    await printed(/reloaded\nreloaded/);
    child.kill('SIGTERM');
    const stdout = 'ready\nreloaded\nreloaded\ncleaned up after Canceled\n';
    expect(await exited).toMatchObject({ code: 143, stdout });
  });

  test.each(['once', 'prependOnceListener'])('cancels again when a listener added by %s has gone', async (add) => {
    const source = `runMain(${JOB}); process.${add}('SIGHUP', () => setTimeout(${RELOAD}, 100));`;
    const { child, printed, exited } = await signaled(source, 'SIGHUP');
    await printed(/^ready\nreloaded\n$/);
    child.kill('SIGHUP');
    expect(await exited).toMatchObject({ code: 129, stdout: 'ready\nreloaded\ncleaned up after Canceled\n' });
  });

  test('cancels beside a library that, like signal-exit, acts only if no one else listens', async () => {
    const library = `process.on('SIGHUP', function last() {
      if (process.listenerCount('SIGHUP') > 1) return;
      process.off('SIGHUP', last);
      process.kill(process.pid, 'SIGHUP');
    });`;
    expect(await endOf(`${library} runMain(${JOB});`, 'SIGHUP')).toMatchObject({ code: 129, stdout: CLEANED });
  });

  test("cancels though the program listens, if it is among the program's signals", async () => {
    const source = `process.on('SIGHUP', () => {}); runMain(${JOB}, { signals: ['SIGHUP'] });`;
    expect(await endOf(source, 'SIGHUP')).toMatchObject({ code: 129, stdout: CLEANED });
  });
});

test.each(['[job, job]', 'new Set([job, job.map(String)])', `new Map([['a', job], [{ signals: [] }, job]])`])(
  '%s.forEach(runMain) runs each, and a signal cancels each',
  async (futures) => {
    const job = `const job = ${WORKING}.pipe(ensure(() => console.log('cleaned')));`;
    const ended = await endOf(`${job} ${futures}.forEach(runMain);`, 'SIGHUP');
    expect(ended).toMatchObject({ code: 129, stdout: 'ready\nready\ncleaned\ncleaned\n', stderr: '' });
  },
);

test('runMain declares one parameter', async () => {
  expect((await program('console.log(String(runMain.length))').exited).stdout).toBe('1\n');
});

describe('signals', () => {
  const source = `runMain(${JOB}, { signals: ['SIGQUIT', 'SIGALRM', 'SIGALRM'] });`;

  test.each([
    ['SIGQUIT', 131],
    ['SIGALRM', 142],
  ])('makes %s cancel, and exit %i', async (signal, code) => {
    expect(await endOf(source, signal)).toMatchObject({ code, stdout: CLEANED });
  });

  test.each(['SIGHUP', 'SIGINT', 'SIGTERM'])('leaves %s alone if it is not named', async (signal) => {
    expect(await endOf(source, signal)).toMatchObject({ signal, stdout: 'ready\n' });
  });

  test.each(['SIGKILL', 'SIGSTOP', 'TERM', 'toString'])('refuses %s, before anything runs or listens', async (name) => {
    const { stdout } = await program(`
      try { runMain(${JOB}, { signals: ['SIGINT', '${name}'] }); }
      catch (error) { console.log(String(error), process.listeners('SIGINT')); }`).exited;
    expect(stdout).toMatch(new RegExp(`^TypeError: runMain expected the name of a signal.*got .${name}.\\. \\[\\]\n$`));
  });
});

describe('deadline', () => {
  const late = { code: 1, stderr: 'runMain: the cleanup did not finish within the deadline of 50 ms after SIGTERM.\n' };

  test('says so and exits 1 when a finalizer waits for a server that does not answer', async () => {
    const origin = await loopback(() => {});
    const goodbye = `ensure(() => attemptP(() => fetch('${origin}')))`;
    expect(await endOf(`runMain(${WORKING}.pipe(${goodbye}), { deadline: 50 });`, 'SIGTERM')).toMatchObject(late);
  });

  test("does not hide a spawned child's crash that was waiting behind the cleanup", async () => {
    const child = `sleep(1).map(() => (setImmediate(console.log, 'ready'), JSON.parse('{')))`;
    const main = `scoped((scope) => scope.spawn(${child}).chain(() => uncancelable(sleep(1e9))))`;
    const { code, stderr } = await endOf(`runMain(${main}, { deadline: 50 });`, 'SIGTERM');
    expect([code, stderr]).toEqual([1, expect.stringMatching(/did not finish[^]*SyntaxError/)]);
  });

  test.each([0, `'raise'`])('exits 1 also with afterSignal %s', async (afterSignal) => {
    const source = `runMain(${WORKING}.pipe(ensure(() => never)), { deadline: 50, afterSignal: ${afterSignal} });`;
    expect(await endOf(source, 'SIGTERM')).toMatchObject(late);
  });

  test.each([1e6, 2 ** 32, Infinity])('of %d neither cuts a cleanup short nor holds the exit up', async (deadline) => {
    const ended = await endOf(`runMain(${JOB}, { deadline: ${deadline} });`, 'SIGTERM');
    expect(ended).toMatchObject({ code: 143, stdout: CLEANED, stderr: '' });
  });

  test('does not limit a run that gets no signal', async () => {
    const { exited } = program(`runMain(sleep(20).pipe(${SLOW_CLEANUP}), { deadline: 1 });`);
    expect(await exited).toMatchObject({ code: 0, stdout: 'cleaned up after Resolved\n' });
  });
});

describe('afterSignal', () => {
  test.each([0, 7])('%i is the exit code of a clean stop', async (code) => {
    const ended = await endOf(`runMain(${JOB}, { afterSignal: ${code} });`, 'SIGTERM');
    expect(ended).toMatchObject({ code, stdout: CLEANED });
  });

  test.each(['SIGHUP', 'SIGINT', 'SIGTERM'])(
    "'raise' dies of %s after cleanup and the 'exit' listeners",
    async (signal) => {
      const listeners = `process.on('exit', () => console.log('exit')); process.on('SIGINT', () => {});`;
      const ended = await endOf(`runMain(${JOB}, { afterSignal: 'raise' }); ${listeners}`, signal);
      expect(ended).toEqual({ code: null, signal, stdout: `${CLEANED}exit\n`, stderr: '' });
    },
  );

  describe.each([
    [0, { code: 130 }],
    [`'raise'`, { signal: 'SIGINT' }],
  ])('%s', (afterSignal, cutShort) => {
    const main = (future) => `runMain(${future}, { afterSignal: ${afterSignal} });`;

    test('does not hide a cleanup that failed', async () => {
      const ended = await endOf(main(`${WORKING}.pipe(ensure(() => reject('cannot close')))`), 'SIGINT');
      expect(ended).toMatchObject({ code: 1, stderr: expect.stringContaining('cannot close') });
    });

    test('does not hide a cleanup that a second signal cut short', async () => {
      const { child, exited } = await signaled(main(`${WORKING}.pipe(ensure(() => sleep(1e9)))`), 'SIGINT');
      const impatience = setInterval(() => child.kill('SIGINT'), 200);
      expect(await exited.finally(() => clearInterval(impatience))).toMatchObject(cutShort);
    });

    test('changes nothing if no signal comes', async () => {
      expect(await program(main(`attempt(() => (process.exitCode = 4))`)).exited).toMatchObject({ code: 4 });
    });
  });

  test.each([
    ['goes on without it', '{}', `${CLEANED}next\n`],
    ["stops with 'raise'", `{ afterSignal: 'raise' }`, CLEANED],
  ])("after Ctrl-C, a shell's loop %s", async (_, options, stdout) => {
    const source = `runMain(process.env.TURN === '1' ? ${JOB} : attempt(() => console.log('next')), ${options});`;
    const loop = ['-c', 'for turn in 1 2; do TURN=$turn "$@"; done', 'bash', process.execPath];
    const { child, printed, exited } = startProcess('bash', [...loop, ...nodeArgs('module', source)], {
      detached: true,
    });
    await printed(/ready/);
    // A terminal sends Ctrl-C to the whole group.
    process.kill(-child.pid, 'SIGINT');
    expect((await exited).stdout).toBe(stdout);
  });
});

describe('after a signal, a reader', () => {
  const SIZE = 4_000_000;
  const children = [];
  afterEach(() => children.splice(0).forEach((child) => child.kill('SIGKILL')));

  /** Signals a program that has filled the pipe `name`, which nothing reads yet. */
  async function flooded(name, ending, options = '{}') {
    const other = name === 'stdout' ? 'stderr' : 'stdout';
    const flood = `attempt(() => (process.${name}.write('x'.repeat(${SIZE})), process.${other}.write('full\\n')))`;
    const source = `runMain(${flood}.chain(() => ${ending}), ${options});`;
    const child = spawn(process.execPath, nodeArgs('module', source), { cwd: ROOT });
    children.push(child);
    const [exited, said] = [once(child, 'exit'), text(child[other])];
    await once(child[other], 'data');
    child.kill('SIGTERM');
    return { pipe: child[name], exited, said };
  }

  test.each([
    ['stdout', 'sleep(1e9)', '{}', [143, null]],
    ['stderr', 'sleep(1e9)', '{}', [143, null]],
    ['stdout', 'resolve()', '{}', [143, null]],
    ['stdout', `reject('no')`, '{}', [1, null]],
    ['stdout', 'sleep(1e9)', '{ afterSignal: 0 }', [143, null]],
    ['stdout', 'sleep(1e9)', `{ afterSignal: 'raise' }`, [null, 'SIGTERM']],
    ['stdout', 'sleep(1e9).pipe(ensure(() => never))', '{ deadline: 10 }', [1, null]],
    ['stdout', `sleep(1e9).pipe(ensure(() => void setInterval(console.log, 5, 'more')))`, '{}', [143, null]],
  ])('of %s that has stalled does not hold up %s, with %s', async (name, ending, options, status) => {
    const { exited } = await flooded(name, ending, options);
    expect(await exited).toEqual(status);
  });

  test('that has stalled does not cut the cleanup short, and the loss is reported', async () => {
    const { said } = await flooded(
      'stdout',
      `sleep(1e9).pipe(ensure(() => after(1500)('cleaned').map(console.error)))`,
    );
    expect(await said).toBe(
      'full\ncleaned\nrunMain: some output was dropped after SIGTERM, as its reader has stalled.\n',
    );
  });

  test('that is slow gets everything, though that takes more than a second', async () => {
    const { pipe, exited } = await flooded('stdout', 'sleep(1e9)');
    let length = 0;
    for await (const chunk of pipe) {
      length += chunk.length;
      await pause((2000 * chunk.length) / SIZE);
    }
    expect([length, await exited]).toEqual([SIZE, [143, null]]);
  });
});

describe('process.send', () => {
  const SEND = `process.send('x'.repeat(1e6))`;
  const SERVER = `(await import('node:net')).createServer().listen(0, '127.0.0.1')`;

  describe.each(['json', 'advanced'])('with %s serialization', (serialization) => {
    test.each([
      ['as the last step', `runMain(attempt(() => ${SEND}));`, 0],
      ['before runMain', `${SEND}; runMain(reject('no'));`, 1],
      ['in the cleanup', `runMain(sleep(1e9).pipe(ensure(() => void ${SEND}))); process.kill(process.pid);`, 143],
      [
        'behind a server',
        `const server = ${SERVER}; runMain(once('listening')(server).map(() => (process.send('', server), ${SEND})));`,
        0,
      ],
    ])('delivers 1 MB that is sent %s, and nothing else', async (_, source, code) => {
      const { child, exited } = program(source, { stdio: ['ignore', 'pipe', 'pipe', 'ipc'], serialization });
      const lengths = [];
      child.on('message', (message, server) => (server ? server.close() : lengths.push(message.length)));
      expect([(await exited).code, lengths]).toEqual([code, [1e6]]);
    });
  });

  test('does not hold the exit up if the parent disconnects', async () => {
    const source = `runMain(attempt(() => (console.log('ready'), process.send('x'.repeat(5e7)))));`;
    const { child, printed } = program(`process.on('error', () => {}); ${source}`, {
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    });
    const exited = once(child, 'exit');
    await printed(/ready/);
    child.disconnect();
    expect(await exited).toEqual([0, null]);
  });
});
