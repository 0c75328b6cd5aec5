import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { ROOT } from '../support/process.js';
import { eventually, loopback, run, tempFolder } from './support.js';

const MAIN = 'examples/feed/main.ts';
/** A silence that no test waits for. */
const PATIENT = 3_600_000;

// Compiled once, as a TypeScript loader would take most of each test's time.
const [{ text: PROGRAM }] = buildSync({
  entryPoints: [join(ROOT, MAIN)],
  bundle: true,
  platform: 'node',
  format: 'esm',
  write: false,
}).outputFiles;

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);
const eventOf = (id) => ({ id, note: 'thé ☕' });
const textOf = (first, last) => range(first, last).reduce((text, id) => `${text}${JSON.stringify(eventOf(id))}\n`, '');
const entryOf = (feed, id) => `${JSON.stringify({ feed, event: eventOf(id) })}\n`;

/** Each of `feeds` gets a response, the position that is asked for, and the number of its connection. */
async function setUp(feeds) {
  const asked = Object.fromEntries(Object.keys(feeds).map((name) => [name, []]));
  const origin = await loopback(({ url }, response) => {
    const [, name, after] = /^\/(\w+)\?after=(\d+)$/.exec(url);
    feeds[name](response, Number(after), asked[name].push(Number(after)));
  });
  const folder = tempFolder();
  const [main, out] = [join(folder, 'main.mjs'), join(folder, 'events.ndjson')];
  writeFileSync(main, PROGRAM);
  const urls = Object.keys(feeds).map((name) => `${name}=${origin}/${name}`);
  const text = () => (existsSync(out) ? readFileSync(out, 'utf8') : '');
  const entries = () => text().split('\n').slice(0, -1).map(JSON.parse);
  const eventsOf = (name) => entries().flatMap(({ feed, event }) => (feed === name ? [event] : []));
  return {
    asked,
    urls,
    out,
    text,
    eventsOf,
    start: (silence = PATIENT, ...more) => run([main, '--out', out, '--silence', String(silence), ...urls, ...more]),
    async written(name, last) {
      await eventually(() => expect(text().includes(entryOf(name, last))).toBe(true));
      expect(eventsOf(name)).toEqual(range(1, last).map(eventOf));
    },
  };
}

async function stop({ child, exited }) {
  child.kill('SIGTERM');
  expect(await exited).toMatchObject({ code: 143, stderr: '' });
}

test("the README's command follows two feeds of its own, through a drop and a silence", async () => {
  const out = join(tempFolder(), 'events.ndjson');
  const program = run(['scripts/example.js', 'feed', '--out', out]);
  await Promise.all([program.printed(/orders: Going on after/), program.printed(/refunds: .*TimeoutError/)]);
  await stop(program);
  expect(readFileSync(out, 'utf8')).toMatch(/"orders","event":\{"id":1,[^]*"refunds","event":\{"id":20,/);
});

test('a feed that says nothing holds up no other', async () => {
  const { start, written } = await setUp({ mute() {}, live: (response) => response.write(textOf(1, 3)) });
  const program = start();
  await written('live', 3);
  await stop(program);
});

test.each([
  ['is reset', (response) => response.socket.resetAndDestroy()],
  ['is cut in the middle of a line', (response) => response.write('{"id":44}', () => response.destroy())],
  ['ends in the middle of a line', (response) => response.end('{"id":44}')],
  ['ends', (response) => response.end()],
])('a connection that %s is made again, from its position', async (_, drop) => {
  const responses = [];
  const { start, written, asked } = await setUp({
    a: (response, after) => (responses.push(response), response.write(textOf(after + 1, after + 3))),
  });
  start();
  await written('a', 3);
  drop(responses[0]);
  await written('a', 6);
  expect(asked.a).toEqual([0, 3]);
});

test.each([
  ['before its head', () => {}],
  ['after its head', (response) => response.flushHeaders()],
  ['after an event', (response) => response.write(textOf(1, 1))],
])('a connection that goes silent %s is closed, and made again', async (_, begin) => {
  let closed;
  const { start, written } = await setUp({
    a(response, after) {
      if (closed) return response.write(textOf(after + 1, 3));
      closed = once(response, 'close');
      begin(response);
    },
  });
  const program = start(500);
  await written('a', 3);
  await Promise.all([closed, program.printed(/a: .*TimeoutError/)]);
});

test('heartbeats keep a connection for as long as a silent one is given up twice', async () => {
  const { start, asked, text } = await setUp({
    mute() {},
    beating(response) {
      const timer = setInterval(() => response.write('\r\n'), 20);
      response.once('close', () => clearInterval(timer));
    },
  });
  await start(2000).printed(/(mute: .*TimeoutError[^]*){2}/);
  expect([asked.beating, text()]).toEqual([[0], '']);
});

test('events that a feed sends again are written once', async () => {
  const { start, written } = await setUp({ a: (response, _, nth) => response.end(textOf(1, Math.min(3 * nth, 9))) });
  start();
  await written('a', 9);
});

test('the wait grows with each failure in a row, and starts anew after an event', async () => {
  const times = [];
  const { start } = await setUp({
    a(response, _, nth) {
      times.push(performance.now());
      if (nth === 5) response.end(textOf(1, 1));
      else response.writeHead([503, 429, 408][nth % 3]).end();
    },
  });
  const { printed, output } = start();
  await printed(/(ms\. [^]*){5}/);
  const waits = [...output.stdout.matchAll(/in (\d+) ms\. /g)].map(([, ms]) => Number(ms));
  [100, 200, 400, 800, 100].forEach((most, index) => {
    expect(waits[index]).toBeGreaterThanOrEqual(most / 2);
    expect(waits[index]).toBeLessThanOrEqual(most);
  });
  expect(times[4] - times[3]).toBeGreaterThan(waits[3] - 10);
});

test('SIGTERM does not wait for a backoff, and connects no more', async () => {
  const { start, asked } = await setUp({ a: (response) => response.writeHead(503).end() });
  const program = start();
  // The eighth wait is longer than the grace.
  await program.printed(/(ms\. [^]*){8}/);
  await stop(program);
  expect(asked.a).toHaveLength(8);
});

test('SIGTERM writes the batch that is not full', async () => {
  const { start, eventsOf } = await setUp({ a: (response, after) => response.end(textOf(after + 1, 3)) });
  const program = start();
  await program.printed(/Going on after 3/);
  await stop(program);
  expect(eventsOf('a')).toEqual(range(1, 3).map(eventOf));
});

test.each([
  ['SIGTERM', 1, { code: 143, stderr: '' }],
  ['SIGKILL', 2, { signal: 'SIGKILL', stderr: '' }],
])('under dropped connections and %s at random moments, the output has each event once', async (signal, seed, end) => {
  const numbers = fc.sample(fc.noBias(fc.nat(99_999)), { seed, numRuns: 5000 });
  const random = (limit) => (numbers.push(numbers.shift()), numbers[0] % limit);
  let last = Infinity;

  /** Sends pieces of any size, so that they end in the middle of a line or of a character, and then fails somehow. */
  async function flaky(response, after) {
    if (random(10) === 0) return response.writeHead(503).end();
    const bytes = Buffer.from(textOf(after + 1, Math.min(last, after + 1500)));
    const cut = last === Infinity ? random(bytes.length) : bytes.length;
    for (let sent = 0; sent < cut && !response.destroyed; await pause(1)) {
      response.write(bytes.subarray(sent, (sent = Math.min(cut, sent + 1 + random(2000)))));
    }
    [() => response.socket?.resetAndDestroy(), () => response.destroy(), () => response.end(), () => {}][random(4)]();
  }

  const { start, asked, eventsOf, written, text } = await setUp({ a: flaky, b: flaky });
  for (let round = 0; round < 15; round++) {
    const program = start(300);
    await program.printed(/Writing to/);
    await pause(random(800));
    program.child.kill(signal);
    expect(await program.exited).toMatchObject(end);
    if (signal === 'SIGTERM') expect(text()).toMatch(/(^|\n)$/);
  }
  last = Math.max(eventsOf('a').length, eventsOf('b').length) + 2000;
  const program = start(300);
  await written('a', last);
  await written('b', last);
  await stop(program);
  expect(Math.min(new Set(asked.a).size, new Set(asked.b).size)).toBeGreaterThan(1);
});

test.each([3, 30])('a last line that was cut after %d characters is fetched again', async (length) => {
  const { start, out, asked, written } = await setUp({ a: (response, after) => response.write(textOf(after + 1, 3)) });
  writeFileSync(out, entryOf('a', 1) + entryOf('b', 7) + entryOf('a', 2).slice(0, length));
  start();
  await written('a', 3);
  expect(asked.a).toEqual([1]);
});

test.each(['Buy tea', 'Buy tea\n', '{"id":1}\n'])('an output file that holds %j is left as it is', async (content) => {
  const { start, out, text } = await setUp({ a() {} });
  writeFileSync(out, content);
  expect(await start().exited).toMatchObject({ code: 1, stderr: expect.stringMatching(/other than events\n$/) });
  expect(text()).toBe(content);
});

test.each([
  ['status 404', (response) => response.writeHead(404).end(), /status 404\n$/],
  ['a line that is not JSON', (response) => response.write('<html>\n'), /no event: <html>\n$/],
  ['an event with no id', (response) => response.write('{}\n'), /no event: \{\}\n$/],
])('%s ends it, after what came before has been written', async (_, answer, message) => {
  const { start, eventsOf } = await setUp({
    mute() {},
    a: (response, after) => (after === 0 ? response.end(textOf(1, 3)) : answer(response)),
  });
  expect(await start().exited).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
  expect(eventsOf('a')).toHaveLength(3);
});

test.each([
  ['a silence of 0', () => [0]],
  ['a feed with no URL', () => [1, 'orders']],
  ['a name that is used twice', (url) => [1, url]],
])('%s gets the usage', async (_, argumentsFor) => {
  const { start, urls } = await setUp({ a() {} });
  const { exited } = start(...argumentsFor(urls[0]));
  expect(await exited).toMatchObject({ code: 2, stderr: expect.stringContaining('Usage:') });
});

test('its heap does not grow with the events or the connections', async () => {
  const { code, stdout } = await run(['--import', 'tsx', 'examples/feed/measure.ts', '200000']).exited;
  expect({ code, stdout }).toEqual({ code: 0, stdout: expect.stringContaining('each event once') });
  const heaps = [...stdout.matchAll(/heap (\S+) MB/g)].map(([, megabytes]) => Number(megabytes));
  // Keeping 120,000 events would take several times as much.
  expect(heaps[4] - heaps[1]).toBeLessThan(2);
});
