// The real fluture-node, in a folder where the built package is installed under the name `fluture`.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { useAsFluture } from './as-fluture.js';

const run = useAsFluture('fluture-node');
let origin;

const server = createServer(async (request, response) => {
  // A connection that is kept alive under an unread redirect would keep the child waiting.
  response.setHeader('connection', 'close');
  if (request.url === '/stall') server.emit('stall', response);
  else if (request.url === '/hello') response.end('hello');
  else if (request.url === '/moved') response.writeHead(302, { location: '/hello' }).end();
  else if (request.url === '/echo') response.end(`${request.method} ${await text(request)}`);
  else response.writeHead(404).end('no such page');
});

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  origin = `http://127.0.0.1:${server.address().port}`;
});

afterAll(async () => {
  server.closeAllConnections();
  await once(server.close(), 'close');
});

describe.each([
  ['import', 'module', "import * as F from 'fluture'; import * as N from 'fluture-node';"],
  ['require', 'commonjs', "const F = require('fluture'); const N = require('fluture-node');"],
])('fluture-node, loaded by %s,', (_, type, imports) => {
  function start(program) {
    const source = `${imports} const get = (path) => N.retrieve('${origin}' + path)({}); ${program}`;
    return run(type, source);
  }

  test("makes requests with this package's Futures", async () => {
    const { code, stdout, stderr } = await start(`
      const body = F.chain(N.autoBufferResponse);
      F.all({
        type: F.resolve(get('/hello')['@@type']),
        hello: body(get('/hello')),
        moved: body(get('/moved').chain(N.followRedirects(2))),
        sent: body(N.sendJson('PUT')('${origin}/echo')({})({ cups: 2 })),
        missing: get('/missing').chain(N.acceptStatus(200)).chainRej(N.responseToError).mapRej(String).swap(),
      }).fork(console.error, (results) => console.log(JSON.stringify(results)));
    `).exited;
    expect([code, stderr]).toEqual([0, '']);
    expect(JSON.parse(stdout)).toEqual({
      type: 'lawful-future/Future@1',
      hello: 'hello',
      moved: 'hello',
      sent: 'PUT {"cups":2}',
      missing: expect.stringContaining('no such page'),
    });
  });

  test('closes the connection on a cancel', async () => {
    const stalled = once(server, 'stall');
    const { child, exited } = start(`
      const cancel = F.observe((state) => console.log(state.tag))(get('/stall'));
      process.stdin.once('data', cancel);
    `);
    const [response] = await Promise.race([stalled, exited.then(({ stderr }) => Promise.reject(new Error(stderr)))]);
    child.stdin.write('cancel');
    // The child lives until its input ends, so only the cancel can have closed the connection.
    await once(response, 'close');
    child.stdin.end();
    expect(await exited).toMatchObject({ code: 0, stdout: 'Idle\nPending\nCanceled\n', stderr: '' });
  });
});
