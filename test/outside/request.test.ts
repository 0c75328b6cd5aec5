import '../support/finalization.js';
import { getEventListeners, once } from 'node:events';
import { createServer } from 'node:http';
import { json, text } from 'node:stream/consumers';
import { JSDOM } from 'jsdom';
import { all, promise, request, retry, start, swap, timeout } from '../../src/index.js';
import { BUG, collectGarbage, range, throwing } from '../support/probes.js';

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

describe('sends what fetch sends', () => {
  const post = (more) => new Request(url, { method: 'POST', body: 'tea', headers: { cups: '2' }, ...more });
  const referred = () => post({ referrer: `${url}menu?page=2`, referrerPolicy: 'origin' });
  class Settings {
    #method = 'PUT';
    get method() {
      return this.#method;
    }
    get body() {
      return 'tea';
    }
  }

  beforeEach(() => {
    server.on('request', async (message, response) => {
      const { method, url, headers } = message;
      response.end(JSON.stringify({ method, url, headers, body: await text(message) }));
    });
  });

  test.each([
    ['a null init', () => [url, null]],
    ['a null signal', () => [url, { signal: null }]],
    ['a null signal beside an aborted Request', () => [post({ signal: AbortSignal.abort() }), { signal: null }]],
    ['an init with inherited getters', () => [url, new Settings()]],
    ['an init with inherited fields', () => [url, Object.create({ method: 'DELETE', headers: { cups: '2' } })]],
    ['a Request as init', () => [`${url}other`, post()]],
    ['an input with toString', () => [{ toString: () => `${url}text` }]],
    ['an input with toPrimitive', () => [{ [Symbol.toPrimitive]: () => `${url}primitive` }]],
    ['a Request with a body', () => [post()]],
    ['a Request with a stream', () => [post({ body: new Blob(['tea']).stream(), duplex: 'half' })]],
    ['a Request whose body is replaced', () => [post(), { body: 'coffee' }]],
    ['a Request with a referrer', () => [referred()]],
    ['a Request with a referrer, and an init with no member', () => [referred(), { method: undefined, other: 1 }]],
    ['a Request with a referrer, and an init that resets it', () => [referred(), { method: 'PUT' }]],
  ])('for %s, in each run', async (_, make) => {
    const expected = await (await fetch(...make())).json();
    const future = request((response) => response.json())(...make());
    expect([await promise(future), ...(await promise(all([future, future])))]).toEqual([expected, expected, expected]);
  });

  test.each([
    ['init', (dispatcher) => getText(url, Object.create({ dispatcher }))],
    ['a Request with a body', (dispatcher) => getText(post({ dispatcher }))],
  ])('through the dispatcher of %s', async (_, make) => {
    expect((await promise(swap(make({ dispatch: throwing(BUG) })))).cause).toBe(BUG);
  });

  test('and passes on options that only a wrapper of fetch knows', async () => {
    const spy = jest.spyOn(globalThis, 'fetch');
    await promise(getText(url, { next: { revalidate: 5 } }));
    expect(spy.mock.calls).toEqual([[url, { next: { revalidate: 5 }, signal: expect.any(AbortSignal) }]]);
    spy.mockRestore();
  });

  test('and rejects as fetch does for a Request that is used up, or an address that is none', async () => {
    const used = post();
    await used.text();
    for (const input of [used, 'no address']) {
      const expected = await fetch(input).catch((error) => error);
      expect((await promise(swap(getText(input)))).message).toBe(expected.message);
    }
  });

  test('under array.map', async () => {
    expect(await promise(all([url, url].map(request((response) => response.status))))).toEqual([200, 200]);
  });
});

test('each try of a retry sends the body of a Request, and the last reason is the real one', async () => {
  const bodies = [];
  server.on('request', async (message, response) => (bodies.push(await text(message)), response.writeHead(503).end()));
  const sent = request((response) => Promise.reject(response.status))(new Request(url, { method: 'PUT', body: 'tea' }));
  expect([await promise(swap(retry({ times: 2 })(sent))), bodies]).toEqual([503, ['tea', 'tea', 'tea']]);
});

test.each([
  ['the Response', (response) => response, (reason) => reason],
  ['an Error that it caused', (cause) => new Error('refused', { cause }), (reason) => reason.cause],
  ['a record of its body', ({ body }) => ({ body }), (reason) => new Response(reason.body)],
])('the body stays readable when read rejects with %s', async (_, wrap, unwrap) => {
  const result = promise(swap(request((response) => Promise.reject(wrap(response)))(url)));
  const { response } = await incoming();
  response.writeHead(422).write('first ');
  const reason = await result;
  response.end('second');
  expect(await unwrap(reason).text()).toBe('first second');
});

test("the signal that fetch gets aborts with an AbortError, whose cause is the cancel's reason or the timeout", async () => {
  const spy = jest.spyOn(globalThis, 'fetch');
  await start(getText(url)).cancel('left');
  const late = await promise(swap(timeout(1)(getText(url))));
  const reasons = spy.mock.calls.map(([, { signal }]) => [signal.reason.name, signal.reason.cause]);
  spy.mockRestore();
  expect(reasons).toEqual([
    ['AbortError', 'left'],
    ['AbortError', late],
  ]);
});

describe('a body that is read after the run', () => {
  const getReader = request((response) => response.body.getReader());

  test.each([
    ['init', (signal) => getReader(url, { signal })],
    ['a Request that no one else holds', (signal) => getReader(new Request(url, { signal }))],
    [
      'a rejection with the Response',
      (signal) => swap(request((head) => Promise.reject(head))(url, { signal })).map((head) => head.body.getReader()),
    ],
  ])('is stopped by the signal of %s', async (_, make) => {
    const stop = new AbortController();
    const result = promise(make(stop.signal));
    const { response, dropped } = await incoming();
    response.flushHeaders();
    const reading = (await result).read().catch((error) => error);
    await collectGarbage(2);
    stop.abort(BUG);
    expect([await reading, await dropped]).toEqual([BUG, true]);
  });

  test('is stopped by an AbortSignal.timeout that no one else holds', async () => {
    server.on('request', (_, response) => response.flushHeaders());
    // On a slow machine the time may be up before the head has come, which rejects in the same way.
    const failure = promise(getReader(url, { signal: AbortSignal.timeout(400) }))
      .then(async (reader) => (await collectGarbage(2), reader.read()))
      .catch((error) => error);
    expect((await failure).name).toBe('TimeoutError');
  });

  test('shares one listener on a long-lived signal, which goes when the bodies do', async () => {
    const { signal } = new AbortController();
    server.on('request', (_, response) => response.end('tea'));
    const listeners = () => getEventListeners(signal, 'abort').length;
    const readAll = async () => {
      const responses = await promise(all(range(20).map(() => request((head) => head)(url, { signal }))));
      expect(listeners()).toBe(1);
      await Promise.all(responses.map((response) => response.text()));
    };
    await readAll();
    server.closeAllConnections();
    await collectGarbage(50, () => listeners() === 0);
    expect(listeners()).toBe(0);
  });
});

describe("with jsdom's AbortController beside Node's fetch, as under Vitest 3", () => {
  const native = { AbortController, Request, fetch };
  const { window } = new JSDOM();

  // Node 20 takes anything that looks like a signal. Later versions refuse as this does.
  function expectNative({ signal } = {}) {
    if (signal instanceof window.AbortSignal) throw new TypeError('Expected signal to be an instance of AbortSignal.');
  }

  beforeEach(() => {
    globalThis.AbortController = window.AbortController;
    globalThis.fetch = async (input, init) => (expectNative(init), native.fetch(input, init));
    globalThis.Request = class extends native.Request {
      constructor(input, init) {
        expectNative(init);
        super(input, init);
      }
    };
  });
  afterEach(() => void Object.assign(globalThis, native));

  test('a request is answered', async () => {
    const result = promise(getText(url));
    (await incoming()).response.end('tea');
    expect(await result).toBe('tea');
  });

  test('a Request is sent with no referrer given, on which that fetch hangs', async () => {
    const sent = jest.spyOn(globalThis, 'fetch');
    const result = promise(getText(new Request(url)));
    (await incoming()).response.end('tea');
    expect([await result, sent.mock.calls[0][1].referrer]).toEqual(['tea', undefined]);
  });

  test("an abort of jsdom's signal closes the connection", async () => {
    const stop = new AbortController();
    const { job, dropped } = await midBody((get) => get(url, { signal: stop.signal }));
    stop.abort('left');
    expect([await dropped, await promise(swap(job.result))]).toEqual([true, 'left']);
  });
});
