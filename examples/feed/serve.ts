// An HTTP server whose handlers are Futures.
import { createServer, type ServerResponse } from 'node:http';
import { chainCrash, chainRej, channel, forEach, lazy, resolve, routine, type Future, type Scope } from 'lawful-future';
import { listen } from '../listen.js';

export class HttpError extends Error {
  override readonly name = 'HttpError';

  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export type Handler = (url: URL, response: ServerResponse) => Future<unknown, unknown>;

function fail(response: ServerResponse, reason: unknown): void {
  if (response.destroyed) return console.log(`The client of ${response.req.url} left`);
  const { status, message } = reason instanceof HttpError ? reason : new HttpError(500, 'Internal Server Error');
  if (status >= 500) console.error(reason);
  // Once the status has gone out, only a cut connection tells the client that the body is not whole.
  if (response.headersSent) response.destroy();
  else response.writeHead(status, { 'content-type': 'text/plain' }).end(`${message}\n`);
}

/** Resolves with the URL. The end of the scope cancels the handlers, and then closes the server. */
export const serve = routine(function* serve(scope: Scope, port: number, handler: Handler) {
  // Nothing waits in it, as every request gets a job at once.
  const responses = channel<ServerResponse>(Infinity);
  const server = createServer((_, response) => responses.offer(response));
  const origin = yield* scope.acquire(listen(server, port), () => server.close().closeAllConnections());

  function handle(response: ServerResponse) {
    function answerFailure(reason: unknown) {
      fail(response, reason);
      return resolve(undefined);
    }
    return lazy(() => handler(new URL(origin + response.req.url), response)).pipe(
      chainRej(answerFailure),
      chainCrash(answerFailure),
    );
  }

  yield* scope.spawn(forEach(handle, { concurrency: Infinity })(responses));
  return origin;
});
