import { once } from 'node:events';
import { Agent, get } from 'node:http';
import { text } from 'node:stream/consumers';
import { eventually, run, runServer } from './support.js';

const EXAMPLE = 'examples/server/main.js';
const ENDLESS = '/story?ms=Infinity';
const HOUR_LONG = '/story?ms=3600000';
const STORY = expect.stringContaining('A Future describes');

async function answerTo(request) {
  const [response] = await once(request, 'response');
  return { status: response.statusCode, body: await text(response), connection: response.headers.connection };
}

const ask = (url, agent = false) => answerTo(get(url, { agent }));

/** Resolves once the handler has the request: Node sends "100 Continue" as it hands it over. */
async function begin(url) {
  const request = get(url, { agent: false, headers: { expect: '100-continue', connection: 'keep-alive' } });
  const answer = answerTo(request).catch((error) => error.code);
  await once(request, 'continue');
  return { request, answer };
}

const expectStats = (origin, stats) =>
  eventually(async () => expect(JSON.parse((await ask(`${origin}/stats`)).body)).toMatchObject(stats));

test('it answers with the value, or with the status of a rejection', async () => {
  const { origin } = await runServer([EXAMPLE]);
  expect(await ask(`${origin}/story`)).toMatchObject({ status: 200, body: STORY });
  expect(await ask(`${origin}/story?ms=soon`)).toMatchObject({ status: 400 });
  expect(await ask(`${origin}/nowhere`)).toMatchObject({ status: 404 });
});

test("a client that disconnects cancels its handler's work", async () => {
  const { origin } = await runServer([EXAMPLE]);
  const { request } = await begin(origin + HOUR_LONG);
  await expectStats(origin, { active: 1, Canceled: 0 });
  request.destroy();
  await expectStats(origin, { active: 0, Canceled: 1, Resolved: 0 });
});

test('a crash answers 500 and is logged, and the server lives', async () => {
  const { origin, output } = await runServer([EXAMPLE]);
  expect(await ask(`${origin}/crash`)).toMatchObject({ status: 500, body: 'Internal Server Error\n' });
  expect(await ask(`${origin}/story`)).toMatchObject({ status: 200 });
  await eventually(() => expect(output.stderr).toContain('A bug in the handler'));
});

test('SIGTERM refuses new requests, lets the one under way finish, and exits 143', async () => {
  const { origin, child, printed, exited } = await runServer([EXAMPLE]);
  // With every slot taken, the request stays under way for as long as the test wants.
  const blockers = await Promise.all(Array.from({ length: 16 }, () => begin(origin + ENDLESS)));
  const { answer } = await begin(`${origin}/story`);
  child.kill('SIGTERM');
  await printed(/Draining/);
  await eventually(() => expect(ask(origin)).rejects.toMatchObject({ code: 'ECONNREFUSED' }));
  for (const { request } of blockers) request.destroy();
  expect(await answer).toEqual({ status: 200, body: STORY, connection: 'close' });
  expect(await exited).toMatchObject({ code: 143, stderr: '', stdout: expect.stringMatching(/Stopped\n$/) });
});

test('a request that outlasts the grace period is canceled, and its cleanup is awaited', async () => {
  const program = `import { ensure, never, sleep } from 'lawful-future';
    import { runMain } from 'lawful-future/node';
    import { serve } from './examples/server/serve.js';
    const handler = () => never.pipe(ensure((state) => sleep(20).map(() => console.log(state.tag))));
    runMain(serve(handler, { grace: 1 }));`;
  const { origin, child, exited } = await runServer(['--input-type=module', '--eval', program]);
  const { answer } = await begin(origin);
  child.kill('SIGTERM');
  expect(await answer).toBe('ECONNRESET');
  expect(await exited).toMatchObject({ code: 143, stdout: expect.stringMatching(/Draining\nCanceled\nStopped\n$/) });
});

test('a port that is taken gives a message and exit code 1', async () => {
  const { origin } = await runServer([EXAMPLE]);
  const second = await run([EXAMPLE], { env: { ...process.env, PORT: new URL(origin).port } }).exited;
  expect(second).toMatchObject({ code: 1, stderr: expect.stringMatching(/^Cannot listen: .*EADDRINUSE.*\n$/) });
});

test('after 10,000 requests, some dropped midway, no slot, file, socket, timer or memory is held', async () => {
  const { origin, child, output } = await runServer(['--expose-gc', '--import=./test/examples/census.js', EXAMPLE], {
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  });
  const census = async () => {
    child.send('count');
    return (await once(child, 'message'))[0];
  };
  const { descriptors, handles } = await census();
  const statuses = { 200: 0, 500: 0 };
  let sent = 0;

  /** More clients than slots, so that drops land on requests that wait as well as on those that work. */
  async function loadUpTo(total) {
    const agent = new Agent({ keepAlive: true });
    const client = async () => {
      while (sent < total) {
        const n = ++sent;
        if (n % 5 !== 0) {
          statuses[(await ask(origin + (n % 100 === 1 ? '/crash' : '/story'), agent)).status]++;
          continue;
        }
        const { request } = await begin(origin + HOUR_LONG);
        if (n % 2) request.socket.resetAndDestroy();
        else setTimeout(() => request.destroy(), n % 7);
      }
    };
    await Promise.all(Array.from({ length: 24 }, client));
    agent.destroy();
    await expectStats(origin, { active: 0, waiting: 0, Canceled: total / 5, Resolved: (total * 4) / 5 });
    await eventually(async () => expect(await census()).toMatchObject({ descriptors, handles }));
    return (await census()).heap;
  }

  const warm = await loadUpTo(2000);
  const growth = (await loadUpTo(10_000)) - warm;
  expect(statuses).toEqual({ 200: 7900, 500: 100 });
  expect(growth).toBeLessThan(1_000_000);
  // Node warns when it is the collector that closes a file.
  expect(output.stderr).not.toContain('Warning');
});
