// An HTTP server that drains at shutdown.
//
// - A WebSocket works on through the grace, and is then cut. To end it sooner, close it from a `graceful` of your own.
// - The end of its connection is what cancels a handler, and this does not wait for the handler's cleanup. If that uses
//   the database, keep the handlers' Promises in a set, and wait for those in a finalizer around `serve`.
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { Server as TcpServer, type Socket } from 'node:net';
import { forEach, go, graceful, lazy, never, node, once, race, resolve, scoped, sleep, yieldNow } from 'lawful-future';

/** How long an idle connection stays open in a drain. A request that is already on its way would meet a reset. */
const LINGER_MS = 500;

function sayClose(answer: ServerResponse | undefined) {
  if (answer && !answer.headersSent) answer.setHeader('Connection', 'close');
}

/**
 * Serves until it is canceled. It then takes no more connections, answers with `Connection: close`, and gives the open
 * connections `grace` milliseconds before it cuts them. In a container, give `'0.0.0.0'` as the host.
 */
export const serve = (server: Server, port: number, grace: number, host = '127.0.0.1') =>
  scoped(function* (scope) {
    /** Each open connection, with its newest answer. The server's own list forgets one that has been upgraded. */
    const connections = new Map<Socket, ServerResponse | undefined>();

    function track(socket: Socket, answer?: ServerResponse) {
      if (!connections.has(socket)) socket.once('close', () => connections.delete(socket));
      connections.set(socket, answer);
    }

    function onRequest(request: IncomingMessage, answer: ServerResponse) {
      track(request.socket, answer);
      if (!server.listening) sayClose(answer);
    }

    const allAnswered = go(function* () {
      while ([...connections.values()].some((answer) => answer && !answer.writableFinished)) yield* sleep(50);
    });

    // Node takes a connection for idle once `end` has been called, though a slow client may still be reading.
    const closeIdle = go(function* () {
      yield* allAnswered;
      yield* sleep(LINGER_MS);
      yield* yieldNow; // After a stall, timers fire before what has arrived is read.
      yield* allAnswered;
      server.closeIdleConnections();
      for (const socket of connections.keys()) if (socket.bytesRead === 0) socket.destroy();
      yield* never;
    });

    // The HTTP server's own `close` would also close the idle connections, at once.
    const allClosed = node((done) => TcpServer.prototype.close.call(server, done));
    const cut = (socket: Socket) => node((done) => socket.once('close', () => done(null)).destroy());

    yield* scope.acquire(
      lazy(() => resolve(server.on('connection', track).prependListener('request', onRequest))),
      () => void server.off('connection', track).off('request', onRequest),
    );
    yield* scope.acquire(
      lazy(() => once('listening')(server.listen(port, host))),
      () => {
        server.close();
        return forEach(cut, { concurrency: Infinity })([...connections.keys()]);
      },
    );
    yield* graceful(grace)(function* (stopping) {
      yield* stopping;
      connections.forEach(sayClose);
      yield* race(closeIdle)(allClosed);
    });
  });
