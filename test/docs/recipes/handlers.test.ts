import { once } from 'node:events';
import { eventually } from '../../examples/support.js';
import { get, GRACE_RAN_OUT, LARGE, LONG, rawClient, startProgram, UPGRADE } from './support.js';

describe('the Express handler', () => {
  async function serve() {
    const server = startProgram(`
      import express from 'express';
      import { app, handle } from './app.mjs';
      const say = (text) => F.attempt(() => console.log(text));
      const slow = (cleanup) => handle(() => say('began').chain(() => F.never).pipe(F.ensure(cleanup)));
      const untilGone = (_, response, next) => {
        console.log('began');
        response.once('close', () => (next(), console.log('passed on')));
      };
      app.post('/slow', slow(({ tag }) => say(tag)));
      app.post('/bad-cleanup', slow(() => F.reject(new Error('bad cleanup'))));
      app.post('/late', untilGone, slow(() => {}));
      app.post('/echo', express.json(), handle(({ body }) => F.after(20)(body)));
      app.get('/reject', handle(() => F.reject(undefined)));
      app.get('/crash', handle(() => JSON.parse('{')));
      const server = app.listen(0, '127.0.0.1', () => console.log('port', server.address().port));
      process.stdin.resume().on('end', () => server.close().closeAllConnections());`);
    const [, port] = await server.printed(/port (\d+)\n/);
    const send = (path, init) => fetch(`http://127.0.0.1:${port}${path}`, init);
    async function leave(path) {
      const client = new AbortController();
      const answer = send(path, { method: 'POST', signal: client.signal }).catch(() => {});
      await server.printed(/began/);
      client.abort();
      await answer;
    }
    return { ...server, send, leave, stop: () => (server.child.stdin.end(), server.exited) };
  }

  test('is canceled when its client leaves, and nothing is logged', async () => {
    const { leave, printed, stop } = await serve();
    await leave('/slow');
    await printed(/Canceled/);
    expect(await stop()).toMatchObject({ code: 0, stderr: '' });
  });

  test('does not start for a client that left during an earlier middleware', async () => {
    const { leave, printed, stop } = await serve();
    await leave('/late');
    await printed(/passed on/);
    expect((await stop()).stdout.match(/began/g)).toHaveLength(1);
  });

  test('answers with its value, or 500 for a failure, and logs a failed cleanup', async () => {
    const { send, leave, output } = await serve();
    await leave('/bad-cleanup');
    await eventually(() => expect(output.stderr).toContain('bad cleanup'));
    expect(await (await send('/users/7')).json()).toEqual({ id: '7', name: 'Ada' });
    const post = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: '[1]' };
    expect(await (await send('/echo', post)).json()).toEqual([1]);
    for (const path of ['/reject', '/crash']) expect((await send(path)).status).toBe(500);
  });
});

/** Each of these serves `routes`, which take a path and give a Future of a text. */
const SERVERS = {
  Express: `
    import express from 'express';
    import { handle } from './app.mjs';
    const listener = express().use(handle(({ path }) => routes(path)));`,
  Hono: `
    import { getRequestListener } from '@hono/node-server';
    import { Hono } from 'hono';
    import { handle } from './fetch-handler.mjs';
    const respond = handle(({ url }) => routes(new URL(url).pathname).map((text) => new Response(text)));
    const listener = getRequestListener(new Hono().all('*', (context) => respond(context.req.raw)).fetch);`,
};

async function serving(name, grace = LONG) {
  const program = startProgram(`
    import { createServer } from 'node:http';
    import { WebSocketServer } from 'ws';
    import { serve } from './drain-server.mjs';
    function routes(path) {
      if (path === '/sold-out') return F.reject({ name: 'SoldOut' });
      if (path === '/bug') return JSON.parse('{');
      if (path !== '/wait') return F.after(1)(path === '/large' ? 'x'.repeat(${LARGE}) : 'tea');
      console.log('began');
      return F.never.pipe(F.ensure(({ tag }) => console.log(tag)));
    }
    ${SERVERS[name]}
    const server = createServer(listener).on('listening', () => console.log('port', server.address().port));
    new WebSocketServer({ server }).on('connection', (peer) => peer.on('error', () => {}));
    runMain(serve(server, 0, ${grace}));`);
  const [, port] = await program.printed(/port (\d+)\n/);
  return {
    ...program,
    port,
    send: (text) => rawClient(port, text),
    times: (word, count) => program.printed(new RegExp(`(${word}[^]*){${count}}`)),
    async expectSound() {
      await (await rawClient(port, get('/'))).received(/tea/);
      program.child.kill('SIGTERM');
      const stderr = grace === LONG ? '' : expect.stringMatching(GRACE_RAN_OUT);
      expect(await program.exited).toMatchObject({ code: 143, stderr });
    },
  };
}

describe.each(Object.keys(SERVERS))('a drained %s server logs no error, and serves on, beside a client', (name) => {
  test('that resets at any stage, whose handler is canceled', async () => {
    const { send, times, expectSound } = await serving(name);
    const partBody = 'POST /wait HTTP/1.1\r\nHost: shop\r\nContent-Length: 9\r\n\r\ntea';
    const early = await Promise.all(['', 'GET / HT', partBody, get('/wait')].map(send));
    const [inAnswer, afterAnswer] = await Promise.all([get('/large'), get('/')].map(send));
    await Promise.all([times('began', 2), once(inAnswer.socket, 'readable'), afterAnswer.received(/tea/)]);
    await Promise.all([...early, inAnswer, afterAnswer].map(({ reset }) => reset()));
    await times('Canceled', 2);
    await expectSound();
  });

  test('that never reads, which is cut after the grace', async () => {
    const { send, expectSound } = await serving(name, 100);
    const client = await send(get('/large'));
    await once(client.socket, 'readable');
    await expectSound();
    expect((await client.ending()).text.length).toBeLessThan(LARGE);
  });

  test('that keeps its connection busy', async () => {
    const { send, expectSound } = await serving(name);
    const { socket } = await send(get('/'));
    let answers = 0;
    socket.on('data', (chunk) => chunk.includes('tea') && (answers++, socket.write(get('/'))));
    await eventually(() => expect(answers).toBeGreaterThan(100));
    await expectSound();
  });

  test('that upgrades to a WebSocket, which is cut after the grace', async () => {
    const { send, expectSound } = await serving(name, 100);
    const client = await send(UPGRADE);
    await client.received(/101/);
    await expectSound();
    await client.ending();
  });
});

test('the Express handler answers pipelined requests in order, and leaves none running after a reset', async () => {
  const { send, output, times, expectSound } = await serving('Express');
  const client = await send(get('/') + get('/') + get('/wait').repeat(20));
  await Promise.all([client.received(/tea[^]*tea/), times('began', 1)]);
  await client.reset();
  await times('Canceled', 1);
  const before = output.stdout;
  await expectSound();
  expect(before.match(/Canceled/g)).toHaveLength(output.stdout.match(/began/g).length);
});

test('the fetch handler answers a failure with its status, and a crash with 500, which it logs', async () => {
  const { port, output } = await serving('Hono');
  const statusOf = async (path) => (await fetch(`http://127.0.0.1:${port}${path}`)).status;
  expect([await statusOf('/sold-out'), await statusOf('/bug')]).toEqual([409, 500]);
  await eventually(() => expect(output.stderr).toMatch(/^SyntaxError/));
});
