// The recipes of docs/writing.md, on real files and a real server.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createWriteStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { and, ensure, never, produce, promise, reject, swap } from '../../../dist/index.cjs';
import { load, rawClient } from './support.js';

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
