import { eventually, startService, useDatabase } from './support.js';

const database = useDatabase();

const summary = ({ status, body }) => [status, body.error];
const linesOf = (service, id) => service.lines().filter((line) => line.id === id);

/** The worker stops beside the server, so only its place before the pool is fixed. */
function expectClosing(service, ...requests) {
  const messages = service.lines().map(({ message }) => message);
  const others = messages.filter((message) => !['Receipt', 'Worker stopped'].includes(message));
  expect(others).toEqual(['Listening', 'Draining', ...requests, 'Server closed', 'Pool closed']);
  expect(messages.slice(0, -1)).toContain('Worker stopped');
}

test('each outcome has its status code, and only a confirmed order is stored', async () => {
  const { order, post } = await startService(database);
  expect(await order('a')).toMatchObject({ status: 201, body: { id: 'a', product: 'tea', quantity: 1 } });
  const cases = [
    ['the same order again', () => order('a'), 200, undefined],
    ['a conflict at COMMIT', () => order('clash-1'), 201, undefined],
    ['no JSON', () => post('{'), 400, 'BadRequest'],
    ['no object', () => post('null'), 400, 'BadRequest'],
    ['a bad quantity', () => order('b', { quantity: 1.5 }), 400, 'BadRequest'],
    ['a bad name', () => order('b', { product: 'te\0a' }), 400, 'BadRequest'],
    ['a bad timeout', () => order('b', { query: '?timeout=soon' }), 400, 'BadRequest'],
    ['an unknown product', () => order('b', { product: 'cocoa' }), 404, 'NotFound'],
    ['too many', () => order('b', { product: 'coffee', quantity: 4 }), 409, 'SoldOut'],
    ['another order with that id', () => order('a', { quantity: 2 }), 409, 'IdTaken'],
    ['a deferred constraint', () => order('forbidden-1'), 409, 'QueryError'],
    ['a timeout', () => order('stall-1', { query: '?timeout=20' }), 503, 'TimeoutError'],
    ['a connection killed in a query', () => order('kill-1'), 503, 'QueryError'],
    ['a connection killed in COMMIT', () => order('killcommit-1'), 504, 'UnknownOutcome'],
    ['a huge body', () => post(' '.repeat(10_001)), 413, 'TooLarge'],
  ];
  for (const [name, send, ...expected] of cases) expect([name, ...summary(await send())]).toEqual([name, ...expected]);
  expect(await database.stored()).toEqual(['a', 'clash-1']);
  expect(await database.sql('SELECT stock FROM products ORDER BY name')).toEqual([{ stock: 3 }, { stock: 98 }]);
});

test('a crash answers 500, is logged with its routines, and the service goes on', async () => {
  const service = await startService(database);
  const { status, body } = await service.order('vanish-1');
  expect([status, body]).toEqual([500, { error: 'Crash', message: 'Internal Server Error' }]);
  const stack = expect.stringMatching(/neither inserted nor found[^]*in routine storeOrder[^]*in routine postOrder/);
  await service.logged({ id: 'vanish-1', message: 'Crashed', stack });
  expect((await service.order('a')).status).toBe(201);
});

test('a client that leaves cancels its handler and its query', async () => {
  const service = await startService(database);
  const client = new AbortController();
  const answer = service.order('stall-1', { signal: client.signal });
  await database.reachedGate('stall-1');
  client.abort();
  await expect(answer).rejects.toMatchObject({ name: 'AbortError' });
  await service.logged({ id: 'stall-1', status: 'Canceled' });
  await database.quiet();
  await database.openGate();
  expect(await database.stored()).toEqual([]);
  expect(service.output.stderr).toBe('');
});

test("each log line has its own request's id, also from cleanup and after waiting for another's connection", async () => {
  const service = await startService(database);
  const ids = Array.from({ length: 14 }, (_, n) => `stall-${n}`);
  const clients = ids.map(() => new AbortController());
  const answers = ids.map((id, n) => service.order(id, { quantity: 1000, signal: clients[n].signal }).catch(() => {}));
  await eventually(async () => expect(await database.atGate()).toHaveLength(10));
  // The worker may be among those that wait.
  await eventually(async () => expect((await service.health()).waiting).toBeGreaterThanOrEqual(4));
  const leaving = (await database.atGate()).slice(0, 2);
  for (const id of leaving) clients[ids.indexOf(id)].abort();
  for (const id of leaving) await service.logged({ id, status: 'Canceled' });
  await database.openGate();
  await Promise.all(answers);
  const { headers } = await service.post('{');
  await service.logged({ id: headers.get('x-request-id'), status: 400 });

  for (const id of ids) {
    const expected = leaving.includes(id) ? [{ status: 'Canceled' }] : [{ error: 'SoldOut' }, { status: 409 }];
    expect(linesOf(service, id)).toMatchObject(expected);
  }
  expect(linesOf(service, 'main')).toMatchObject([{ message: 'Listening' }]);

  // These connections were opened for requests, but belong to none now.
  await eventually(async () => {
    await database.kill("AND state = 'idle'");
    expect(service.output.stdout).toContain('Idle connection lost');
  });
  const lost = service.lines().filter(({ message }) => message === 'Idle connection lost');
  expect(new Set(lost.map(({ id }) => id))).toEqual(new Set(['main']));
});

test('the worker outlives a crashing job', async () => {
  const service = await startService(database);
  await database.sql("UPDATE products SET currency = 'beans' WHERE name = 'coffee'");
  await service.order('a', { product: 'coffee' });
  await service.logged({ id: 'receipt-a', message: 'Crashed', stack: expect.stringMatching(/^RangeError/) });
  await service.order('b', { quantity: 2 });
  await service.logged({ id: 'receipt-b', message: 'Receipt', total: '€9.00' });
  await eventually(async () =>
    expect(await database.sql('SELECT id FROM orders WHERE receipt_due IS NOT NULL')).toEqual([{ id: 'a' }]),
  );
});

test('SIGTERM lets a request finish, takes no new request or job, and closes the pool last', async () => {
  const service = await startService(database);
  const answer = service.order('stall-1');
  await database.reachedGate('stall-1');
  service.child.kill('SIGTERM');
  await service.logged({ message: 'Draining' });
  await service.logged({ message: 'Worker stopped' });
  await eventually(() => expect(service.health()).rejects.toMatchObject({ cause: { code: 'ECONNREFUSED' } }));
  await database.openGate();
  const { status, headers } = await answer;
  expect([status, headers.get('connection')]).toEqual([201, 'close']);
  expect(await service.exited).toMatchObject({ code: 143, stderr: '' });
  expectClosing(service, 'POST /orders');
  expect(await database.stored()).toEqual(['stall-1']);
});

test('after the grace a request is canceled, and a COMMIT is waited for, before the pool closes', async () => {
  const service = await startService(database, { GRACE: '0' });
  const answers = Promise.allSettled([service.order('stall-1'), service.order('slowcommit-1', { product: 'coffee' })]);
  await database.reachedGate('stall-1');
  await database.reachedGate('slowcommit-1');
  service.child.kill('SIGTERM');
  expect(await answers).toMatchObject([{ status: 'rejected' }, { status: 'rejected' }]);
  await service.logged({ id: 'stall-1', status: 'Canceled' });
  await database.openGate();
  const stderr = 'runMain: a grace of 0 ms ran out, and the work that was left is canceled.\n';
  expect(await service.exited).toMatchObject({ code: 143, stderr });
  expectClosing(service, 'POST /orders', 'POST /orders');
  expect(await database.stored()).toEqual(['slowcommit-1']);
});

test('a COMMIT that never ends holds the process only until the deadline', async () => {
  const service = await startService(database, { GRACE: '0', DEADLINE: '50' });
  const answer = Promise.allSettled([service.order('slowcommit-1')]);
  await database.reachedGate('slowcommit-1');
  service.child.kill('SIGTERM');
  expect(await service.exited).toMatchObject({ code: 1, stderr: expect.stringContaining('50 ms') });
  expect(await answer).toMatchObject([{ status: 'rejected' }]);
});
