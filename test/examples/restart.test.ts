import { run } from './support.js';

const EXAMPLE = 'examples/restart.js';

const states = (stdout) => stdout.match(/^[A-Z]\w+/gm);

test('left alone, the job runs every step and resolves', async () => {
  const { code, stdout } = await run([EXAMPLE, '2']).exited;
  expect([code, states(stdout)]).toEqual([0, ['Idle', 'Pending', 'Resolved']]);
  expect(stdout.match(/step \d+/g)).toEqual(['step 1', 'step 2']);
});

test('SIGINT cancels the job and the next one restarts it from its first step, again and again', async () => {
  const { child, printed, output } = run([EXAMPLE, '100000']);
  for (const next of [/step 2 /, /Canceled/, /(Pending[^]*){2}/, /(Canceled[^]*){2}/]) {
    await printed(next);
    child.kill('SIGINT');
  }
  await printed(/(Pending[^]*){3}/);
  expect(states(output.stdout).join(' ')).toBe('Idle Pending Canceled Idle Pending Canceled Idle Pending');
  expect(output.stdout.match(/Canceled.*\nIdle\n {2}step 1 /g)).toHaveLength(2);
});

test('a bad number of steps gives the usage', async () => {
  expect(await run([EXAMPLE, 'many']).exited).toMatchObject({ code: 2, stderr: expect.stringMatching(/^Usage: /) });
});
