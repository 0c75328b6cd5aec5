// Items of real libraries, which do not end or close as a plain iterator does.
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { opendir } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { PassThrough } from 'node:stream';
import { setImmediate as turn } from 'node:timers/promises';
import { globStream } from 'glob';
import { forEach, promise, resolve, source, start, swap, take } from '../../src/index.js';
import { collect } from './support.js';

const folder = mkdtempSync(join(tmpdir(), 'lawful-future-items-'));
for (const name of ['a.txt', 'b.txt']) writeFileSync(join(folder, name), '');
afterAll(() => rmSync(folder, { recursive: true }));

test("glob's stream, which has both kinds of iterator, gives all its items", async () => {
  expect((await promise(collect(globStream('*.txt', { cwd: folder })))).sort()).toEqual(['a.txt', 'b.txt']);
  expect(await promise(collect(take(1)(source(() => globStream('*.txt', { cwd: folder })))))).toHaveLength(1);
});

describe('items that were never read are closed', () => {
  test('a directory that opens after the cancel', async () => {
    let opening;
    await start(collect(source(() => (opening = opendir(folder))))).cancel();
    const directory = await opening;
    await turn();
    await expect(async () => directory.read()).rejects.toMatchObject({ code: 'ERR_DIR_CLOSED' });
  });

  test('a directory that has been read is closed only by its own iterator', async () => {
    expect(await promise(collect(take(1)(source(() => opendir(folder)))))).toHaveLength(1);
  });

  test('a cursor whose generator has not started', async () => {
    const [cursor, stop] = [{ *[Symbol.iterator]() {}, close: jest.fn() }, new AbortController()];
    await start(collect(source(() => (stop.abort(), cursor))), { signal: stop.signal }).cancel();
    expect(cursor.close).toHaveBeenCalledTimes(1);
  });
});

describe('a readline interface that can never end fails, and says why', () => {
  test('after its lines, if its input is destroyed with no error', async () => {
    const [input, seen] = [new PassThrough(), []];
    const lines = source(() => createInterface({ input }));
    const reason = promise(swap(forEach((line) => resolve(seen.push(line)))(lines)));
    input.write('a\nb\nhalf');
    await turn();
    input.destroy();
    expect([(await reason).message, seen]).toEqual([expect.stringMatching(/destroyed before its end/), ['a', 'b']]);
  });

  test('if its input was destroyed before it was made', async () => {
    const input = new PassThrough();
    await once(input.destroy(), 'close');
    await expect(promise(collect(createInterface({ input })))).rejects.toThrow(/destroyed before its end/);
  });

  test('if it was made too early, and has closed', async () => {
    const lines = createInterface({ input: new PassThrough().end('a\n') });
    await once(lines, 'close');
    await expect(promise(collect(lines))).rejects.toThrow(/had closed before it was read.*inside source/);
  });

  test('but not if its iterator was made in time, or if it is closed on purpose', async () => {
    const early = createInterface({ input: new PassThrough().end('a\n') });
    early[Symbol.asyncIterator]();
    await once(early, 'close');
    const input = new PassThrough();
    const lines = createInterface({ input });
    const read = promise(collect(lines));
    lines.close();
    expect([await promise(collect(early)), await read]).toEqual([['a'], []]);
  });
});
