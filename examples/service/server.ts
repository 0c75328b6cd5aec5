import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import type { Hono } from 'hono';
import { attemptP, channel, ensure, forEach, graceful, lazy, node, once, scoped, uncancelable } from 'lawful-future';
import { logFailures } from './failures.js';
import { log } from './log.js';

type Exchange = [IncomingMessage, ServerResponse];

/** Serves until it is canceled. It then takes no more requests, and gives those under way `grace` ms to finish. */
export const serve = (app: Pick<Hono, 'fetch'>, port: number, grace: number) =>
  scoped(function* (scope) {
    const requests = channel<Exchange>(Infinity);
    const server = createServer((request, response) => requests.offer([request, response]));
    const listener = getRequestListener(async (request) => {
      const response = await app.fetch(request);
      // A connection that was kept alive would hold up the drain.
      if (!server.listening) response.headers.set('connection', 'close');
      return response;
    });

    // It is the end of its connection that cancels a handler. The scope then waits here for the handler's cleanup.
    const answer = (exchange: Exchange) => attemptP(() => listener(...exchange)).pipe(logFailures, uncancelable);
    yield* scope.spawn(forEach(answer, { concurrency: Infinity })(requests));

    const listening = lazy(() => once('listening')(server.listen(port, '127.0.0.1')));
    yield* scope.acquire(
      listening.mapRej((error) => `Cannot listen on port ${port}. Set PORT for another. ${String(error)}`),
      () => server.close().closeAllConnections(),
    );
    const address = server.address();
    log('Listening', { url: `http://127.0.0.1:${typeof address === 'object' ? address?.port : port}` });

    yield* graceful(grace)(function* (stopping) {
      yield* stopping;
      log('Draining');
      yield* node((done) => server.close(done));
    });
  }).pipe(ensure(() => log('Server closed')));
