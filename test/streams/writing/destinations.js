// Real destinations, each with its far end.
import { spawn } from 'node:child_process';
import { createWriteStream, existsSync, readFileSync } from 'node:fs';
import http from 'node:http';
import http2 from 'node:http2';
import { createRequire } from 'node:module';
import net from 'node:net';
import { join } from 'node:path';
import { compose, PassThrough, pipeline, Writable } from 'node:stream';
import { setImmediate as turn } from 'node:timers/promises';
import { createGunzip, createGzip, gunzipSync } from 'node:zlib';

const HOST = '127.0.0.1';
const requireLibrary = createRequire(new URL('../../docs/package.json', import.meta.url));
const ignore = () => {};

/** Unlike `events.once`, it adds no listener for 'error'. */
export const event = (emitter, name) => new Promise((resolve) => emitter.once(name, (...all) => resolve(all.at(-1))));

export async function until(holds) {
  while (!holds()) await turn();
}

/** The far end of a stream. `read` gives it the stream once there is one, and `seen` is what it has read in the end. */
function farEnd() {
  const chunks = [];
  let body, settle;
  const seen = new Promise((resolve) => (settle = (isClean) => resolve({ isClean, bytes: Buffer.concat(chunks) })));
  return {
    seen,
    arrived: () => until(() => chunks.length > 0),
    pause: () => body.pause(),
    resume: () => body.resume(),
    cut: () => settle(false),
    read(stream) {
      body = stream.on('data', (chunk) => chunks.push(chunk));
      stream.on('error', this.cut).on('close', () => settle(stream.readableEnded));
      // An HTTP/2 stream that has been reset may tell of its end first, and of the error in the same turn.
      stream.on('end', () => void turn().then(() => settle(true)));
      return this;
    },
  };
}

function onDisk(path, file, destination = file, decode = (bytes) => bytes) {
  const seen = event(file, 'close').then(() => {
    try {
      return { isClean: true, bytes: decode(readFileSync(path)) };
    } catch {
      return { isClean: false };
    }
  });
  return { destination, far: { seen, arrived: () => until(() => file.bytesWritten > 0) } };
}

const file = (path) => onDisk(path, createWriteStream(path));

function gzipFile(path) {
  const stream = createWriteStream(path);
  return onDisk(path, stream, compose(createGzip(), stream), gunzipSync);
}

/** For a destination that fails by itself, and so has nothing to show. */
const broken = (destination) => ({ destination, far: { seen: { isClean: false } } });

async function listen(server) {
  const sockets = [];
  server.on('connection', (socket) => sockets.push(socket));
  await event(server.listen(0, HOST), 'listening');
  const close = () => [server.close(), ...sockets.map((socket) => socket.destroy())];
  return { port: server.address().port, sockets, close };
}

/** It stays half open, so that it can still be reset after it has read the end. */
function tcpClient(port) {
  const client = net.connect({ port, host: HOST, allowHalfOpen: true });
  // Node 20 reads a reset as the end if it comes with the last bytes. An empty write asks the kernel which it was.
  return client.on('end', () => client.write(''));
}

async function socket() {
  const server = net.createServer();
  const { port, close } = await listen(server);
  const client = tcpClient(port);
  const [destination] = await Promise.all([event(server, 'connection'), event(client, 'connect')]);
  return { destination, far: farEnd().read(client), leave: () => client.resetAndDestroy(), close };
}

async function response({ handler = (keep) => keep, decode = (body) => body, ...options } = {}) {
  let keep;
  const kept = new Promise((resolve) => (keep = (_, destination) => resolve(destination)));
  const { port, close } = await listen(http.createServer(handler(keep)));
  const far = farEnd();
  const client = http.request({ port, host: HOST, agent: false, ...options }, (body) => far.read(decode(body)));
  client.on('error', far.cut).end();
  return { destination: await kept, far, leave: () => client.destroy(), close };
}

const gunzip = (body) => pipeline(body, createGunzip(), ignore);

const compressed = () =>
  response({
    headers: { 'accept-encoding': 'gzip' },
    handler: (keep) =>
      requireLibrary('express')()
        .use(requireLibrary('compression')())
        .use((request, answer) => keep(request, answer.type('text'))),
    decode: (body) => (body.headers['content-encoding'] === 'gzip' ? gunzip(body) : body),
  });

/** As a proxy may ask. The body has no length and no chunks, and ends where the connection does. */
async function oldResponse() {
  const server = http.createServer();
  const { port, close } = await listen(server);
  const client = tcpClient(port);
  client.write('GET / HTTP/1.0\r\n\r\n');
  const far = farEnd().read(client);
  far.seen = far.seen.then(({ isClean, bytes }) => {
    const headersEnd = bytes.indexOf('\r\n\r\n');
    return { isClean: isClean && headersEnd >= 0, bytes: bytes.subarray(headersEnd + 4) };
  });
  return { destination: await event(server, 'request'), far, leave: () => client.resetAndDestroy(), close };
}

async function request() {
  const server = http.createServer();
  const { port, sockets, close } = await listen(server);
  const destination = http.request({ port, host: HOST, method: 'POST', agent: false });
  destination.flushHeaders();
  const { req } = await event(server, 'request');
  return { destination, far: farEnd().read(req), leave: () => sockets[0].resetAndDestroy(), close };
}

async function http2Pair(name, headers) {
  const server = http2.createServer();
  const { port, close } = await listen(server);
  const session = http2.connect(`http://${HOST}:${port}`).on('error', ignore);
  const client = session.request(headers);
  const served = await new Promise((resolve) => server.once(name, (...all) => resolve(all)));
  return { client, served, close: () => [session.destroy(), close()] };
}

async function http2Response({ method = 'GET', decode = (body) => body } = {}) {
  const { client, served, close } = await http2Pair('request', { ':method': method });
  const leave = () => client.close(http2.constants.NGHTTP2_CANCEL);
  return { destination: served[1], far: farEnd().read(decode(client)), leave, close };
}

async function http2Stream() {
  const { client, served, close } = await http2Pair('stream', {});
  served[0].respond();
  const leave = () => client.close(http2.constants.NGHTTP2_CANCEL);
  return { destination: served[0], far: farEnd().read(client), leave, close };
}

async function http2Request() {
  const { client, served, close } = await http2Pair('stream', { ':method': 'POST' });
  const leave = () => served[0].destroy(new Error('The server has had enough.'));
  return { destination: client.resume(), far: farEnd().read(served[0]), leave, close };
}

function gzip() {
  const destination = createGzip();
  const body = gunzip(destination);
  return { destination, far: farEnd().read(body), leave: () => body.destroy() };
}

async function throughGzip(open) {
  const opened = await open({ decode: gunzip });
  return { ...opened, destination: compose(createGzip(), opened.destination) };
}

function web(adapt) {
  const body = new PassThrough();
  let controller;
  const stream = new WritableStream({
    start: (given) => void (controller = given),
    write: (chunk) => (body.write(chunk) ? undefined : Promise.race([event(body, 'drain'), event(body, 'close')])),
    close: () => void body.end(),
    abort: () => void body.destroy(),
  });
  const leave = () => [controller.error(new Error('The reader has left.')), body.destroy()];
  return { destination: adapt(stream), far: farEnd().read(body), leave };
}

async function childInput() {
  const child = spawn('cat');
  await event(child, 'spawn');
  const close = () => [child.kill(), child.stdout.destroy()];
  return { destination: child.stdin, far: farEnd().read(child.stdout), leave: () => child.kill(), close };
}

/** `open` gets a path that is free. Only a `peer` can stall and leave. One that is `broken` fails whatever is written. */
export const DESTINATIONS = {
  'a file': { kind: 'file', open: file },
  'compose, to a file': { kind: 'file', open: gzipFile },
  'a missing folder': { kind: 'broken', open: (path) => broken(createWriteStream(join(path, 'file'))) },
  'compose, to a missing folder': {
    kind: 'broken',
    open: (path) => broken(compose(createGzip(), createWriteStream(join(path, 'file')))),
  },
  ...(existsSync('/dev/full') && {
    'a full device': { kind: 'broken', open: () => broken(createWriteStream('/dev/full')) },
    'compose, to a full device': {
      kind: 'broken',
      open: () => broken(compose(createGzip(), createWriteStream('/dev/full'))),
    },
  }),
  'a socket': { kind: 'peer', open: socket },
  'an HTTP/1 response': { kind: 'peer', open: () => response() },
  'an HTTP/1.0 response': { kind: 'peer', open: oldResponse },
  'an HTTP/1 response to HEAD': { kind: 'bodiless', open: () => response({ method: 'HEAD' }) },
  'an HTTP/1 request': { kind: 'peer', open: request },
  'an HTTP/2 response': { kind: 'peer', open: () => http2Response() },
  'an HTTP/2 response to HEAD': { kind: 'bodiless', open: () => http2Response({ method: 'HEAD' }) },
  "an HTTP/2 server's stream": { kind: 'peer', open: http2Stream },
  'an HTTP/2 request': { kind: 'peer', open: http2Request },
  'a response behind compression': { kind: 'peer', open: compressed },
  'compose, to an HTTP/1 response': { kind: 'peer', open: () => throughGzip(response) },
  'compose, to an HTTP/2 response': { kind: 'peer', open: () => throughGzip(http2Response) },
  zlib: { kind: 'peer', open: gzip },
  'a web stream': { kind: 'peer', isWeb: true, open: () => web((stream) => stream) },
  'Writable.fromWeb': { kind: 'peer', open: () => web((stream) => Writable.fromWeb(stream)) },
  "a child's stdin": { kind: 'peer', open: childInput },
};
