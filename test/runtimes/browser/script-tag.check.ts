import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as api from '../../../src/index.js';
import { loopback } from '../../examples/support.js';
import { ROOT } from '../../support/process.js';
import { openPage } from './support.js';

const FILES = {
  '/': '<!doctype html><button>Ring</button><script src="/future.js"></script>',
  '/future.js': readFileSync(join(ROOT, 'dist/lawful-future.umd.js')),
  '/tea': 'green',
};

async function openWithScript(onOther = (response) => response.writeHead(404).end()) {
  return openPage(await loopback(({ url }, response) => (url in FILES ? response.end(FILES[url]) : onOther(response))));
}

const inPage = async (script) => (await openWithScript()).evaluate(script);

test('the global Future is the constructor, and carries every export', async () => {
  const { names, value } = await inPage(async () => ({
    names: Object.keys(Future),
    value: await Future.promise(Future((_, resolve) => resolve(20)).chain((n) => Future.after(1)(n + 1))),
  }));
  expect(names).toEqual(expect.arrayContaining(Object.keys(api)));
  expect(value).toBe(21);
});

test('yieldNow waits on a MessageChannel, and uses no timer', async () => {
  const log = await inPage(async () => {
    const log = [];
    window.setTimeout = () => log.push('timer');
    window.MessageChannel = class extends MessageChannel {
      constructor() {
        super();
        log.push('channel');
      }
    };
    const resumed = Future.promise(Future.yieldNow.map(() => log.push('resumed')));
    queueMicrotask(() => log.push('microtask'));
    await resumed;
    return log;
  });
  expect(log).toEqual(['channel', 'microtask', 'resumed']);
});

test('a loop on yieldNow lets a click in, and takes no step after it is canceled', async () => {
  const page = await openWithScript();
  await page.evaluate(() => {
    const { both, once, promise, race, resolve, sleep, yieldNow } = Future;
    let steps = 0;
    const spin = () => yieldNow.chain(() => (steps++, spin()));
    const stepsSoFar = resolve().map(() => steps);
    const clicked = race(spin())(once('click')(document.querySelector('button')));
    window.counts = promise(clicked.chain(() => both(stepsSoFar)(sleep(20).chain(() => stepsSoFar))));
  });
  await page.getByRole('button').click();
  const [atClick, later] = await page.evaluate(() => window.counts);
  expect(atClick).toBeGreaterThan(0);
  expect(later).toBe(atClick);
});

test('request reads a response', async () => {
  expect(await inPage(() => Future.promise(Future.request((response) => response.text())('/tea')))).toBe('green');
});

test('a cancel in the middle of a body closes the connection', async () => {
  let closed;
  const page = await openWithScript((response) => {
    if (response.req.url !== '/endless') return response.end();
    closed = once(response, 'close');
    response.writeHead(200, { 'content-type': 'application/json' }).write('[');
  });
  const tag = await page.evaluate(async () => {
    const reading = Future.deferred();
    const job = Future.start(Future.request((response) => (reading.resolve(), response.json()))('/endless'));
    await Future.promise(reading.future);
    await job.cancel();
    return job.state.tag;
  });
  expect([tag, await closed]).toEqual(['Canceled', []]);
});

test("the browser's own await using cancels an Execution and awaits its cleanup", async () => {
  // A string, so that it reaches the browser untranspiled.
  const log = await inPage(`(async ({ ensure, never, sleep, start }, log = []) => {
    {
      await using job = start(never.pipe(ensure((state) => sleep(5).map(() => log.push(state.tag)))));
    }
    return [...log, 'after the block'];
  })(Future)`);
  expect(log).toEqual(['Canceled', 'after the block']);
});

test("a late crash with no handler reaches the window's error event", async () => {
  const name = await inPage(
    () =>
      new Promise((resolve) => {
        addEventListener('error', (event) => (event.preventDefault(), resolve(event.error.name)));
        Future.after(1)('{').map(JSON.parse).fork(resolve, resolve);
      }),
  );
  expect(name).toBe('SyntaxError');
});
