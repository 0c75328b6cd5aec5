// Made-up orders, and a server for them that resets its first connection.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { attemptP, routine, type Scope } from 'lawful-future';
import { messageOf, Unreadable } from './errors.ts';

export function sampleLine(id: number): string {
  return (
    JSON.stringify({ id, drink: 'thé vert', cups: 1 + (id % 4), note: `Order ${id}, no sugar. `.repeat(5) }) + '\n'
  );
}

/** Resolves with the URL. The server lasts as long as the scope. */
export const serveSample = routine(function* serveSample(scope: Scope) {
  const body = Buffer.from(Array.from({ length: 20_000 }, (_, index) => sampleLine(index + 1)).join(''));
  let requests = 0;
  const server = createServer((_, response) => {
    response.writeHead(200, { 'content-length': body.length, connection: 'close' });
    if (++requests > 1) response.end(body);
    else response.write(body.subarray(0, body.length / 2), () => response.socket?.resetAndDestroy());
  });
  yield* scope.acquire(
    attemptP(() => once(server.listen(0, '127.0.0.1'), 'listening')).mapRej(
      (cause) => new Unreadable(`Cannot serve the sample: ${messageOf(cause)}`, { cause }),
    ),
    () => void server.close().closeAllConnections(),
  );
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/orders.ndjson`;
});
