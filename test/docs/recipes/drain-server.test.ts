import { once } from 'node:events';
import { Agent, createServer, get } from 'node:http';
import { setTimeout as pause } from 'node:timers/promises';
import { WebSocket, WebSocketServer } from 'ws';
import { promise, start } from '../../../dist/index.cjs';
import { serve } from '../../../examples/recipes/drain-server.js';
import { eventually, loopback } from '../../examples/support.js';
import { connectionsOf, LONG, range, rawClient, startProgram, UPGRADE } from './support.js';

const GET = 'GET / HTTP/1.1\r\nHost: shop\r\n\r\n';
/** More than the system's buffers hold. */
const LARGE = 32_000_000;

const servers = [];
afterEach(() => servers.splice(0).forEach((server) => server.close().closeAllConnections()));

async function serving(grace, listener) {
  const server = createServer({ keepAliveTimeout: LONG, headersTimeout: 0, requestTimeout: 0 }, listener);
  servers.push(server);
  const running = start(serve(server, 0, grace));
  await once(server, 'listening');
  const nextResponse = async () => (await once(server, 'request'))[1];
  /** Gives the state once the run has ended. */
  const stop = () => running.cancel().then(() => running.state.tag);
  return { server, running, stop, nextResponse, port: server.address().port };
}

test('a request that is under way finishes, with Connection: close, and no new connection is taken', async () => {
  const { server, stop, nextResponse, port } = await serving(LONG);
  const client = await rawClient(port, GET);
  const response = await nextResponse();
  const stopped = stop();
  expect(server.listening).toBe(false);
  response.end('tea');
  await client.received(/tea$/);
  await client.received(/^HTTP\/1.1 200[^]*Connection: close/);
  expect([await stopped, (await client.ending()).error]).toEqual(['Canceled', undefined]);
});

test('a request that outlasts the grace is cut, and its handler has heard of that when the run ends', async () => {
  const { stop, nextResponse, port } = await serving(0);
  const client = await rawClient(port, GET);
  const closed = jest.fn();
  (await nextResponse()).on('close', closed);
  expect([await stop(), closed.mock.calls.length]).toEqual(['Canceled', 1]);
  expect((await client.ending()).text).toBe('');
});

test('a port that is taken is a rejection, which leaves no listener on the server', async () => {
  const { port } = new URL(await loopback(() => {}));
  const server = createServer();
  const listeners = () => ['connection', 'request'].map((name) => server.listenerCount(name));
  const before = listeners();
  await expect(promise(serve(server, Number(port), LONG))).rejects.toMatchObject({ code: 'EADDRINUSE' });
  expect(listeners()).toEqual(before);
});

describe('a client that keeps its connection', () => {
  test('and keeps it busy gets Connection: close, and no reset', async () => {
    let answers = 0;
    const { stop, port } = await serving(LONG, (_, response) => {
      // Half of the connections are between two requests when the drain begins.
      if (++answers % 2) response.end();
      else setTimeout(() => response.end(), 2);
    });
    async function untilToldToClose() {
      const agent = new Agent({ keepAlive: true });
      for (let afterStop = 0; afterStop < 10; afterStop += stopped ? 1 : 0) {
        const [response] = await once(get({ host: '127.0.0.1', port, agent }), 'response');
        await once(response.resume(), 'end');
        if (response.headers.connection === 'close') return 'close';
      }
      agent.destroy();
      return 'still kept alive';
    }
    let stopped = undefined;
    const endings = Promise.all(range(8).map(() => untilToldToClose().catch(({ code }) => code)));
    await eventually(() => expect(answers).toBeGreaterThan(200));
    stopped = stop();
    expect(await endings).toEqual(Array(8).fill('close'));
    expect(await stopped).toBe('Canceled');
  });

  test('gets an answer to a request that was on its way when the drain began', async () => {
    const { stop, port } = await serving(LONG, (_, response) => response.end('tea'));
    const client = await rawClient(port, GET);
    await client.received(/tea$/);
    client.socket.write(GET);
    const stopped = stop();
    expect(await client.ending()).toEqual({ text: expect.stringMatching(/tea[^]*Connection: close[^]*tea$/) });
    await stopped;
  });

  test('may ask once more after a long answer that had promised to keep it', async () => {
    const { stop, nextResponse, port } = await serving(LONG);
    const client = await rawClient(port, GET);
    const first = await nextResponse();
    first.write('tea');
    const stopped = stop();
    await pause(1200);
    first.end(() => client.socket.write(GET));
    (await nextResponse()).end('cake');
    expect(await client.ending()).toEqual({ text: expect.stringMatching(/keep-alive[^]*Connection: close[^]*cake$/) });
    await stopped;
  });

  test.each([
    ['after an answer', GET],
    ['from the start', ''],
  ])('and is idle %s does not hold up the drain', async (_, text) => {
    const { server, stop, port } = await serving(LONG, (_, response) => response.end('tea'));
    const client = await rawClient(port, text);
    await (text ? client.received(/tea$/) : eventually(async () => expect(await connectionsOf(server)).toBe(1)));
    expect([await stop(), (await client.ending()).error]).toEqual(['Canceled', undefined]);
  });
});

describe('a client that does not read', () => {
  async function stalled(grace) {
    const { stop, nextResponse, port } = await serving(grace);
    const client = await rawClient(port, GET);
    (await nextResponse()).end(Buffer.alloc(LARGE));
    return { client, stopped: stop() };
  }

  test('gets all of its answer if it reads on within the grace', async () => {
    const { client, stopped } = await stalled(LONG);
    await pause(1200);
    expect((await client.ending()).text.length).toBeGreaterThan(LARGE);
    await stopped;
  });

  test('is cut after the grace', async () => {
    const { client, stopped } = await stalled(50);
    expect(await stopped).toBe('Canceled');
    expect((await client.ending()).text.length).toBeLessThan(LARGE);
  });
});

describe('a WebSocket', () => {
  async function upgraded(grace) {
    const served = await serving(grace);
    new WebSocketServer({ server: served.server }).on('connection', (peer) => peer.on('message', (m) => peer.send(m)));
    const client = new WebSocket(`ws://127.0.0.1:${served.port}`);
    await once(client, 'open');
    return { ...served, client };
  }

  test('works during the grace, and the drain ends when it closes', async () => {
    const { client, stop, running } = await upgraded(LONG);
    const stopped = stop();
    await pause(1200);
    client.send('tea');
    expect([String((await once(client, 'message'))[0]), running.state.tag]).toEqual(['tea', 'Pending']);
    client.close();
    expect(await stopped).toBe('Canceled');
  });

  test('is cut after the grace', async () => {
    const { server, client, stop } = await upgraded(50);
    const closed = once(client, 'close');
    await stop();
    const open = await connectionsOf(server);
    if (open > 0) client.terminate();
    expect([open, (await closed)[0]]).toEqual([0, 1006]);
  });
});

describe.each(['before', 'during'])('a client that resets %s the drain', (when) => {
  const STAGES = {
    'before it has sent anything': [''],
    'in the head': ['GET / HT'],
    'in the body': ['POST /wait HTTP/1.1\r\nHost: shop\r\nContent-Length: 9\r\n\r\ntea'],
    'before the answer': [GET.replace('/', '/wait')],
    'with requests in a pipeline': [GET.replace('/', '/wait').repeat(3)],
    'in the answer': [GET.replace('/', '/part'), /tea/],
    'after the answer': [GET, /tea/],
    'after an upgrade': [UPGRADE, /101/],
  };

  test('at any stage ends no process, and does not hold it up', async () => {
    const { child, printed, exited } = startProgram(`
      import { createServer } from 'node:http';
      import { WebSocketServer } from 'ws';
      import { serve } from './drain-server.mjs';
      const server = createServer(({ url }, response) => {
        if (url === '/') response.end('tea');
        if (url === '/part') response.write('tea');
      }).on('listening', () => console.log('port', server.address().port));
      new WebSocketServer({ server }).on('connection', (peer) => peer.on('error', () => {}));
      process.on('SIGTERM', () => setImmediate(() => console.log('draining')));
      runMain(serve(server, 0, ${LONG}));`);
    const [, port] = await printed(/port (\d+)\n/);
    const clients = [];
    // The server has accepted the earlier ones by the time that it answers the last.
    for (const [text, answer] of Object.values(STAGES)) {
      clients.push(await rawClient(port, text));
      if (answer) await clients.at(-1).received(answer);
    }
    const drain = () => (child.kill('SIGTERM'), printed(/draining/));
    if (when === 'during') await drain();
    await Promise.all(clients.map(({ socket, reset }) => socket.destroyed || reset()));
    if (when === 'before') {
      await (await rawClient(port, GET)).received(/tea/);
      await drain();
    }
    expect(await exited).toMatchObject({ code: 143, stderr: '' });
  });
});
