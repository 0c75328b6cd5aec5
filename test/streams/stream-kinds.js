// Real sources for stream-matrix.js. Each gives one item or more, and most then stall.
//   open(signal)  makes the items, or a Promise of them
//   afterRun()    what its owner does once the run has ended, if anything
//   isClosed()    whether all that they held is closed and unlocked
//   failLate()    makes them fail, as far as they still can
import { once } from 'node:events';
import { createReadStream, writeFileSync } from 'node:fs';
import { open as openHandle } from 'node:fs/promises';
import http from 'node:http';
import net from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { PassThrough, Readable } from 'node:stream';

const LATE = new Error('late');
const ignore = () => {};

async function listening(server, defer) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  defer(() => server.close().closeAllConnections?.());
  return { host: '127.0.0.1', port: server.address().port };
}

/** A file of many lines. It never stalls, so a run can only end while a read is under way. */
function file({ folder }) {
  const path = join(folder, 'lines.txt');
  writeFileSync(path, 'tea\n'.repeat(100_000));
  let stream;
  return {
    path,
    open: (signal) => (stream = createReadStream(path, { signal, highWaterMark: 16_384 })),
    isClosed: () => stream.closed && stream.fd === null,
    failLate: () => stream.destroy(LATE),
  };
}

function fileHandleLines(world) {
  const { path } = file(world);
  let handle;
  return {
    open: async () => (handle = await openHandle(path)).readLines(),
    isClosed: () => handle.fd === -1,
    failLate: ignore,
  };
}

function passThrough() {
  const stream = new PassThrough();
  stream.write('tea\n');
  return { open: () => stream, isClosed: () => stream.closed, failLate: () => stream.emit('error', LATE) };
}

async function socket({ defer }) {
  let peer, client;
  const server = net.createServer((accepted) => (peer = accepted).on('error', ignore).resume().write('tea\n'));
  const address = await listening(server, defer);
  return {
    open: (signal) => (client = net.connect({ ...address, signal })),
    isClosed: () => client.closed && peer.closed,
    canAnswer: () => client.writable,
    reset: () => client.destroy(LATE),
    failLate: () => client.emit('error', LATE),
  };
}

/** It counts as closed only once the client has got the handler's 408. */
async function requestBody({ defer }) {
  const server = http.createServer();
  const client = http.request({ ...(await listening(server, defer)), method: 'POST', agent: false });
  let status;
  client.on('error', ignore).on('response', ({ statusCode }) => (status = statusCode));
  client.write('tea\n');
  const [request, response] = await once(server, 'request');
  return {
    open: () => request,
    afterRun: () => response.writeHead(408).end(),
    isClosed: () => request.destroyed && status === 408,
    failLate: () => client.destroy(),
  };
}

async function stallingServer(defer) {
  let served;
  const server = http.createServer((_, response) => (served = response).write('tea\n'));
  const { host, port } = await listening(server, defer);
  return { url: `http://${host}:${port}/`, isClosed: () => served.closed, failLate: () => served.destroy() };
}

async function httpResponse({ defer }) {
  const server = await stallingServer(defer);
  return { ...server, open: async (signal) => (await once(http.get(server.url, { signal }), 'response'))[0] };
}

async function fetchResponse({ defer }) {
  const server = await stallingServer(defer);
  let body;
  return {
    open: async (signal) => (body = (await fetch(server.url, { signal })).body),
    isClosed: () => server.isClosed() && !body.locked,
    failLate: server.failLate,
  };
}

/** Node 20's fetch handles an abort differently once the last byte has come. */
async function wholeFetchResponse({ defer }) {
  const server = http.createServer((_, response) => response.end('tea\n'));
  const { host, port } = await listening(server, defer);
  let body;
  return {
    open: async (signal) => (body = (await fetch(`http://${host}:${port}/`, { signal })).body),
    isClosed: () => !body.locked,
    failLate: () => server.closeAllConnections(),
  };
}

function webStream() {
  let controller;
  let cancels = 0;
  const stream = new ReadableStream({
    start: (given) => (controller = given).enqueue('tea\n'),
    cancel: () => void cancels++,
  });
  return {
    open: () => stream,
    isClosed: () => cancels === 1 && !stream.locked,
    failLate: () => controller.error(LATE),
  };
}

/** While it is idle it takes no `return`, so it ends only when it fails. */
function generator() {
  let fail = ignore;
  let isFinished = false;
  async function* items() {
    try {
      yield 'tea\n';
      await new Promise((_, reject) => (fail = reject));
    } finally {
      isFinished = true;
    }
  }
  return { cannotBeTold: true, open: items, afterRun: () => fail(LATE), isClosed: () => isFinished, failLate: ignore };
}

/** The same source, seen through `wrap`. */
const through = (make, wrap) => async (world) => {
  const kind = await make(world);
  const open = (signal) => {
    const opened = kind.open(signal);
    return opened instanceof Promise ? opened.then((items) => wrap(items, signal)) : wrap(opened, signal);
  };
  return { ...kind, open };
};

const lines = (input) => createInterface({ input });

export const KINDS = {
  'a file': file,
  'a PassThrough': passThrough,
  'a socket': socket,
  "a server's request body": requestBody,
  'a node:http response': httpResponse,
  'a fetch response': fetchResponse,
  'a fetch response that has all come': wholeFetchResponse,
  'a decoded fetch response': through(fetchResponse, (body) => body.pipeThrough(new TextDecoderStream())),
  'a web stream': webStream,
  'a socket as a web stream': through(socket, (stream) => Readable.toWeb(stream)),
  'readline over a file': through(file, lines),
  'readline with a signal of its own': through(file, (input, signal) => createInterface({ input, signal })),
  'readline over a socket': async (world) => ({ ...(await through(socket, lines)(world)), staysOpenIfBare: true }),
  'readline over a request body': through(requestBody, lines),
  "a FileHandle's lines": fileHandleLines,
  'an async generator': generator,
};
