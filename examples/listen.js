import { lazy, once } from 'lawful-future';

/** Opens a `node:http` server to this machine only, and resolves with its URL. Port 0 is any free port. */
export const listen = (server, port = 0) =>
  lazy(() => once('listening')(server.listen(port, '127.0.0.1'))).map(
    () => `http://127.0.0.1:${server.address().port}`,
  );
