import { once } from 'node:events';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, loopback, run, tempFolder } from './support.js';

const EXAMPLE = 'examples/downloader/main.js';

const contents = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));

function download(args, folder = tempFolder()) {
  const started = run([EXAMPLE, '--out', folder, ...args]);
  return { ...started, folder, ended: started.exited.then((exit) => ({ ...exit, files: contents(folder) })) };
}

const sendHalf = (response, then?) => response.writeHead(200, { 'content-length': 8 }).write('half', then);

test('with no arguments it gets every file whole from its own flaky server, into a temporary folder', async () => {
  const temp = tempFolder();
  const { code, stdout } = await run([EXAMPLE], { env: { ...process.env, TMPDIR: temp } }).exited;
  const names = ['busy.txt', 'cut.txt', 'stalled.txt', 'steady.txt', 'unlucky.txt'];
  const folder = join(temp, readdirSync(temp)[0]);
  expect(code).toBe(0);
  expect(contents(folder)).toEqual(Object.fromEntries(names.map((name) => [name, `${name}\n`.repeat(10_000)])));
  for (const line of [folder, 'busy.txt: HTTP 503', 'cut.txt: terminated', 'stalled.txt: Timed out', 'Saved 5 of 5.'])
    expect(stdout).toContain(line);
});

test('it runs as many downloads at once as the limit, and no more', async () => {
  const held = [];
  const origin = await loopback((_, response) => held.push(response));
  const { ended, folder } = download(['--concurrency', '2', ...[1, 2, 3, 4, 5].map((n) => `${origin}/${n}`)]);
  for (let done = 0; done < 5; done++) {
    const begun = Math.min(done + 2, 5);
    await eventually(() => expect(held).toHaveLength(begun));
    expect(readdirSync(folder)).toHaveLength(begun);
    held[done].end('whole');
  }
  expect(await ended).toMatchObject({ code: 0, stdout: expect.stringContaining('Saved 5 of 5.') });
});

test.each([
  ['a 503', (response) => response.writeHead(503).end()],
  ['a 429', (response) => response.writeHead(429).end()],
  ['a dropped connection', (response) => response.destroy()],
  ['a body that is cut short', (response) => sendHalf(response, () => response.destroy())],
])('after %s it tries again, from the first byte', async (_, fail) => {
  let tries = 0;
  const origin = await loopback((_, response) => (++tries === 1 ? fail(response) : response.end('whole')));
  const { code, files } = await download([`${origin}/file`]).ended;
  expect([code, files, tries]).toEqual([0, { file: 'whole' }, 2]);
});

test('a timeout closes the stalled connection while the program goes on', async () => {
  let stalled;
  const origin = await loopback((_, response) => {
    if (stalled) return stalled.then(() => response.end('whole'));
    stalled = once(response, 'close');
    sendHalf(response);
  });
  const { code, files, stdout } = await download(['--timeout', '1000', `${origin}/file`]).ended;
  expect([code, files]).toEqual([0, { file: 'whole' }]);
  expect(stdout).toContain('file: Timed out');
});

test('it gives up on a 404 at once and on a 500 after four tries, and still saves the rest', async () => {
  const tries = { 200: 0, 404: 0, 500: 0 };
  const origin = await loopback(({ url }, response) => {
    tries[url.slice(1)]++;
    response.writeHead(+url.slice(1)).end('body');
  });
  const { code, files, stdout } = await download([404, 500, 200].map((status) => `${origin}/${status}`)).ended;
  expect([code, files, tries]).toEqual([1, { 200: 'body' }, { 200: 1, 404: 1, 500: 4 }]);
  expect(stdout).toMatch(/failed +404: HTTP 404/);
  expect(stdout).toMatch(/failed +500: HTTP 500/);
});

test('a bad URL or an impossible file name fails alone, with a message and no retry', async () => {
  const origin = await loopback((_, response) => response.end('whole'));
  const urls = ['no url', 'data:,tea', `${origin}/${'long'.repeat(100)}`, `${origin}/good`];
  const { code, files, stdout, stderr } = await download(urls).ended;
  expect([code, files, stderr]).toEqual([1, { good: 'whole' }, 'Some downloads failed.\n']);
  expect(stdout).toMatch(/no url: not an http[^]*data:,tea: not an http[^]*ENAMETOOLONG[^]*Saved 1 of 4/);
  expect(stdout).not.toContain('setback');
});

test('each URL gets a file of its own inside the folder, and no file is overwritten', async () => {
  const origin = await loopback(({ url }, response) => response.end(url));
  const folder = tempFolder();
  writeFileSync(join(folder, 'old.txt'), 'kept');
  const expected = {
    'a.txt': '/x/a.txt',
    'a-2.txt': '/y/a.txt?v=2',
    'A-3.txt': '/A.txt',
    'a.txt-2.part': '/a.txt.part',
    'old-2.txt': '/old.txt',
    'index.html': '/',
    '_._up': '/..%2Fup',
    thé_: '/th%C3%A9%25',
  };
  const urls = Object.values(expected).map((path) => origin + path);
  const { code, files } = await download(urls, folder).ended;
  expect([code, files]).toEqual([0, { ...expected, 'old.txt': 'kept' }]);
});

test('Ctrl-C closes the connections, starts no more, leaves no partial file and exits 130', async () => {
  const closings = [];
  const origin = await loopback(({ url }, response) => {
    if (url === '/quick') return response.end('whole');
    closings.push(once(response, 'close').then(() => response.writableEnded));
    sendHalf(response);
  });
  const urls = ['quick', 'a', 'b', 'queued'].map((name) => `${origin}/${name}`);
  const { child, folder, ended } = download(['--concurrency', '2', ...urls]);
  for (const name of ['a.part', 'b.part']) await eventually(() => expect(statSync(join(folder, name)).size).toBe(4));
  child.kill('SIGINT');
  const { code, files, stderr } = await ended;
  expect([code, files, stderr]).toEqual([130, { quick: 'whole' }, '']);
  expect(await Promise.all(closings)).toEqual([false, false]);
});

test('Ctrl-C stops its own server too', async () => {
  const { child, printed, ended } = download([]);
  await printed(/setback/);
  child.kill('SIGINT');
  const { code, files } = await ended;
  expect([code, Object.keys(files).filter((name) => name.endsWith('.part'))]).toEqual([130, []]);
});

test('on a terminal it draws a bar for each running download', async () => {
  const origin = await loopback((_, response) => sendHalf(response));
  const asTerminal = `import { WriteStream } from 'node:tty';
    const { moveCursor, cursorTo, clearScreenDown } = WriteStream.prototype;
    Object.assign(process.stdout, { isTTY: true, rows: 24, columns: 80, moveCursor, cursorTo, clearScreenDown });`;
  const preload = `data:text/javascript,${encodeURIComponent(asTerminal)}`;
  const { printed } = run(['--import', preload, EXAMPLE, '--out', tempFolder(), `${origin}/file`]);
  expect((await printed(/\[(#+ *)\] +1 kB {2}file/))[1]).toBe('#'.repeat(10).padEnd(20));
});

test.each([
  [['--concurrency', '0'], /--concurrency takes[^]*Usage: /],
  [['--timeout', 'soon'], /--timeout takes[^]*Usage: /],
  [['--fast'], /--fast[^]*Usage: /],
  [['--out', 'package.json'], /^Cannot use the folder: /],
])('%j is refused with a message', async (args, message) => {
  const ended = await run([EXAMPLE, ...args]).exited;
  expect(ended).toMatchObject({ code: 1, stdout: '', stderr: expect.stringMatching(message) });
});
