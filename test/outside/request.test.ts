import { getEventListeners, once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { promise, request, start, swap } from '../../src/index.js';
import { BUG, throwing } from '../support/probes.js';

const getText = request((response) => response.text());
let server;
let url;

beforeEach(async () => {
  server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  url = `http://127.0.0.1:${server.address().port}/`;
});

afterEach(async () => {
  server.closeAllConnections();
  await new Promise((closed) => server.close(closed));
});

/** Waits for the next request. `dropped` tells whether its connection closed before the response had ended. */
async function incoming() {
  const [message, response] = await once(server, 'request');
  return { message, response, dropped: once(response, 'close').then(() => !response.writableEnded) };
}

/** Starts a request, and waits until the client is reading a body that does not end. */
async function midBody(call) {
  let reading;
  const isReading = new Promise((resolve) => (reading = resolve));
  const job = start(call(request((response) => (reading(), response.text()))));
  const { response, dropped } = await incoming();
  response.write('half');
  await isReading;
  return { job, response, dropped };
}

test('fetches with the given init, and resolves with what read gives, whatever the status', async () => {
  const read = async (response) => [response.status, await response.text()];
  const result = promise(request(read)(new URL(url), { method: 'POST', body: '{"cups":2}' }));
  const { message, response } = await incoming();
  response.writeHead(418).end(`${message.method} ${(await json(message)).cups}`);
  expect(await result).toEqual([418, 'POST 2']);
});

test('fetches once for each run, and not before', async () => {
  let count = 0;
  server.on('request', (_, response) => response.end(String(++count)));
  const future = getText(url);
  expect([await promise(getText(url)), await promise(future), await promise(future)]).toEqual(['1', '2', '3']);
});

test('leaves the body readable when read returns the response', async () => {
  const result = promise(request((response) => response)(url));
  const { response } = await incoming();
  response.write('first ');
  const head = await result;
  response.end('second');
  expect(await head.text()).toBe('first second');
});

test('a cancel before the head closes the connection', async () => {
  const job = start(getText(url));
  const { dropped } = await incoming();
  await job.cancel();
  expect([job.state.tag, await dropped]).toEqual(['Canceled', true]);
});

test('a cancel in the middle of the body closes the connection', async () => {
  const { job, dropped } = await midBody((get) => get(url));
  await job.cancel();
  expect([job.state.tag, await dropped]).toEqual(['Canceled', true]);
});

test('a connection that breaks in the middle of the body is a rejection', async () => {
  const { job, response } = await midBody((get) => get(url));
  response.destroy();
  expect((await promise(swap(job.result))).name).toBe('TypeError');
});

test.each([
  ['init', (signal) => (get) => get(url, { signal })],
  [
    'a Request',
    (signal, input = new Request(url, { signal })) =>
      (get) =>
        get(input),
  ],
])('an abort of the signal of %s rejects with its reason, and closes the connection', async (_, call) => {
  const stop = new AbortController();
  const { job, dropped } = await midBody(call(stop.signal));
  stop.abort(BUG);
  expect([await promise(swap(job.result)), await dropped]).toEqual([BUG, true]);
});

test('a signal that is already aborted rejects', async () => {
  expect(await promise(swap(getText(url, { signal: AbortSignal.abort(BUG) })))).toBe(BUG);
});

test('leaves no listener on the signal', async () => {
  const { signal } = new AbortController();
  server.on('request', (_, response) => response.end());
  await promise(getText(url, { signal }));
  expect(getEventListeners(signal, 'abort')).toEqual([]);
});

test.each([
  ['rejects', () => Promise.reject(BUG), 'Rejected'],
  ['throws', throwing(BUG), 'Crashed'],
])('a read that %s closes the connection', async (_, read, tag) => {
  const job = start(request(read)(url));
  const { response, dropped } = await incoming();
  response.write('half');
  expect([await dropped, job.state.tag]).toEqual([true, tag]);
});
