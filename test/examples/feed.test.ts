import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { ROOT } from '../support/process.js';
import { eventually, loopback, runServer, tempFolder } from './support.js';

const MAIN = 'examples/feed/main.ts';
const CONCURRENCY = 8;
const PAGE_SIZE = 20;

// Compiled once, as a TypeScript loader would take most of each test's time.
const [{ text: PROGRAM }] = buildSync({
  entryPoints: [join(ROOT, MAIN)],
  bundle: true,
  platform: 'node',
  format: 'esm',
  write: false,
}).outputFiles;

function startFeed(env = {}) {
  const path = join(tempFolder(), 'main.mjs');
  writeFileSync(path, PROGRAM);
  return runServer([path], { env: { PORT: '0', ...env } });
}

const range = (count, first = 1) => Array.from({ length: count }, (_, index) => first + index);
const sendOrder = (id, response) => response.end(JSON.stringify({ id }));

/** A feed over an API of the test's own, which records what it is asked for. */
async function feedOver(pageCount, answer = sendOrder) {
  const asked = { pages: 0, orders: 0 };
  const API_URL = await loopback(({ url }, response) => {
    const number = Number(/\d+/.exec(url) ?? 0);
    if (url.startsWith('/orders/')) {
      asked.orders++;
      return answer(number, response);
    }
    asked.pages++;
    const next = number + 1 < pageCount ? `/orders?page=${number + 1}` : undefined;
    response.end(JSON.stringify({ ids: range(PAGE_SIZE, number * PAGE_SIZE + 1), next }));
  });
  return { ...(await startFeed({ API_URL })), asked };
}

async function idsOf(url) {
  const lines = (await (await fetch(url)).text()).trimEnd().split('\n');
  return lines.map((line) => JSON.parse(line).id);
}

/** A client that reads nothing until it is told to. */
function connect(url) {
  const request = get(url, { agent: false }).on('error', () => {});
  const response = new Promise((resolve) => request.on('response', resolve));
  return { response, leave: () => request.destroy() };
}

/** Reads the response from now on, into a list of its events' ids. */
function eventIds(response) {
  const ids = [];
  let rest = '';
  response.setEncoding('utf8').on('data', (text) => {
    const events = (rest + text).split('\n\n');
    rest = events.pop();
    ids.push(...events.map((event) => Number(/^id: (\d+)/.exec(event)[1])));
  });
  return ids;
}

const publish = async (origin, body) => (await fetch(`${origin}/events`, { method: 'POST', body })).text();

describe('the report', () => {
  test("streams its own API in order, when started by the README's command", async () => {
    const { origin } = await runServer(['--import', 'tsx', MAIN]);
    expect(await idsOf(`${origin}/report?limit=250`)).toEqual(range(250));
  });

  test('ends with the last page', async () => {
    const { origin, asked } = await feedOver(3);
    expect([await idsOf(`${origin}/report`), asked]).toEqual([range(60), { pages: 3, orders: 60 }]);
  });

  test.each([40, 400])('has at most eight of %d orders under way, however slow the first is', async (limit) => {
    let first;
    const { origin, asked } = await feedOver(Infinity, (id, response) => {
      if (id === 1 && !first) first = response;
      else sendOrder(id, response);
    });
    const slow = idsOf(`${origin}/report?limit=${limit}`);
    await eventually(() => expect(asked.orders).toBeGreaterThanOrEqual(CONCURRENCY));
    // A whole report for another client gives the first one time to run ahead, if it would.
    await idsOf(`${origin}/report?limit=30`);
    expect(asked).toEqual({ pages: 1 + 2, orders: CONCURRENCY + 30 });
    sendOrder(1, first);
    expect(await slow).toEqual(range(limit));
  });

  test('a client that stalls stops its own orders, and holds up no other', async () => {
    const note = 'x'.repeat(2 ** 17);
    const { origin, asked } = await feedOver(Infinity, (id, response) => response.end(JSON.stringify({ id, note })));
    const stalled = connect(`${origin}/report`);
    await stalled.response;
    expect(await idsOf(`${origin}/report?limit=400`)).toEqual(range(400));
    // The sockets' buffers take some megabytes first.
    expect(asked.orders - 400).toBeLessThan(200);
    stalled.leave();
  }, 120_000);

  test('a client that leaves has its requests to the API aborted, and no more are made', async () => {
    const aborted = [];
    const { origin, asked, printed } = await feedOver(Infinity, (_, response) => aborted.push(once(response, 'close')));
    const client = connect(`${origin}/report`);
    await eventually(() => expect(aborted).toHaveLength(CONCURRENCY));
    client.leave();
    await Promise.all([printed(/The client of \/report left/), ...aborted]);
    expect(asked).toEqual({ pages: 1, orders: CONCURRENCY });
  });

  test('a failure of the API is a 502 before the first line, and a cut connection after it', async () => {
    let second;
    const { origin } = await feedOver(1, (id, response) => {
      if (id === 1 && second) response.writeHead(500).end();
      else if (id === 2) second ??= response;
      else sendOrder(id, response);
    });
    const cut = await fetch(`${origin}/report`);
    await eventually(() => second.writeHead(500).end());
    await expect(cut.text()).rejects.toThrow('terminated');
    const refused = await fetch(`${origin}/report`);
    expect([refused.status, await refused.text()]).toEqual([502, expect.stringMatching(/orders\/1: .*status 500/)]);
  });
});

describe('the events', () => {
  test('reach every client, and one that leaves is no longer listening', async () => {
    const { origin, printed } = await startFeed();
    const clients = range(20).map(() => connect(`${origin}/events`));
    const seen = (await Promise.all(clients.map(({ response }) => response))).map(eventIds);
    expect(await publish(origin, 'tea')).toBe('Listeners: 20\n');
    clients[0].leave();
    await printed(/The client of \/events left/);
    expect(await publish(origin, 'two\n\nlines')).toBe('Listeners: 19\n');
    await eventually(() => expect(seen.slice(1)).toEqual(Array(19).fill([1, 2])));
  });

  test('a client that stalls holds up no other, and only the newest hundred are kept for it', async () => {
    const { origin } = await startFeed();
    const [stalled, reading] = await Promise.all(range(2).map(() => connect(`${origin}/events`).response));
    const seen = eventIds(reading);
    for (let count = 0; count < 500; count++) await publish(origin, 'x'.repeat(2 ** 16));
    await eventually(() => expect(seen).toEqual(range(500)));
    const late = eventIds(stalled);
    await eventually(() => expect(late.at(-1)).toBe(500));
    expect(late.slice(-100)).toEqual(range(100, 401));
    expect(late).not.toContain(400);
  }, 120_000);
});

test('a bad request is told what to send', async () => {
  const { origin } = await startFeed();
  const answers = await Promise.all(['/report?limit=ten', '/'].map((path) => fetch(origin + path)));
  expect(answers.map(({ status }) => status)).toEqual([400, 404]);
  expect(await publish(origin, 'x'.repeat(2 ** 16 + 1))).toBe('Send at most 65536 characters.\n');
});

test('SIGTERM ends it while clients are connected', async () => {
  const { origin, child, exited } = await startFeed();
  await Promise.all(['/events', '/report?limit=1000000'].map((path) => connect(origin + path).response));
  child.kill('SIGTERM');
  expect(await exited).toMatchObject({ code: 143, stderr: '' });
});
