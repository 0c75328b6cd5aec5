import { createServer } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import type { Hono } from 'hono';
import { attempt, attemptP, chainRej, go, lazy, node, once, routine, timeout, type Scope } from 'lawful-future';
import { log } from './log.js';

/** Serves until the scope ends. It then takes no more requests, and gives those under way `grace` ms to finish. */
export const serve = routine(function* serve(scope: Scope, app: Pick<Hono, 'fetch'>, port: number, grace: number) {
  const listener = getRequestListener(async (request) => {
    const response = await app.fetch(request);
    // A connection that was kept alive would hold up the drain.
    if (!server.listening) response.headers.set('connection', 'close');
    return response;
  });
  const running = new Set<Promise<void>>();
  const server = createServer((request, response) => {
    const handled = listener(request, response).finally(() => running.delete(handled));
    running.add(handled);
  });

  const drain = go(function* () {
    log('Draining');
    yield* node((done) => server.close(done)).pipe(
      timeout(grace),
      chainRej(() => attempt(() => server.closeAllConnections())),
    );
    // A handler whose client has gone may still be cleaning up.
    yield* attemptP(() => Promise.all(running));
    log('Server closed');
  });

  const listening = lazy(() => once('listening')(server.listen(port, '127.0.0.1')));
  yield* scope.acquire(
    listening.mapRej((error) => `Cannot listen on port ${port}. Set PORT for another. ${String(error)}`),
    () => drain,
  );
  const address = server.address();
  log('Listening', { url: `http://127.0.0.1:${typeof address === 'object' ? address?.port : port}` });
});
