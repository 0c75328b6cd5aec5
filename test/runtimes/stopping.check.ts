// How runMain ends a real process on each host. The programs are in ../package/consumer/stopping.js.
import { usePackedProject } from '../package/install.js';
import { startProcess } from '../support/process.js';
import { env, HOSTS } from './hosts.js';

const project = usePackedProject();

describe.each(Object.keys(HOSTS))('under %s', (host) => {
  const [binary, ...flags] = HOSTS[host];
  const argsOf = (program, options = {}) => [...flags, 'stopping.js', program, JSON.stringify(options)];
  const start = (program, options, stdio) =>
    startProcess(binary, argsOf(program, options), { cwd: project.folder, env, stdio });

  /** Runs a line of bash in which `$PROGRAM` stands for the program's command. */
  function inShell(line, program, options) {
    const command = [binary, ...argsOf(program, options)].map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(' ');
    const script = line.replace('$PROGRAM', () => command);
    return startProcess('bash', ['-o', 'pipefail', '-c', script], { cwd: project.folder, env }).exited;
  }

  async function terminated(program, options) {
    const { child, printed, exited } = start(program, options);
    await printed(/ready/);
    child.kill('SIGTERM');
    return exited;
  }

  describe('a grace that runs out', () => {
    const LINE = 'runMain: a grace of 50 ms ran out, and the work that was left is canceled.\n';

    test.each([
      [{}, { code: 143 }],
      [{ afterSignal: 0 }, { code: 0 }],
      [{ afterSignal: 'raise' }, { signal: 'SIGTERM' }],
    ])('is reported in one line, and with %j the status stays %j', async (options, status) => {
      expect(await terminated('outlasts its grace', options)).toMatchObject({ ...status, stderr: LINE });
    });

    test('is reported once, though others run out too', async () => {
      expect(await terminated('outlasts three graces')).toMatchObject({ code: 143, stderr: LINE });
    });

    test('is reported when something other than a signal stops the program', async () => {
      const ended = await start('outlasts its grace after an uncaught error').exited;
      expect(ended).toMatchObject({ code: 1, stderr: expect.stringContaining(LINE) });
    });

    test("is a failure if the body's finalizer makes it one", async () => {
      const ended = await terminated('makes a cut a failure', { afterSignal: 0 });
      expect(ended).toMatchObject({ code: 1, stderr: expect.stringContaining('cannot close') });
    });

    test.each(['ends within its grace', 'outlasts a grace as it runs'])(
      'is not reported of a program that %s',
      async (program) => {
        expect(await terminated(program)).toMatchObject({ code: 143, stderr: '' });
      },
    );
  });

  describe('a reader that leaves', () => {
    test.each([
      'prints',
      'prints in graceful',
      'prints twice in graceful',
      'prints in graceful, and wraps the error',
      'prints in graceful, and in its cleanup',
      'logs, and prints in its cleanup',
    ])('gives silence and 141 for a program that %s', async (program) => {
      expect(await inShell('$PROGRAM | head -1', program)).toMatchObject({ code: 141, stdout: 'line 0\n', stderr: '' });
    });

    test('during the grace does not give the code of a clean stop', async () => {
      const ended = await inShell('$PROGRAM | head -1', 'prints as it stops', { afterSignal: 0 });
      expect(ended).toMatchObject({ code: 141, stderr: '' });
    });

    test('does not hide another failure', async () => {
      const ended = await inShell('$PROGRAM | head -1', 'prints in graceful, and fails to clean up');
      expect(ended).toMatchObject({ code: 1, stderr: expect.stringContaining('cannot close') });
    });

    test("is not taken to be the cause of a program's own EPIPE", async () => {
      const ended = await start('has an EPIPE of its own').exited;
      expect(ended).toMatchObject({ code: 1, stderr: expect.stringContaining('EPIPE') });
    });
  });

  describe('a slow pipe', () => {
    // The first byte shows that the program is writing, however long it took to start.
    const SLOW = '{ read -rN1; sleep 0.3; wc -c; }';

    test.each([
      ['writes 1 MB to stdout', 0],
      ['writes 1 MB to stderr', 0],
      ['writes 1 MB in pieces', 0],
      ['writes 1 MB and ends stdout', 0],
      ['writes 1 MB by writeTo', 0],
      ['logs 1 MB', 0],
      ['writes 1 MB and is stopped', 143],
    ])('gets all from a program that %s', async (program, code) => {
      expect(await inShell(`$PROGRAM 2>&1 | ${SLOW}`, program)).toMatchObject({ code, stdout: '999999\n' });
    });

    test('that is closed with output left does not hold the exit up', async () => {
      const { code, stderr } = await inShell('$PROGRAM | { read -rN1; sleep 0.3; }', 'writes 1 MB to stdout');
      // Where a write blocks, the program is still running when it fails.
      expect([[0, 141].includes(code), stderr]).toEqual([true, '']);
    });
  });

  describe('process.send', () => {
    const WITH_CHANNEL = ['ignore', 'pipe', 'pipe', 'ipc'];

    test.each([
      ['sends 1 MB', ''],
      ['sends 1 MB with a callback', 'sent well\n'],
    ])('delivers the message of a program that %s, and nothing else', async (program, stdout) => {
      const { child, exited } = start(program, {}, WITH_CHANNEL);
      const lengths = [];
      child.on('message', (message) => lengths.push(message.length));
      expect([await exited, lengths]).toEqual([{ code: 0, signal: null, stdout, stderr: '' }, [1e6]]);
    });

    test('does not hold the exit up if it throws', async () => {
      expect(await start('sends what cannot be sent', {}, WITH_CHANNEL).exited).toMatchObject({ code: 1 });
    });

    test('does not hold the exit up if the parent disconnects', async () => {
      const { child, printed } = start('sends 50 MB', {}, WITH_CHANNEL);
      const exited = new Promise((resolve) => child.on('exit', resolve));
      await printed(/sending/);
      child.disconnect();
      expect(await exited).toBe(0);
    });
  });

  describe("afterSignal: 'raise'", () => {
    const RAISE = { afterSignal: 'raise' };

    test('restores a terminal that was in raw mode', async () => {
      // `script` runs the session on a pseudo-terminal.
      const session = 'session() { stty -g; $PROGRAM; echo "status $?"; stty -g; }; export -f session';
      const line = `${session}; SHELL=$BASH script -qec session /dev/null`;
      const { stdout } = await inShell(line, 'stops itself in raw mode', RAISE);
      const [before, after] = stdout.match(/\w+(:\w+){10,}/g);
      expect([stdout.match(/status \d+/)[0], after]).toEqual(['status 143', before]);
    });

    test.each(['stops itself', 'stops itself with its pipes in use'])(
      'restores the pipes that the next command shares with a program that %s',
      async (program) => {
        const flags = 'grep -h flags /proc/self/fdinfo/[012]';
        const commands = `{ ${flags}; $PROGRAM; echo "status $?"; ${flags}; }`;
        const { stdout } = await inShell(`{ ${commands} 2> >(cat >/dev/null); } | cat`, program, RAISE);
        const [before, after] = stdout.split('status 143').map((part) => part.trim());
        expect([before.split('\n').length, after]).toEqual([3, before]);
      },
    );

    test('dies of the signal every time', async () => {
      for (let round = 0; round < 10; round++) {
        expect(await start('stops itself', RAISE).exited).toMatchObject({ signal: 'SIGTERM' });
      }
    });
  });
});
