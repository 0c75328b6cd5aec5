import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lazy, never, reject, sleep, Source, start } from '../../../dist/index.cjs';
import { eventually, tempFolder } from '../../examples/support.js';
import { load, pass, range, sorted, startProgram } from './support.js';

describe('on fake time', () => {
  /** Later jobs often finish before earlier ones. `special(offset)` may give another job. */
  async function consuming(special = () => undefined, messages = Source.from(range(300))) {
    const { consume } = await load('consume');
    jest.useFakeTimers();
    const [begun, done, commits] = [[], [], []];
    const work = (offset) => special(offset) ?? sleep(10 + ((offset * 37) % 90)).map(() => done.push(offset));
    const handle = ({ offset }) => lazy(() => (begun.push(offset), work(offset)));
    const commit = (offset) =>
      lazy(() => {
        expect(done).toEqual(expect.arrayContaining(range(offset + 1)));
        return sleep(5).map(() => commits.push(offset));
      });
    const running = start(
      consume(
        messages.map((offset) => ({ offset })),
        handle,
        commit,
      ),
    );
    return { begun, done, commits, running };
  }

  test('jobs finish out of order, and each commit comes after all the jobs up to it', async () => {
    const { done, commits, running } = await consuming();
    await pass(60_000);
    expect([running.state.tag, commits.at(-1), commits]).toEqual(['Resolved', 299, sorted(commits)]);
    expect(done).not.toEqual(sorted(done));
  });

  test.each([0, 50, 1005, 2000])('a stop after %d ms finishes and commits every job that has begun', async (ms) => {
    const { begun, commits, running } = await consuming();
    await pass(ms);
    const count = begun.length;
    void running.cancel();
    await pass(1000);
    expect([running.state.tag, begun.length, commits.at(-1)]).toEqual(['Canceled', count, count - 1]);
  });

  test('no commit passes a job that hangs, also when the grace runs out', async () => {
    const { begun, commits, running } = await consuming((offset) => (offset === 20 ? never : undefined));
    await pass(60_000);
    void running.cancel();
    await pass(10_000);
    expect([running.state.tag, commits.at(-1), begun.length]).toEqual(['Canceled', 19, 28]);
  });

  test('no commit passes a job that fails, and its reason ends the run', async () => {
    const { commits, running } = await consuming((offset) => (offset === 150 ? reject('bad') : undefined));
    await pass(60_000);
    expect(running.state).toMatchObject({ tag: 'Rejected', reason: 'bad' });
    expect(commits.at(-1)).toBeLessThan(150);
  });
});

test('a consumer of a file that is stopped by SIGTERM and started again handles each line once', async () => {
  const [log, output, position] = ['log', 'output', 'position'].map((name) => join(tempFolder(), name));
  writeFileSync(log, range(2000).join('\n'));
  writeFileSync(position, '-1');
  writeFileSync(output, '');
  const handled = () => readFileSync(output, 'utf8').split('\n').slice(0, -1).map(Number);
  const consumer = (stopAt) =>
    startProgram(
      `import fs from 'node:fs';
      import { createInterface } from 'node:readline';
      import { consume } from './consume.mjs';
      const [log, output, position] = process.argv.slice(2);
      const last = Number(fs.readFileSync(position, 'utf8'));
      const messages = F.source(() => createInterface({ input: fs.createReadStream(log), crlfDelay: Infinity }))
        .map((line) => ({ offset: Number(line) }))
        .filter(({ offset }) => offset > last);
      const signal = new Promise((heard) => process.once('SIGTERM', heard));
      setInterval(() => {}, 1000);
      const handle = ({ offset }) => F.attemptP(async () => {
        if (offset === ${stopAt}) await signal;
        await fs.promises.appendFile(output, offset + '\\n');
      });
      runMain(consume(messages, handle, (offset) => F.attemptP(() => fs.promises.writeFile(position, String(offset)))));`,
      [log, output, position],
    );
  for (const stopAt of [250, 1111]) {
    const { child, exited } = consumer(stopAt);
    await eventually(() => expect(handled()).toContain(stopAt + 1));
    child.kill('SIGTERM');
    expect(await exited).toMatchObject({ code: 143, stderr: '' });
    expect(handled().length).toBeLessThan(stopAt + 10);
  }
  expect((await consumer(-1).exited).code).toBe(0);
  expect(sorted(handled())).toEqual(range(2000));
});
