// Serves HTTP with a handler that returns a Future of `{ body, type?, status? }`.
import { createServer } from 'node:http';
import { all, attempt, attemptP, bracket, chainRej, go, lazy, never, node, reject, resolve } from 'lawful-future';
import { start, tap, timeout } from 'lawful-future';
import { listen } from '../listen.js';

/** A handler rejects with this to answer with an error status. Any other failure is logged, and answers 500. */
export class HttpError extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

const toReply = (reason) =>
  reason instanceof HttpError ? resolve({ status: reason.status, body: `${reason.message}\n` }) : reject(reason);

/** Runs until it is canceled. It then takes no more requests, and gives those under way `grace` ms to finish. */
export const serve = (handler, { port, grace = 5000 }) =>
  lazy(() => {
    const running = new Set();

    const server = createServer((request, response) => {
      const send = ({ status = 200, type = 'text/plain', body }) => {
        response.statusCode = status;
        response.setHeader('content-type', `${type}; charset=utf-8`);
        // A connection that was kept alive would hold up the drain.
        if (!server.listening) response.setHeader('connection', 'close');
        response.end(body);
      };
      const reply = lazy(() => handler(request)).chainRej(toReply);
      const work = start(reply.pipe(tap(send)));
      running.add(work);
      response.on('close', work.cancel);
      work.subscribe((state) => {
        if (state.tag !== 'Pending') running.delete(work);
        if (state.tag === 'Crashed' || state.tag === 'Rejected') {
          console.error(state.tag === 'Crashed' ? state.exception : state.reason);
          send({ status: 500, body: 'Internal Server Error\n' });
        }
      });
    });

    const drain = go(function* () {
      console.log('Draining');
      const cutOff = attempt(() => server.closeAllConnections());
      yield* node((done) => server.close(done)).pipe(
        timeout(grace),
        chainRej(() => cutOff),
      );
      // A handler whose client has gone may still be cleaning up.
      yield* all([...running].map((work) => attemptP(() => work.cancel())));
      console.log('Stopped');
    });

    const open = listen(server, port).mapRej((error) => `Cannot listen: ${error.message}`);
    return bracket(open)(() => drain)((url) => {
      console.log(`Listening on ${url}`);
      return never;
    });
  });
