// A TCP server that runs a job for each connection. This one sends back what it reads:
//
//   const echo = (socket: Socket) =>
//     source(() => socket.iterator({ destroyOnReturn: false })).pipe(writeTo(() => socket));
//   runMain(serveConnections(createServer({ allowHalfOpen: true }), 7000, echo));
//
// It uses `forEach`, which cancels all its jobs at once. With `scope.spawn` for each connection, the scope would wait for
// each one's cleanup in turn.
import type { Server, Socket } from 'node:net';
import { finished } from 'node:stream/promises';
import { attemptP, chainCrash, chainRej, ensure, forEach, lazy, on, once, race, reject, resolve } from 'lawful-future';
import { type Future, scoped } from 'lawful-future';

export interface Options {
  /** In a container, give `'0.0.0.0'`. */
  readonly host?: string;
  /** How many jobs run at once. The other connections wait, as many as `server.maxConnections` lets in. */
  readonly concurrency?: number;
  /** Gets each failure of a job or of its connection. */
  readonly report?: (failure: unknown) => void;
}

/** Ends the connection, and waits until what has been written to it has left. */
const flush = (socket: Socket) =>
  attemptP(async () => {
    if (!socket.destroyed) await finished(socket.end(), { readable: false });
  });

/**
 * Serves until it is canceled, and then cancels the jobs and closes every connection. A connection closes when its job
 * ends, and a client's reset cancels its job. No failure of one job ends another.
 */
export const serveConnections = (
  server: Server,
  port: number,
  job: (socket: Socket) => Future<unknown, unknown>,
  { host = '127.0.0.1', concurrency = Infinity, report = console.error }: Options = {},
) =>
  scoped(function* (scope) {
    const sockets = new Set<Socket>();

    function track(socket: Socket) {
      sockets.add(socket);
      socket.once('close', () => sockets.delete(socket));
      // An 'error' with no listener ends the process, and a client may reset before its job has started.
      socket.on('error', () => {});
    }

    function run(socket: Socket) {
      const work = lazy(() => job(socket)).chain(() => flush(socket));
      const broken = socket.errored ? reject(socket.errored) : once('error')(socket).chain(reject);
      return race(work)(broken).pipe(
        ensure(() => void socket.destroy()),
        chainRej((reason) => resolve(report(reason))),
        chainCrash((error) => resolve(report(error))),
      );
    }

    yield* scope.acquire(
      lazy(() => resolve(server.on('connection', track))),
      () => void server.off('connection', track),
    );
    yield* scope.acquire(
      lazy(() => once('listening')(server.listen(port, host))),
      () => {
        server.close();
        for (const socket of sockets) socket.destroy();
      },
    );
    yield* forEach(run, { concurrency })(on<Socket>('connection', { capacity: Infinity })(server));
  });
