// Two made-up feeds. Now and then, one drops its connection and the other goes silent.
import { createServer, type ServerResponse } from 'node:http';
import { routine, type Scope } from 'lawful-future';
import { listen } from '../listen.js';

function send(response: ServerResponse, after: number, fail: () => void) {
  const last = after + 20 + Math.floor(Math.random() * 40);
  let id = after;
  const timer = setInterval(() => {
    response.write(`${JSON.stringify({ id: ++id, cups: 1 + (id % 4) })}\n`);
    if (id < last) return;
    clearInterval(timer);
    fail();
  }, 50);
  response.once('close', () => clearInterval(timer));
}

/** Serves until the scope ends, and resolves with each feed's URL by its name. */
export const serveSample = routine(function* serveSample(scope: Scope) {
  const server = createServer(({ url = '' }, response) => {
    const after = Number(/after=(\d+)/.exec(url)?.[1] ?? 0);
    send(response, after, () => url.startsWith('/orders') && response.destroy());
  });
  const origin = yield* scope.acquire(listen(server), () => server.close().closeAllConnections());
  return new Map(['orders', 'refunds'].map((name) => [name, new URL(name, origin)]));
});
