// The recipes of docs/writing.md, on real files and a real server.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createWriteStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { and, ensure, never, produce, promise, reject, start, swap } from '../../../dist/index.cjs';
import { eventually, loopback } from '../../examples/support.js';
import { get, LARGE, load, rawClient, UPGRADE } from './support.js';

const folder = mkdtempSync(join(tmpdir(), 'lawful-future-writing-'));
afterAll(() => rmSync(folder, { recursive: true }));

describe('download', () => {
  async function requested(path) {
    const { download } = await load('download');
    const server = createServer();
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const asked = once(server, 'request');
    const client = await rawClient(server.address().port, 'GET / HTTP/1.1\r\nHost: shop\r\nConnection: close\r\n\r\n');
    const [, response] = await asked;
    server.close();
    return { client, response, sending: download(path, response) };
  }

  const menu = join(folder, 'menu.txt');
  beforeAll(() => writeFileSync(menu, 'tea'));

  test('sends the file', async () => {
    const { client, sending } = await requested(menu);
    await promise(sending);
    expect((await client.ending()).text).toMatch(/\r\ntea\r\n0\r\n\r\n$/);
  });

  test('takes a client that has left for no failure', async () => {
    const { client, response, sending } = await requested(menu);
    await Promise.all([client.reset(), once(response, 'close')]);
    await expect(promise(sending)).resolves.toBeUndefined();
  });

  test('rejects if the file cannot be read, and sends no answer that passes for an empty file', async () => {
    const { client, sending } = await requested(join(folder, 'missing.txt'));
    expect((await promise(swap(sending))).cause.code).toBe('ENOENT');
    expect((await client.ending()).text).toBe('');
  });
});

describe('download, beside a client', () => {
  beforeAll(() => {
    writeFileSync(join(folder, 'small'), 'tea');
    writeFileSync(join(folder, 'large'), Buffer.alloc(LARGE));
  });

  async function serving() {
    const { download } = await load('download');
    const [runs, responses] = [[], []];
    const origin = await loopback(({ url }, response) => {
      responses.push(response);
      runs.push(start(download(join(folder, url === '/large' ? 'large' : 'small'), response)));
    });
    const ended = (...tags) => eventually(() => expect(runs.map(({ state }) => state.tag)).toEqual(tags));
    return { runs, responses, ended, send: (text) => rawClient(new URL(origin).port, text) };
  }

  test('that resets in the answer or after it, resolves', async () => {
    const { send, ended } = await serving();
    const [inAnswer, afterAnswer] = await Promise.all([get('/large'), get('/')].map(send));
    await Promise.all([once(inAnswer.socket, 'readable'), afterAnswer.received(/tea/)]);
    await Promise.all([inAnswer.reset(), afterAnswer.reset()]);
    await ended('Resolved', 'Resolved');
  });

  test('that resets with a second request waiting behind the first, ends both runs', async () => {
    const { send, ended } = await serving();
    const client = await send(get('/large') + get('/large'));
    await Promise.all([once(client.socket, 'readable'), ended('Pending', 'Pending')]);
    await client.reset();
    await ended('Resolved', 'Resolved');
  });

  test('that never reads, holds little of the file, and a cancel breaks the answer off', async () => {
    const { send, ended, runs, responses } = await serving();
    const client = await send(get('/large'));
    await once(client.socket, 'readable');
    await (await send(get('/'))).received(/tea/);
    await ended('Pending', 'Resolved');
    await eventually(() => expect(responses[0].writableNeedDrain).toBe(true));
    expect(responses[0].writableLength).toBeLessThan(1_000_000);
    await runs[0].cancel();
    expect((await client.ending()).text.endsWith('\r\n0\r\n\r\n')).toBe(false);
  });

  test('that keeps its connection busy, gathers no listeners on it', async () => {
    const { send, responses } = await serving();
    const client = await send();
    const counts = [];
    for (let answers = 1; answers <= 20; answers++) {
      client.socket.write(get('/'));
      await client.received(new RegExp(`(tea\r\n0\r\n[^]*){${answers}}`));
      const { socket } = responses[0].req;
      counts.push(socket.eventNames().reduce((sum, name) => sum + socket.listenerCount(name), 0));
    }
    expect(counts.at(-1) - counts[0]).toBeLessThan(5);
  });

  test('that asks for a WebSocket, sends the file', async () => {
    const { send, ended } = await serving();
    await (await send(UPGRADE)).received(/200 OK[^]*tea/);
    await ended('Resolved');
  });
});

describe('writeGzip', () => {
  // Random, so that gzip passes it on at once.
  const ROW = randomBytes(200_000).toString('hex');

  test("rejects with the rows' reason, and destroys the file's stream", async () => {
    const { writeGzip } = await load('write-gzip');
    const file = createWriteStream(join(folder, 'orders.gz'));
    const rows = produce((emit) => emit(ROW).pipe(and(reject('no more rows'))));
    expect(await promise(swap(writeGzip(rows, () => file)))).toBe('no more rows');
    expect([file.closed, file.writableFinished]).toEqual([true, false]);
  });

  test("rejects with the file's error, and closes the rows", async () => {
    const { writeGzip } = await load('write-gzip');
    const closed = jest.fn();
    const rows = produce((emit) => emit(ROW).pipe(and(never), ensure(closed)));
    const reason = await promise(swap(writeGzip(rows, () => createWriteStream(join(folder, 'missing/orders.gz')))));
    expect([reason.code, closed.mock.calls.length]).toEqual(['ENOENT', 1]);
  });
});
