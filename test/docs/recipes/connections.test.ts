// The server has a process to itself, as an 'error' that no one hears would end it.
import { eventually } from '../../examples/support.js';
import { range, rawClient, startProgram, UPGRADE } from './support.js';

/** In `job`, `echo(socket)` sends back what it reads, and `afterInput` waits for a line on the server's stdin. */
async function serving(job, options = '') {
  const program = startProgram(`
    import { createServer } from 'node:net';
    import { createServer as createHttpServer } from 'node:http';
    import { WebSocketServer } from 'ws';
    import { serveConnections } from './connections.mjs';
    const server = createServer({ allowHalfOpen: true });
    server.on('listening', () => console.log('port', server.address().port));
    server.on('connection', (socket) => (console.log('accepted'), socket.on('close', () => console.log('closed'))));
    const echo = (socket) => F.source(() => socket.iterator({ destroyOnReturn: false })).pipe(F.writeTo(() => socket));
    const afterInput = F.cache(F.once('data')(process.stdin));
    const http = createHttpServer();
    new WebSocketServer({ server: http }).on('connection', (peer) => peer.on('error', () => {}).send('tea'));
    const speakHttp = (socket) => (http.emit('connection', socket), F.once('close')(socket));
    let count = 0;
    const job = (socket) => {
      const number = ++count;
      console.log('job', number);
      return F.lazy(() => ${job}).pipe(F.ensure(({ tag }) => console.log('job', number, tag)));
    };
    const report = (failure) => console.log('report', failure.code ?? failure.name ?? failure);
    const countOpen = F.node((done) => server.getConnections(done)).map((open) => console.log('open', open));
    runMain(serveConnections(server, 0, job, { report, ${options} }).pipe(F.ensure(() => countOpen)));`);
  const [, port] = await program.printed(/port (\d+)\n/);
  let accepted = 0;
  return {
    ...program,
    async connect(text) {
      const client = await rawClient(port, text);
      await program.printed(new RegExp(`(accepted[^]*){${++accepted}}`));
      return client;
    },
    async stop() {
      program.child.kill('SIGTERM');
      const { code, stdout, stderr } = await program.exited;
      expect({ code, stderr, last: stdout.match(/open \d+/)?.[0] }).toEqual({ code: 143, stderr: '', last: 'open 0' });
      return stdout;
    },
  };
}

async function expectEcho(client) {
  client.socket.end('tea');
  expect(await client.ending()).toEqual({ text: 'tea' });
}

describe("a client's reset ends only its own job", () => {
  test('where the job waits before it reads', async () => {
    const { connect, printed, child, stop } = await serving('afterInput.chain(() => echo(socket))');
    const [rude, polite] = [await connect(), await connect()];
    await rude.reset();
    await printed(/job 1 Canceled\n[^]*report ECONNRESET/);
    child.stdin.write('go\n');
    await expectEcho(polite);
    await stop();
  });

  test('where it waits for a slot', async () => {
    const { connect, printed, stop } = await serving('echo(socket)', 'concurrency: 1');
    const [first, rude, last] = [await connect(), await connect(), await connect()];
    await rude.reset();
    await printed(/closed/);
    await expectEcho(first);
    await expectEcho(last);
    expect((await stop()).match(/^(job \d|report.*)$/gm)).toEqual(['job 1', 'report ECONNRESET', 'job 2']);
  });

  test.each([
    ['reads', 'echo(socket)'],
    ['writes', 'F.writeTo(() => socket)((function* () { for (;;) yield "tea".repeat(10_000); })())'],
    ['has written, and works on', 'F.writeTo(() => socket, { end: false })(["tea"]).chain(() => F.never)'],
  ])('where the job %s', async (_, job) => {
    const { connect, printed, stop } = await serving(`number === 1 ? ${job} : echo(socket)`);
    const rude = await connect('tea');
    await rude.received(/^tea/);
    await rude.reset();
    await printed(/report E/);
    await expectEcho(await connect());
    expect((await stop()).match(/report/g)).toHaveLength(1);
  });
});

test.each([
  ['rejects', 'F.reject("no")', 'no'],
  ['crashes', 'JSON.parse("{")', 'SyntaxError'],
])('a job that %s is reported, its connection is closed, and the others go on', async (_, job, report) => {
  const { connect, printed, stop } = await serving(`number === 1 ? ${job} : echo(socket)`);
  await (await connect()).ending();
  await printed(new RegExp(`report ${report}`));
  await expectEcho(await connect());
  await stop();
});

test('what a job has written is sent before its connection closes', async () => {
  const { connect, stop } = await serving('F.attempt(() => socket.write(Buffer.alloc(32_000_000)))');
  expect((await (await connect()).ending()).text.length).toBe(32_000_000);
  expect(await stop()).not.toContain('report');
});

test('a job may work on after its connection has closed in order', async () => {
  const { connect, printed, child, stop } = await serving('echo(socket).chain(() => afterInput)');
  await expectEcho(await connect());
  await printed(/closed/);
  child.stdin.write('go\n');
  await printed(/job 1 Resolved/);
  expect(await stop()).not.toContain('report');
});

test('a client that sends and never reads is held back, holds up no other, and is cut at the end', async () => {
  const { connect, stop } = await serving('echo(socket)');
  const { socket } = await connect(Buffer.alloc(64_000_000));
  await expectEcho(await connect());
  expect(socket.writableLength).toBeGreaterThan(0);
  expect(await stop()).toContain('job 1 Canceled');
});

test("a client that upgrades to a WebSocket keeps its job's connection, which is cut at the end", async () => {
  const { connect, stop } = await serving('speakHttp(socket)');
  const client = await connect(UPGRADE);
  await client.received(/101[^]*tea/);
  expect(await stop()).toContain('job 1 Canceled');
  await client.ending();
});

test('a cancel ends the jobs of busy clients, and closes the connections that wait for a slot', async () => {
  const { connect, stop } = await serving('echo(socket)', 'concurrency: 2');
  const clients = [];
  for (const number of range(4)) clients.push(await connect(`tea ${number}`));
  let echoes = 0;
  for (const { socket } of clients) socket.on('data', (chunk) => (echoes++, socket.write(chunk)));
  await eventually(() => expect(echoes).toBeGreaterThan(100));
  expect((await stop()).match(/^job \d .*/gm).sort()).toEqual(['job 1 Canceled', 'job 2 Canceled']);
});
