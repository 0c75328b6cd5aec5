// The client has a process to itself, as an 'error' that no one hears would end it.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { WebSocketServer } from 'ws';
import { loopback } from '../../examples/support.js';
import { startProgram } from './support.js';

const cleanups = [];
afterEach(() => cleanups.splice(0).forEach((cleanup) => cleanup()));

async function peerThat(act) {
  const server = createServer().listen(0, '127.0.0.1');
  cleanups.push(() => server.close());
  new WebSocketServer({ server }).on('connection', (peer, { socket }) => act(peer, socket));
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

/** Gives the messages and then the ending. The process exits by itself, so nothing is left open. */
async function linesFrom(origin, { connectMs = 120_000, through = '(messages) => messages' } = {}) {
  const { code, stdout, stderr } = await startProgram(`
    import { messagesFrom } from './websocket.mjs';
    const say = (line) => F.attempt(() => console.log(line));
    messagesFrom('${origin.replace('http', 'ws')}', ${connectMs})
      .pipe(${through}, F.forEach(say))
      .fork((reason) => console.log(reason.name, reason.message), () => console.log('end'));`).exited;
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return stdout.trimEnd().split('\n');
}

test('a server that never answers the handshake gives a TimeoutError', async () => {
  expect(await linesFrom(await loopback(() => {}), { connectMs: 50 })).toEqual([
    expect.stringMatching(/^TimeoutError/),
  ]);
});

test('a stop while it connects is the end', async () => {
  expect(await linesFrom(await loopback(() => {}), { through: 'F.takeUntil(F.sleep(50))' })).toEqual(['end']);
});

test.each([
  ['refuses the upgrade', (_, response) => response.writeHead(403).end(), /403/],
  ['resets in the handshake', ({ socket }) => socket.resetAndDestroy(), /ECONNRESET/],
])('a server that %s gives a rejection', async (_, listener, message) => {
  expect(await linesFrom(await loopback(listener))).toEqual([expect.stringMatching(message)]);
});

test.each([1000, undefined])(
  'it gives messages that come with the handshake, and ends at a close with %s',
  async (code) => {
    const origin = await peerThat((peer) => (peer.send('tea'), peer.send('cake'), peer.close(code)));
    expect(await linesFrom(origin)).toEqual(['tea', 'cake', 'end']);
  },
);

test.each([
  ['is dropped', (_, socket) => socket.destroy(), /1006/],
  ['closes for a restart', (peer) => peer.close(1012), /1012/],
])('a connection that %s gives its messages, and then a rejection', async (_, drop, message) => {
  const origin = await peerThat((peer, socket) => peer.send('tea', () => drop(peer, socket)));
  expect(await linesFrom(origin)).toEqual(['tea', expect.stringMatching(message)]);
});

test('a reader that has had enough closes the connection', async () => {
  const origin = await peerThat((peer) => (peer.send('tea'), peer.send('cake')));
  expect(await linesFrom(origin, { through: 'F.take(1)' })).toEqual(['tea', 'end']);
});
