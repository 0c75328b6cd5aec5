import { join } from 'node:path';
import { startNode, startScript } from '../support/process.js';

test('an early end leaves no real source open or locked, and no error uncaught, however and whenever it comes', async () => {
  const { stdout, stderr } = await startNode([join(__dirname, 'stream-matrix.js')]).exited;
  expect(stderr).toBe('');
  const { kinds, strays, open } = JSON.parse(stdout);
  const sound = Object.keys(kinds).map((name) => [name, { cases: 32, faults: [] }]);
  expect({ kinds, strays, open }).toEqual({ kinds: Object.fromEntries(sound), strays: [], open: [] });
  expect(sound.length).toBeGreaterThan(10);
});

test('an early end leaves standard input for the next readline, and lets the process end', async () => {
  const { child, printed, exited } = startScript(`
    import { createInterface } from 'node:readline';
    import { forEach, promise, reject, swap } from 'lawful-future';
    const firstLine = () => promise(swap(forEach(reject)(createInterface({ input: process.stdin }))));
    console.log(await firstLine());
    console.log(await firstLine());
  `);
  child.stdin.write('tea\n');
  await printed(/tea/);
  child.stdin.write('coffee\n');
  expect(await exited).toMatchObject({ code: 0, stdout: 'tea\ncoffee\n', stderr: '' });
});

test('streams that fail or stall, and async functions that reject, end their run and never the process', async () => {
  const { code, stdout, stderr } = await startScript(`
    import { createReadStream } from 'node:fs';
    import { createInterface } from 'node:readline';
    import { PassThrough } from 'node:stream';
    import * as F from 'lawful-future';
    const drain = F.forEach(F.resolve);
    const report = (name, future) => new Promise((done) => F.observe(({ tag, reason, exception }) => {
      const error = reason ?? exception;
      if (tag !== 'Idle' && tag !== 'Pending') done(console.log(name + ':', tag, error?.code ?? error?.name));
    })(future));

    const stream = F.attempt(() => new PassThrough());
    const destroy = (opened) => F.attempt(() => opened.destroy());
    await report('stalled', F.hook(stream)(destroy)((opened) => F.timeout(20)(drain(opened))));
    await report('destroyed', F.timeout(20)(F.hook(stream)(destroy)(drain)));

    let opens = 0;
    const missing = (signal) => (opens++, createReadStream('no such file', { signal }));
    await report('bare', drain(missing()));
    await report('retried', F.retry({ times: 2 })(drain(F.source(missing))));
    await report('lines', drain(F.source((signal) => createInterface({ input: missing(signal) }))));
    console.log('opens:', opens);
    await F.start(drain(missing())).cancel();
    await F.start(drain(createInterface({ input: missing() }))).cancel();
    await F.start(drain(F.source(async (signal) => missing(signal)))).cancel();
    await F.start(drain(F.source((signal) => createInterface({ input: missing(signal), signal })))).cancel();

    const failing = async () => { await null; throw new RangeError('bug'); };
    await report('Future', F.Future(failing));
    await report('node', F.node(failing));
    await report('runOn', F.runOn(failing)(F.resolve(1)));
    await report('within', F.within(failing)(F.resolve(1)));
    await report('within, after go', F.within(async (go) => (go(), failing()))(F.never));
  `).exited;
  expect({ code, stderr, lines: stdout.trim().split('\n') }).toEqual({
    code: 0,
    stderr: '',
    lines: [
      'stalled: Rejected TimeoutError',
      'destroyed: Rejected TimeoutError',
      'bare: Crashed ENOENT',
      'retried: Rejected ENOENT',
      'lines: Rejected ENOENT',
      'opens: 5',
      'Future: Crashed RangeError',
      'node: Crashed RangeError',
      'runOn: Crashed RangeError',
      'within: Crashed RangeError',
      'within, after go: Crashed RangeError',
    ],
  });
});
