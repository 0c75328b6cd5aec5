// Has the program follow a million events, or as many as are given. Prints its memory on the way, and checks its output.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { promise } from 'lawful-future';
import { listen } from '../listen.js';

const FEEDS = ['a', 'b'];
const PER_CONNECTION = 1000;
const STAGES = 5;
const perStage = Math.ceil(Number(process.argv[2] ?? 1_000_000) / FEEDS.length / STAGES);

// Ids of one length, so that the size of the file tells how many events it has.
const FIRST_ID = 1e9;
const eventText = (id: number) => JSON.stringify({ id, note: 'Tea for two, and two for tea' });
const lineOf = (feed: string, id: number) => `{"feed":"${feed}","event":${eventText(id)}}`;

let published = 0;
let connections = 0;

const server = createServer(({ url = '' }, response) => {
  connections++;
  const after = Math.max(FIRST_ID, Number(/after=(\d+)/.exec(url)?.[1]));
  const length = Math.min(PER_CONNECTION, FIRST_ID + published - after);
  const lines = Array.from({ length }, (_, index) => `${eventText(after + index + 1)}\n`);
  response.write(`\n${lines.join('')}{"id":`, () => response.socket?.end());
});
const origin = await promise(listen(server));

// Compiled first, so that no TypeScript loader's memory is counted.
const folder = mkdtempSync(join(tmpdir(), 'feed-'));
const [program, probe, out] = ['main.mjs', 'probe.cjs', 'events.ndjson'].map((name) => join(folder, name));
const entryPoints = [fileURLToPath(new URL('main.ts', import.meta.url))];
buildSync({ entryPoints, bundle: true, platform: 'node', format: 'esm', outfile: program });
writeFileSync(probe, `process.on('message', () => { gc(); process.send(process.memoryUsage()); });`);
writeFileSync(out, '');

const feeds = FEEDS.map((name) => `${name}=${origin}`);
const child = spawn(process.execPath, ['--expose-gc', '--require', probe, program, '--out', out, ...feeds], {
  stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
});
const exited = once(child, 'exit');
const megabytes = (bytes: number) => `${(bytes / 1e6).toFixed(1)} MB`;

try {
  for (let stage = 1; stage <= STAGES; stage++) {
    published += perStage;
    const events = published * FEEDS.length;
    while (statSync(out).size < events * (lineOf('a', FIRST_ID).length + 1)) {
      if (child.exitCode !== null || child.signalCode !== null) throw new Error('The program has ended.');
      await pause(100);
    }
    child.send('measure');
    const usage: NodeJS.MemoryUsage = (await once(child, 'message'))[0];
    console.log(
      `${events} events, ${connections} connections: heap ${megabytes(usage.heapUsed)}, RSS ${megabytes(usage.rss)}`,
    );
  }
  child.kill();
  await exited;

  const last = new Map(FEEDS.map((feed) => [feed, FIRST_ID]));
  for await (const line of createInterface({ input: createReadStream(out), crlfDelay: Infinity })) {
    const next = [...last].find(([feed, id]) => line === lineOf(feed, id + 1));
    if (!next) throw new Error(`This line is out of place: ${line}`);
    last.set(next[0], next[1] + 1);
  }
  console.log('The output has each event once, in order.');
} finally {
  child.kill();
  server.close().closeAllConnections();
  rmSync(folder, { recursive: true });
}
