import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { ROOT } from '../support/process.js';
import { loopback, run, tempFolder } from './support.js';

const ndjson = (count) => Array.from({ length: count }, (_, id) => `{"id":${id},"drink":"thé 🍵"}\n`).join('');
const ROWS = ndjson(1000);
const BYTES = Buffer.from(ROWS);

// Compiled once, as a TypeScript loader would take most of each test's time.
const [{ text: PROGRAM }] = buildSync({
  entryPoints: [join(ROOT, 'examples/importer/main.ts')],
  bundle: true,
  platform: 'node',
  format: 'esm',
  write: false,
}).outputFiles;

function startImport(...args) {
  const folder = tempFolder();
  const out = join(folder, 'out.ndjson');
  writeFileSync(join(folder, 'main.mjs'), PROGRAM);
  const started = run([join(folder, 'main.mjs'), '--out', out, ...args]);
  return { ...started, table: () => readFileSync(out, 'utf8') };
}

async function importing(...args) {
  const { exited, table } = startImport(...args);
  return { ...(await exited), table: table() };
}

function fileOf(content) {
  const path = join(tempFolder(), 'in.ndjson');
  writeFileSync(path, content);
  return path;
}

test('the npm script imports its own sample whole, through a reset', async () => {
  const out = join(tempFolder(), 'out.ndjson');
  const [, script] = JSON.parse(readFileSync(join(ROOT, 'package.json'))).scripts.example.split(' ');
  const { code, stdout } = await run([script, 'importer', '--out', out]).exited;
  const ids = readFileSync(out, 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line).id);
  expect([code, ids]).toEqual([0, Array.from({ length: 20_000 }, (_, index) => index + 1)]);
  expect(stdout).toMatch(/Trying again[^]*Imported 20000 rows/);
});

test('imports a file in batches, with progress, whatever its line ends', async () => {
  const { code, stdout, table } = await importing(fileOf(`\uFEFF${ROWS}\n{"a":1}\r\n{"b":2}`), '--batch', '300');
  expect([code, table]).toEqual([0, `${ROWS}{"a":1}\n{"b":2}\n`]);
  expect(stdout).toMatch(/^Saved 300 rows[^]*Imported 1002 rows/);
});

test('a missing file is Unreadable, and is not tried again', async () => {
  const { code, stdout, stderr } = await importing('no such file');
  expect([code, stdout, stderr]).toEqual([1, '', expect.stringMatching(/^Unreadable: .*ENOENT.*\n$/)]);
});

test.each([
  ['is not JSON', '{"id":\n'],
  ['is not a JSON object', '[{"id":1}]\n'],
  ['is longer than 1 MiB', 'x'.repeat(2 ** 21)],
])('a line that %s is a BadLine, and the rows before it are saved', async (problem, line) => {
  const { code, stderr, table } = await importing(fileOf(`${ndjson(7)}\n${line}${ROWS}`));
  expect([code, stderr, table]).toEqual([1, `BadLine: Line 9 ${problem}.\n`, ndjson(7)]);
});

describe('an input that is not NDJSON in UTF-8 is told from a bad line', () => {
  const objects = (count) => Array.from({ length: count }, (_, id) => ({ id }));
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
  const ARRAY = /^WrongFormat: The input is a JSON array.*jq -c '\.\[\]'/;

  test.each([
    ['a JSON array', JSON.stringify(objects(3)), ARRAY],
    ['an empty JSON array', '[]', ARRAY],
    ['an indented JSON array after a BOM and a blank line', `\uFEFF\r\n${JSON.stringify(objects(3), null, 2)}`, ARRAY],
    ['a JSON array of over 1 MiB', JSON.stringify(objects(200_000)), ARRAY],
    ['indented objects', JSON.stringify({ id: 1 }, null, 2), /^WrongFormat: The input is indented JSON.*jq -c/],
    ['lines that end in CR', ROWS.replaceAll('\n', '\r'), /^WrongFormat: .*CR alone.*tr '\\r' '\\n'/],
    ['gzip', gzipSync(ROWS), /^WrongFormat: .*gunzip/],
    ['a log', '[INFO] started\n', /^BadLine: Line 1 is not JSON\./],
    ['a file of zeros', Buffer.alloc(64), /^BadLine: Line 1 is not JSON\./],
    ['a line cut inside a character', BYTES.subarray(0, BYTES.indexOf('🍵') + 2), /^BadLine: Line 1 is not JSON\./],
  ])('%s', async (_, content, message) => {
    const { code, stderr, table } = await importing(fileOf(content));
    expect([code, stderr, table]).toEqual([1, expect.stringMatching(message), '']);
  });

  test.each([
    ['UTF-16LE', utf16],
    ['UTF-16BE', (text) => utf16(text).swap16()],
    ['UTF-32LE', utf32],
    ['UTF-32BE', (text) => utf32(text).swap32()],
  ])('%s, with or without a BOM', async (encoding, encode) => {
    const message = expect.stringMatching(`^WrongEncoding: The input is ${encoding}, .*iconv -f ${encoding} `);
    for (const start of ['\uFEFF', '', '\n']) {
      const { code, stderr, table } = await importing(fileOf(encode(start + ndjson(3))));
      expect([code, stderr, table]).toEqual([1, message, '']);
    }
  });

  test('Latin-1, at the first line that shows it', async () => {
    const { code, stderr, table } = await importing(fileOf(Buffer.from('{"a":"tea"}\n{"a":"thé"}\n', 'latin1')));
    const message = expect.stringMatching(/^WrongEncoding: Line 2 .*Latin-1.*iconv/);
    expect([code, stderr, table]).toEqual([1, message, '{"a":"tea"}\n']);
  });
});

describe('a URL whose connection is reset', () => {
  /** The first response stops inside a character, and is reset once the importer has saved a batch. */
  async function afterReset(answer) {
    const requests = [];
    let first;
    const url = await loopback((request, response) => {
      if (requests.push(request.headers.range) > 1) return answer(request, response, requests.length);
      first = response.writeHead(200, { etag: '"1"' });
      first.write(BYTES.subarray(0, BYTES.indexOf('🍵', 10_000) + 2));
    });
    const { printed, exited, table } = startImport(url, '--batch', '64');
    await printed(/Saved/);
    first.socket.resetAndDestroy();
    return { ...(await exited), table: table(), requests };
  }

  test('goes on from a range, also after a 503, and loses and repeats no row', async () => {
    const { code, table, requests } = await afterReset(({ headers }, response, count) => {
      if (count === 2) return response.writeHead(503).end();
      const start = Number(/\d+/.exec(headers.range));
      const range = `bytes ${start}-${BYTES.length - 1}/${BYTES.length}`;
      response.writeHead(206, { etag: '"1"', 'content-range': range }).end(BYTES.subarray(start));
    });
    expect([code, table, requests]).toEqual([0, ROWS, [undefined, expect.stringMatching(/^bytes=[1-9]/), requests[1]]]);
  });

  test('skips what it has saved if the server ignores the range', async () => {
    const { code, table } = await afterReset((_, response) => response.writeHead(200, { etag: '"1"' }).end(BYTES));
    expect([code, table]).toEqual([0, ROWS]);
  });

  test.each([
    ['has changed', 200, /^Unreadable: The input changed/],
    ['has gone', 404, /^Unreadable: The server answered 404/],
  ])('gives up if the input %s', async (_, status, message) => {
    const { code, stderr, requests } = await afterReset((_, response) =>
      response.writeHead(status, { etag: '"2"' }).end(),
    );
    expect([code, stderr, requests.length]).toEqual([1, expect.stringMatching(message), 2]);
  });
});

test('Ctrl-C during a stalled download leaves whole rows', async () => {
  const url = await loopback((_, response) => response.write(`${ndjson(4)}{"id":`));
  const { child, printed, exited, table } = startImport(url, '--batch', '4');
  await printed(/Saved 4 rows/);
  child.kill('SIGINT');
  expect([await exited, table()]).toEqual([expect.objectContaining({ stderr: '' }), ndjson(4)]);
});

test('refuses to write over a file, and refuses a batch of no rows', async () => {
  const path = fileOf(ROWS);
  expect((await startImport(path, '--out', path).exited).stderr).toMatch(/^Unwritable: EEXIST/);
  expect(readFileSync(path, 'utf8')).toBe(ROWS);
  expect(await startImport(path, '--batch', '0').exited).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/Usage/),
  });
});
