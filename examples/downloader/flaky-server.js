// Something to download from: each file but the first fails in its own way before it is served whole.
import { createServer } from 'node:http';
import { node, routine, scoped, sleep, start } from 'lawful-future';
import { listen } from '../listen.js';

const LINES = 1000;
const CHUNKS = 10;

const FAULTS = {
  'steady.txt': [],
  'busy.txt': ['refuse', 'refuse'],
  'cut.txt': ['cut'],
  'stalled.txt': ['stall'],
  'unlucky.txt': ['refuse', 'cut'],
};

const send = routine(function* send(name, fault, response) {
  if (fault === 'refuse') return response.writeHead(503).end();
  const chunk = `${name}\n`.repeat(LINES);
  response.writeHead(200, { 'content-length': chunk.length * CHUNKS });
  for (let sent = 0; sent < CHUNKS; sent++) {
    if (sent === CHUNKS / 2 && fault === 'cut') return response.destroy();
    if (sent === CHUNKS / 2 && fault === 'stall') return;
    response.write(chunk);
    yield* sleep(80);
  }
  response.end();
});

/** Runs the server for as long as `use(urls)` runs. */
export const withFlakyServer = (use) =>
  scoped(function* (scope) {
    const faults = new Map(Object.entries(structuredClone(FAULTS)));
    const server = createServer((request, response) => {
      const name = request.url.slice(1);
      if (!faults.has(name)) return response.writeHead(404).end();
      response.on('close', start(send(name, faults.get(name).shift(), response)).cancel);
    });
    const close = () => node((done) => server.close(done).closeAllConnections());
    const origin = yield* scope.acquire(listen(server), close);
    return yield* use([...faults.keys()].map((name) => `${origin}/${name}`));
  });
