// On real files, sockets, responses and web streams.
import { once } from 'node:events';
import { createWriteStream, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer as createHttpServer } from 'node:http';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough, Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setImmediate as turn } from 'node:timers/promises';
import * as F from '../../src/index.js';
import { BUG, counter, range, refused, throwing } from '../support/probes.js';
import { startScript } from '../support/process.js';

const { ensure, never, produce, promise, reject, start, swap, writeTo } = F;

const folder = mkdtempSync(join(tmpdir(), 'lawful-future-write-'));
afterAll(() => rmSync(folder, { recursive: true }));

const CHUNK = 'x'.repeat(65_536);
const endless = () => counter(Symbol.iterator, () => CHUNK);
const ended = (execution) =>
  new Promise((done) => execution.subscribe((state) => state.tag !== 'Pending' && done(state)));

/** Items that are idle after the first, and note their closing. */
function idle() {
  const items = produce((emit) =>
    emit('a').pipe(
      F.and(never),
      ensure(() => items.closes++),
    ),
  );
  return Object.assign(items, { closes: 0 });
}

/** Gives the server's side of the first connection, or of the first request, and the client's socket. */
async function connection(create, event, request) {
  const server = create().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const client = connect(server.address().port, '127.0.0.1').on('error', () => {});
  client.write(request);
  const destination = (await once(server, event)).at(-1);
  server.close();
  return { destination, client };
}

describe('a file', () => {
  test('has every item, and is closed, when the run resolves', async () => {
    const [path, lines] = [join(folder, 'lines.txt'), range(20_000).map((n) => `${n}\n`)];
    let file;
    await promise(writeTo(() => (file = createWriteStream(path)))(lines));
    expect([readFileSync(path, 'utf8') === lines.join(''), file.closed]).toEqual([true, true]);
  });

  test('that cannot be opened rejects, and closes idle items', async () => {
    const items = idle();
    const reason = await promise(swap(writeTo(() => createWriteStream(join(folder, 'no/such')))(items)));
    expect([reason.code, items.closes]).toEqual(['ENOENT', 1]);
  });

  test("is closed before the items' rejection goes on", async () => {
    const file = createWriteStream(join(folder, 'cut.txt'));
    const reason = await promise(swap(writeTo(() => file)(produce((emit) => emit('a').chain(() => reject('down'))))));
    expect([reason, file.closed]).toEqual(['down', true]);
  });

  test('with end false, is flushed and stays open with no listener left', async () => {
    const path = join(folder, 'log.txt');
    const file = createWriteStream(path);
    for (const text of ['ab', 'cd']) await promise(writeTo(() => file, { end: false })(text));
    expect([readFileSync(path, 'utf8'), file.writable, file.eventNames()]).toEqual(['abcd', true, []]);
    file.destroy();
  });

  test('rejects an item that it cannot take', async () => {
    const reason = await promise(swap(writeTo(() => createWriteStream(join(folder, 'numbers.txt')))([1])));
    expect(reason.code).toBe('ERR_INVALID_ARG_TYPE');
  });
});

describe.each([
  ['a socket', () => connection(createServer, 'connection', '')],
  ['an HTTP response', () => connection(createHttpServer, 'request', 'GET / HTTP/1.0\r\n\r\n')],
])('%s', (_, open) => {
  test('gets every item, and is ended', async () => {
    const { destination, client } = await open();
    const [received] = await Promise.all([
      client.toArray(),
      promise(writeTo(() => destination)(Array(99).fill(CHUNK))),
    ]);
    expect(Buffer.concat(received).toString().split('\r\n\r\n').at(-1)).toHaveLength(99 * CHUNK.length);
  });

  test('that is not read holds one chunk, and a cancel destroys it', async () => {
    const [{ destination, client }, items] = [await open(), endless()];
    const run = start(writeTo(() => destination)(items));
    for (let pulls = -1; pulls < items.pulls; await turn()) pulls = items.pulls;
    expect(destination.writableLength).toBeLessThan(2 * CHUNK.length);
    await run.cancel();
    expect([run.state.tag, items.closes, destination.destroyed]).toEqual(['Canceled', 1, true]);
    client.destroy();
  });

  test.each([
    ['busy', endless],
    ['idle', idle],
  ])('whose client leaves while the items are %s rejects, and closes them', async (_, make) => {
    const [{ destination, client }, items] = [await open(), make()];
    const run = start(writeTo(() => destination)(items));
    await once(client, 'data');
    client.resetAndDestroy();
    const { reason } = await ended(run);
    expect([reason.code, items.closes]).toEqual([expect.stringMatching(/PREMATURE_CLOSE|ECONNRESET|EPIPE/), 1]);
  });

  test('that has already closed rejects', async () => {
    const { destination, client } = await open();
    client.destroy();
    destination.resume?.();
    await once(destination, 'close');
    expect((await promise(swap(writeTo(() => destination)(idle())))).code).toBe('ERR_STREAM_PREMATURE_CLOSE');
  });
});

describe('a response that waits behind another on its connection', () => {
  async function pipelined(count) {
    const responses = [];
    const server = createHttpServer((_, response) => responses.push(response)).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const client = connect(server.address().port, '127.0.0.1').on('error', () => {});
    client.write('GET / HTTP/1.1\r\nHost: shop\r\n\r\n'.repeat(1 + count));
    while (responses.length <= count) await turn();
    server.close();
    const [first, ...waiting] = responses;
    return { client, first, waiting, leave: () => (client.resetAndDestroy(), once(first, 'close')) };
  }

  test.each([
    ['are busy', endless, true],
    ['are idle', idle, true],
    ['have ended', () => ['a'], true],
    ['have ended, with end false', () => ['a'], false],
  ])('rejects if its client leaves while the items %s', async (_, make, end) => {
    const { waiting, leave } = await pipelined(1);
    const run = start(writeTo(() => waiting[0], { end })(make()));
    await leave();
    await turn();
    expect(run.state.reason?.code).toBe('ERR_STREAM_PREMATURE_CLOSE');
  });

  test('rejects if its client has already left', async () => {
    const { waiting, leave } = await pipelined(1);
    await leave();
    const run = start(writeTo(() => waiting[0])(['a']));
    await turn();
    expect(run.state.reason?.code).toBe('ERR_STREAM_PREMATURE_CLOSE');
  });

  test('is sent in its turn, and many gather no listeners on the connection', async () => {
    const { client, first, waiting } = await pipelined(20);
    const { socket } = first;
    const before = socket.listenerCount('close');
    const runs = waiting.map((response, index) => promise(writeTo(() => response)([`<${index}>`])));
    expect(socket.listenerCount('close')).toBeLessThanOrEqual(before + 1);
    first.end();
    await Promise.all(runs);
    expect(socket.listenerCount('close')).toBeLessThan(before);
    const text = (await client.end().toArray()).join('');
    expect(text.match(/<\d+>/g)).toEqual(range(20).map((index) => `<${index}>`));
  });
});

/** Each makes a destination from a function that takes an item, and says whether it has been ended or destroyed. */
const KINDS = Object.entries({
  Node(write) {
    const stream = new Writable({
      objectMode: true,
      highWaterMark: 1,
      write: (item, _, done) => void (async () => write(item))().then(() => done(), done),
    });
    return { open: () => stream, fate: () => (stream.writableFinished ? 'ended' : stream.destroyed ? 'gone' : 'open') };
  },
  web(write) {
    let fate = 'open';
    const stream = new WritableStream({ write, close: () => void (fate = 'ended'), abort: () => void (fate = 'gone') });
    return { open: () => stream, fate: () => (stream.locked ? 'locked' : fate) };
  },
});

describe.each(KINDS)('a %s writable', (_, make) => {
  describe.each([true, false])('with end %p', (end) => {
    test('has taken every item when the run resolves', async () => {
      const written = [];
      const { open, fate } = make((item) => turn().then(() => written.push(item)));
      await promise(writeTo(open, { end })(range(5)));
      expect([written, fate()]).toEqual([range(5), end ? 'ended' : 'open']);
    });

    test('is destroyed by a cancel only if it is to be ended', async () => {
      const [{ open, fate }, items] = [make(() => {}), idle()];
      const run = start(writeTo(open, { end })(items));
      await turn();
      await run.cancel();
      expect([fate(), items.closes]).toEqual([end ? 'gone' : 'open', 1]);
    });

    test.each([
      ['an Error', BUG, BUG],
      ['a string', 'full', expect.objectContaining({ cause: 'full', message: expect.stringContaining('"full"') })],
    ])('rejects with an Error when its last write fails with %s', async (_, thrown, reason) => {
      expect(await promise(swap(writeTo(make(throwing(thrown)).open, { end })([1])))).toEqual(reason);
    });

    test('that has stalled stops the items, and does not hold up a cancel', async () => {
      const items = counter();
      const run = start(writeTo(make(() => new Promise(() => {})).open, { end })(items));
      await turn();
      await run.cancel();
      expect([items.pulls, items.closes]).toEqual([1, 1]);
    });
  });
});

describe('a Node writable', () => {
  const writable = (options) => new Writable({ write: (_chunk, _, done) => done(), ...options });

  test.each([
    ['autoDestroy is off', () => writable({ autoDestroy: false })],
    ['emitClose is off', () => writable({ emitClose: false })],
    ['its other side is unread', () => new PassThrough()],
  ])('that never tells of a close, as %s, does not hold up the run', async (_, open) => {
    const run = start(writeTo(open)(['a']));
    await turn();
    expect(run.state.tag).toBe('Resolved');
  });

  test('that is slow to close is waited for, and a failure to close is a rejection', async () => {
    const stream = writable({ destroy: (_, done) => void turn().then(() => done(BUG)) });
    expect(await promise(swap(writeTo(() => stream)(['a'])))).toBe(BUG);
  });

  test('that has already failed rejects with its own error', async () => {
    const stream = writable().destroy(BUG);
    await once(stream, 'error');
    expect(await promise(swap(writeTo(() => stream)(['a'])))).toBe(BUG);
  });

  test('that has already been ended rejects, though it is not closed', async () => {
    const stream = writable({ autoDestroy: false }).end();
    await once(stream, 'finish');
    expect(start(writeTo(() => stream, { end: false })([])).state.reason).toMatchObject({
      code: 'ERR_STREAM_PREMATURE_CLOSE',
      message: expect.stringContaining('closed before all was written'),
    });
  });

  test('that other code ends during the run rejects, and closes the items', async () => {
    const [stream, items] = [writable({ autoDestroy: false }), idle()];
    const run = start(writeTo(() => stream)(items));
    stream.end();
    await turn();
    expect([run.state.reason?.code, items.closes]).toEqual(['ERR_STREAM_PREMATURE_CLOSE', 1]);
  });

  test.each([
    ['a cancel has destroyed it', true, writable],
    ['a cancel has left a write under way', false, () => writable({ write() {} })],
    ['a write has failed', false, () => writable({ write: (_chunk, _, done) => done(BUG) })],
    ['it has closed early', false, () => writable().destroy()],
  ])('does not end the process with an error that comes after %s', async (_, end, open) => {
    const stream = open();
    const run = start(writeTo(() => stream, { end })(idle()));
    await turn();
    await run.cancel();
    expect(() => stream.emit('error', BUG)).not.toThrow();
  });

  test("that stays open has its errors heard by its owner alone, once a canceled run's writes have ended", async () => {
    let endWrite;
    const stream = writable({ write: (_chunk, _, done) => (endWrite = done) });
    await start(writeTo(() => stream, { end: false })(['a'])).cancel();
    endWrite();
    await turn();
    expect(stream.listenerCount('error')).toBe(0);
  });

  test('that stays open gathers no listeners from canceled runs', async () => {
    const stream = writable({ write() {} });
    for (let runs = 0; runs < 3; runs++) await start(writeTo(() => stream, { end: false })(['a'])).cancel();
    expect(stream.listenerCount('error')).toBe(1);
  });
});

describe('a web writable', () => {
  test('is given as many items as its queue has room for', async () => {
    const items = counter();
    const stream = new WritableStream({ write: () => new Promise(() => {}) }, { highWaterMark: 3 });
    const run = start(writeTo(() => stream)(items));
    await turn();
    await run.cancel();
    expect(items.pulls).toBe(3);
  });

  test('with a queue of no size still gets every item', async () => {
    const written = [];
    const stream = new WritableStream({ write: (item) => void written.push(item) }, { highWaterMark: 0 });
    await promise(writeTo(() => stream)(range(3)));
    expect(written).toEqual(range(3));
  });

  test('that fails to close rejects', async () => {
    expect(await promise(swap(writeTo(() => new WritableStream({ close: throwing(BUG) }))([1])))).toBe(BUG);
  });

  test('has finished its abort before a cancel is done', async () => {
    let isAborted = false;
    const stream = new WritableStream({ abort: () => turn().then(() => void (isAborted = true)) });
    const run = start(writeTo(() => stream)(idle()));
    await turn();
    await run.cancel();
    expect(isAborted).toBe(true);
  });
});

describe('a timeout comes after 5 more seconds at most', () => {
  beforeEach(() => jest.useFakeTimers({ doNotFake: ['nextTick', 'queueMicrotask'] }));
  afterEach(() => jest.useRealTimers());

  const stall = () => new Promise(() => {});

  test.each([
    ['a web writable whose close stalls', () => new WritableStream({ close: stall })],
    ['a web writable whose start stalls', () => new WritableStream({ start: stall })],
    ['Writable.fromWeb of one whose close stalls', () => Writable.fromWeb(new WritableStream({ close: stall }))],
    ['a Node writable that never opens', () => new Writable({ construct() {} })],
  ])('for %s', async (_, open) => {
    const run = start(writeTo(open)([]).pipe(F.timeout(100)));
    await jest.advanceTimersByTimeAsync(5100);
    expect(run.state).toEqual(F.Rejected(expect.any(F.TimeoutError)));
  });
});

test.each([
  ['a readable', () => Readable.from([]), /^writeTo .*a Node or web writable/],
  ['a Promise', async () => new Writable(), /^writeTo .*with scoped or bracket/s],
])('an open that gives %s is refused', (_, open, message) => {
  expect(start(writeTo(open)(['a'])).state).toEqual(refused(message));
});

test('an open that throws is a crash, and closes the items', () => {
  const items = counter();
  expect([start(writeTo(throwing(BUG))(items)).state, items.closes]).toEqual([F.Crashed(BUG), 1]);
});

test('a misspelt option is warned of in debug mode, and end is not', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  F.debugMode(true);
  for (const options of [{ end: false }, { ends: false }]) writeTo(() => new Writable(), options);
  F.debugMode(false);
  const warnings = warn.mock.calls.flat();
  warn.mockRestore();
  expect(warnings).toEqual([expect.stringContaining('writeTo has no option "ends". Its options are end.')]);
});

test('standard output stays open', async () => {
  const { stdout, stderr } = await startScript(`
    import { promise, writeTo } from 'lawful-future';
    await promise(writeTo(() => process.stdout)(['a', 'b']));
    console.log('c');
  `).exited;
  expect(stdout + stderr).toBe('abc\n');
});

describe("the host's streams take a Source", () => {
  test('Readable.from, whose failed pipeline closes it while it is idle', async () => {
    const items = idle();
    const stream = Readable.from(items);
    const failing = new Writable({ write: (_chunk, _, done) => done(BUG) });
    const closed = new Promise((done) => stream.on('close', done));
    await expect(pipeline(stream, failing)).rejects.toBe(BUG);
    await closed;
    expect(items.closes).toBe(1);
  });

  test('ReadableStream.from, whose cancel closes it while it is idle', async () => {
    const items = idle();
    const reader = ReadableStream.from(items).getReader();
    expect((await reader.read()).value).toBe('a');
    void reader.read();
    await turn();
    await reader.cancel();
    expect(items.closes).toBe(1);
  });
});

test('a cancel from inside open destroys the destination, and closes the items', async () => {
  const stop = new AbortController();
  const [items, destination] = [Readable.from(['a']), new Writable()];
  const execution = start(writeTo(() => (stop.abort(), destination))(items), { signal: stop.signal });
  await execution.cancel();
  expect([execution.state.tag, items.destroyed, destination.destroyed]).toEqual(['Canceled', true, true]);
});
