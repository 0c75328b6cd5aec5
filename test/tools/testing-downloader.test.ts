// The example is an ES module on the built package, so it is tested in a process of its own.
import { tempFolder } from '../examples/support.js';
import { startScript } from '../support/process.js';

const script = (folder) => `
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, readlinkSync, realpathSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { traverse } from 'lawful-future';
import { cancelAtEveryWait } from 'lawful-future/testing';
import { download } from './examples/downloader/download.js';

// Whoever asks is kept waiting for a while, and the first to ask for "cut" loses the connection half-way.
const asked = new Set();
const unanswered = new Set();
let isHolding = false;
const server = createServer(async (request, response) => {
  const isCut = request.url.endsWith('cut') && !asked.has(request.url);
  asked.add(request.url);
  unanswered.add(response);
  response.on('close', () => unanswered.delete(response));
  response.writeHead(200, { 'content-length': 9 }).write('half ');
  await pause(10);
  if (isHolding) return;
  if (isCut) response.destroy();
  else response.end('more');
}).listen(0, '127.0.0.1');
await once(server, 'listening');

const openFilesIn = (folder) =>
  readdirSync('/dev/fd').filter((fd) => {
    try {
      return readlinkSync('/dev/fd/' + fd).startsWith(realpathSync(folder));
    } catch {
      return false;
    }
  });

const tags = [];
const runs = await cancelAtEveryWait(() => {
  isHolding = false;
  const folder = mkdtempSync(join(${JSON.stringify(folder)}, 'run-'));
  const url = (name) => 'http://127.0.0.1:' + server.address().port + '/' + tags.length + '/' + name;
  const options = { timeLimit: 60_000, onProgress() {}, onSetback() {} };
  const save = (name) => download(url(name), join(folder, name), options);
  async function check({ tag }) {
    tags.push(tag);
    // From here on the server ends no response, so only the downloader can close one.
    isHolding = true;
    const names = readdirSync(folder).sort();
    if (tag === 'Resolved') assert.deepEqual(names, ['cut', 'steady']);
    for (const name of names) {
      assert.doesNotMatch(name, /part/);
      assert.equal(readFileSync(join(folder, name), 'utf8'), 'half more');
    }
    assert.deepEqual(openFilesIn(folder), []);
    for (let tries = 0; unanswered.size > 0 && tries < 3000; tries++) await pause(10);
    assert.equal(unanswered.size, 0);
  }
  return { future: traverse(save, { concurrency: 2 })(['steady', 'cut']), check };
}, { timeout: 60_000 });

server.close().closeAllConnections();
console.log(JSON.stringify({ runs, tags }));
`;

test('the downloader leaves no part file, open file, connection or timer behind, at whichever wait it is canceled', async () => {
  // A time limit's timer that was left would keep the process for a minute, and so be seen among its resources.
  const timers = `console.log(process.getActiveResourcesInfo().filter((name) => name === 'Timeout').length);`;
  const { code, stdout, stderr } = await startScript(`${script(tempFolder())}await pause(20);${timers}`).exited;
  expect([code, stderr]).toEqual([0, '']);
  const [{ runs, tags }, timersLeft] = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(tags).toHaveLength(runs);
  expect([...new Set(tags)]).toEqual(['Resolved', 'Canceled']);
  expect(tags.filter((tag) => tag === 'Canceled').length).toBeGreaterThan(12);
  expect(timersLeft).toBe(0);
});
