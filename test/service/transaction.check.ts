import { all, attemptP, chainRej, promise, reject, resolve, retry, start, swap, timeout } from 'lawful-future';
import { SCHEMA } from '../../examples/service/schema.js';
import { createPool, isConflict, transaction } from '../../examples/service/transaction.js';
import { manualRecipes } from './manual.js';
import { eventually, FAULTS, useDatabase } from './support.js';

const database = useDatabase();
let pool, idleErrors, clients;

beforeEach(async () => {
  await database.sql(SCHEMA + FAULTS);
  [idleErrors, clients] = [[], []];
  // With one connection, a test that leaks it, or gives it back busy, cannot go on.
  pool = createPool({ connectionString: database.url, max: 1, idleTimeoutMillis: 0 }, (error) =>
    idleErrors.push(error),
  );
  pool.on('connect', (client) => clients.push(client));
});

afterEach(async () => {
  jest.useRealTimers();
  await expectNothingLeft();
  await pool.end();
});

async function expectNothingLeft() {
  await database.quiet();
  await eventually(() => expect([pool.totalCount - pool.idleCount, pool.waitingCount]).toEqual([0, 0]));
  expect(await promise(transaction(pool, (query) => query('SELECT 1 AS one')))).toEqual([{ one: 1 }]);
}

/** Only `timeout`'s clock is fake, so that it fires at the very point that a test chooses. */
const holdTheClock = () =>
  jest.useFakeTimers({ doNotFake: ['nextTick', 'setImmediate', 'queueMicrotask', 'hrtime', 'performance', 'Date'] });

const INSERT = "INSERT INTO orders (id, product, quantity) VALUES ($1, 'tea', 1)";
const insert = (id) => transaction(pool, (query) => query(INSERT, [id]));
const reasonOf = (future) => promise(swap(future));
const ignoreFailure = chainRej(() => resolve(undefined));

/** Replaces the pool with one that has these settings. */
async function reopen(config) {
  await pool.end();
  pool = createPool({ connectionString: database.url, max: 1, ...config }, () => {});
}

describe('a transaction', () => {
  test('commits, resolves with the value of its work, and gives its connection back', async () => {
    expect(await promise(transaction(pool, (query) => query(INSERT, ['a']).map(() => 'done')))).toBe('done');
    await promise(insert('b'));
    expect(await database.stored()).toEqual(['a', 'b']);
    expect(clients).toHaveLength(1);
  });

  test('rolls back after a rejection, keeps the reason, and gives its connection back', async () => {
    expect(await reasonOf(transaction(pool, (query) => query(INSERT, ['a']).chain(() => reject('no'))))).toBe('no');
    await promise(insert('b'));
    expect(await database.stored()).toEqual(['b']);
    expect(clients).toHaveLength(1);
  });

  test('stores nothing after a crash', async () => {
    const crashing = transaction(pool, (query) => query(INSERT, ['a']).map(() => JSON.parse('{')));
    await expect(promise(crashing.pipe(ignoreFailure))).rejects.toThrow(/JSON/);
    await expectNothingLeft();
    expect(await database.stored()).toEqual([]);
  });

  test('rejects if its work swallowed a failed statement', async () => {
    const work = (query) => query(INSERT, ['a']).chain(() => query('SELECT 1 / 0').pipe(ignoreFailure));
    expect(await reasonOf(transaction(pool, work))).toMatchObject({ name: 'QueryError' });
    expect(await database.stored()).toEqual([]);
  });

  test('does not commit a statement that its work gave up on', async () => {
    holdTheClock();
    const ended = reasonOf(transaction(pool, (query) => query(INSERT, ['stall-1']).pipe(timeout(100), ignoreFailure)));
    await database.reachedGate('stall-1');
    jest.advanceTimersByTime(100);
    await database.openGate();
    expect(await ended).toMatchObject({ name: 'QueryError', message: expect.stringContaining('canceled') });
    await database.quiet();
    expect(await database.stored()).toEqual([]);
  });

  test('crashes a query that escaped it', async () => {
    const escaped = await promise(transaction(pool, (query) => resolve(query(INSERT, ['a']))));
    await expect(promise(escaped.pipe(ignoreFailure))).rejects.toThrow('ran after its transaction');
    expect(await database.stored()).toEqual([]);
  });
});

describe('a failure that the work handles', () => {
  test("stores nothing if it is pg's query_timeout, though the statement could still finish", async () => {
    await reopen({ query_timeout: 100 });
    holdTheClock();
    const openGate = () => attemptP(database.openGate);
    const ended = reasonOf(transaction(pool, (query) => query(INSERT, ['stall-1']).chainRej(openGate)));
    await database.reachedGate('stall-1');
    jest.advanceTimersByTime(100);
    expect(await ended).toMatchObject({ name: 'QueryError', message: 'Query read timeout' });
    await database.quiet();
    expect(await database.stored()).toEqual([]);
    await reopen({});
  });

  test('stores nothing if pg could not parse the rows of a statement that had finished', async () => {
    await reopen({ types: { getTypeParser: () => JSON.parse } });
    const work = (query) => query(`${INSERT} RETURNING product`, ['a']).pipe(ignoreFailure);
    expect(await reasonOf(transaction(pool, work))).toMatchObject({ name: 'QueryError' });
    expect(await database.stored()).toEqual([]);
  });

  test('is no unknown outcome if it ended the connection', async () => {
    const work = (query) => query(INSERT, ['kill-1']).pipe(ignoreFailure);
    expect(await reasonOf(transaction(pool, work))).toMatchObject({ name: 'QueryError' });
  });

  test('lets the rest commit after ROLLBACK TO SAVEPOINT', async () => {
    const work = (query) =>
      query(INSERT, ['a'])
        .chain(() => query('SAVEPOINT before'))
        .chain(() => query('SELECT 1 / 0').chainRej(() => query('ROLLBACK TO SAVEPOINT before')));
    await promise(transaction(pool, work));
    expect(await database.stored()).toEqual(['a']);
  });
});

describe('queries', () => {
  test('that are run at once reach pg one at a time, in order', async () => {
    let [running, most] = [0, 0];
    pool.once('acquire', (client) => {
      const query = client.query.bind(client);
      client.query = (...args) => ((most = Math.max(most, ++running)), query(...args).finally(() => running--));
    });
    const next = "SELECT nextval('clashes')::int AS n";
    const rows = await promise(transaction(pool, (query) => all([query(next), query(next), query(next)])));
    expect([rows, most]).toEqual([[[{ n: 1 }], [{ n: 2 }], [{ n: 3 }]], 1]);
  });

  test('that are run at once reject with the error of the one that failed', async () => {
    const work = (query) => all([query(INSERT, ['a']), query('SELECT 1 / 0'), query(INSERT, ['b'])]);
    expect(await reasonOf(transaction(pool, work))).toMatchObject({ name: 'QueryError', code: '22012' });
    expect(await database.stored()).toEqual([]);
  });

  test.each([
    ['SELECT 1 AS n; SELECT 2 AS n', [{ n: 2 }]],
    ['SELECT 1 AS n; SET LOCAL lock_timeout = 5', []],
    ['', []],
  ])('give the rows of the last statement in "%s"', async (sql, rows) => {
    expect(await promise(transaction(pool, (query) => query(sql)))).toEqual(rows);
  });

  test.each(['COMMIT', 'ROLLBACK'])('crash on a %s of their own, before anything runs outside it', async (sql) => {
    const work = (query) => query(sql).chain(() => query(INSERT, ['a']));
    await expect(promise(transaction(pool, work))).rejects.toThrow('must not send COMMIT or ROLLBACK');
    expect(await database.stored()).toEqual([]);
  });

  test('crash if they start during COMMIT, and are not stored', async () => {
    let late;
    const work = (query) => ((late = query(INSERT, ['late'])), query(INSERT, ['slowcommit-1']));
    const committed = promise(transaction(pool, work));
    await database.reachedGate('slowcommit-1');
    const refused = expect(promise(late)).rejects.toThrow('ran after its transaction');
    await database.openGate();
    await Promise.all([committed, refused]);
    expect(await database.stored()).toEqual(['slowcommit-1']);
  });
});

describe('a COMMIT that fails', () => {
  test('with 40001 is a rejection, which can be retried', async () => {
    expect(await reasonOf(insert('clash-1'))).toMatchObject({ name: 'QueryError', code: '40001' });
    await database.sql('ALTER SEQUENCE clashes RESTART');
    await promise(insert('clash-2').pipe(retry({ times: 1, while: isConflict })));
    expect(await database.sql('SELECT last_value::int AS tries FROM clashes')).toEqual([{ tries: 2 }]);
    expect(await database.stored()).toEqual(['clash-2']);
  });

  test('on a deferred constraint is a rejection', async () => {
    await database.sql('ALTER TABLE orders ADD UNIQUE (product) INITIALLY DEFERRED');
    await promise(insert('a'));
    const worked = jest.fn();
    const second = transaction(pool, (query) => query(INSERT, ['b']).map(worked));
    expect(await reasonOf(second)).toMatchObject({ name: 'QueryError', code: '23505' });
    expect(worked).toHaveBeenCalled();
    expect(await database.stored()).toEqual(['a']);
  });

  test('as the server kills the connection is an unknown outcome', async () => {
    expect(await reasonOf(insert('killcommit-1'))).toMatchObject({ name: 'UnknownOutcome', cause: { code: '57P01' } });
  });

  test('as the network breaks is an unknown outcome, and can be stored all the same', async () => {
    const unwatched = 'SET LOCAL client_connection_check_interval = 0';
    const ended = reasonOf(transaction(pool, (query) => query(unwatched).chain(() => query(INSERT, ['slowcommit-1']))));
    await database.reachedGate('slowcommit-1');
    clients[0].connection.stream.destroy();
    expect(await ended).toMatchObject({ name: 'UnknownOutcome' });
    await database.openGate();
    await database.quiet();
    expect(await database.stored()).toEqual(['slowcommit-1']);
  });
});

describe('a cancel', () => {
  test('while it waits for a connection ends at once, and the late connection goes back', async () => {
    const holder = await pool.connect();
    const waiter = start(insert('a'));
    expect(pool.waitingCount).toBe(1);
    await waiter.cancel();
    holder.release();
    await expectNothingLeft();
    expect(await database.stored()).toEqual([]);
    expect(clients).toHaveLength(1);
  });

  test('during BEGIN runs no work, and leaves no transaction open', async () => {
    const work = jest.fn(() => resolve(0));
    const sent = new Promise((done) =>
      pool.once('acquire', (client) =>
        jest.spyOn(client, 'query').mockImplementationOnce((...args) => {
          done(args[0]);
          return client.query(...args);
        }),
      ),
    );
    const run = start(transaction(pool, work));
    expect(await sent).toMatch(/^BEGIN/);
    await run.cancel();
    await database.quiet();
    expect(work).not.toHaveBeenCalled();
  });

  test.each([{}, { pipeline: true }])('during a query stops it on the server, and frees the pool: %j', async (mode) => {
    await reopen(mode);
    holdTheClock();
    const ended = reasonOf(transaction(pool, (query) => query('SELECT pg_sleep(3600)')).pipe(timeout(100)));
    await eventually(async () =>
      expect(await database.busy()).toEqual([{ state: 'active', query: 'SELECT pg_sleep(3600)' }]),
    );
    jest.advanceTimersByTime(100);
    expect(await ended).toMatchObject({ name: 'TimeoutError' });
    await promise(insert('next'));
    await database.quiet();
  });

  test('during COMMIT waits for it, so a TimeoutError can follow finished work', async () => {
    holdTheClock();
    const run = start(insert('slowcommit-1').pipe(timeout(100)));
    await database.reachedGate('slowcommit-1');
    jest.advanceTimersByTime(100);
    expect(await database.stored()).toEqual([]);
    expect(run.state.tag).toBe('Pending');
    await database.openGate();
    expect(await reasonOf(run.result)).toMatchObject({ name: 'TimeoutError' });
    expect(await database.stored()).toEqual(['slowcommit-1']);
    expect(pool.idleCount).toBe(1);
  });
});

describe('a connection that is killed', () => {
  test('during a query is a rejection that stored nothing', async () => {
    expect(await reasonOf(insert('kill-1'))).toMatchObject({ name: 'QueryError', code: '57P01' });
    expect(await database.stored()).toEqual([]);
  });

  test.each([
    ['the next query', (query) => query(INSERT, ['a'])],
    ['COMMIT', () => resolve('done')],
  ])('before %s is a rejection, and no unknown outcome', async (_, next) => {
    const killed = attemptP(async () => {
      const ended = new Promise((done) => clients[0].once('end', done));
      await database.kill();
      await ended;
    });
    const work = (query) => killed.chain(() => next(query));
    expect(await reasonOf(transaction(pool, work))).toMatchObject({ name: 'QueryError' });
  });

  test('while idle is reported and replaced', async () => {
    await promise(insert('a'));
    await database.kill();
    await eventually(() => expect(idleErrors).toMatchObject([{ code: '57P01' }]));
    await promise(insert('b'));
  });
});

describe("the manual's recipe for timeouts and retries", () => {
  const { payOnce, payInTime } = manualRecipes(transaction, isConflict);

  beforeEach(() =>
    database.sql(`
      CREATE TABLE payments (id text PRIMARY KEY, cents integer);
      CREATE CONSTRAINT TRIGGER at_commit AFTER INSERT ON payments INITIALLY DEFERRED
        FOR EACH ROW EXECUTE FUNCTION at_commit()`),
  );

  test.each([
    ['around the transaction, with a key', payOnce, 2],
    ['on the work alone', payInTime, 1],
  ])('inserts one row and resolves when COMMIT outlasts a timeout %s', async (_, pay, tries) => {
    holdTheClock();
    const onTry = jest.fn();
    pool.on('acquire', onTry);
    const paid = promise(pay(pool, 'slowcommit-1', 450));
    await database.reachedGate('slowcommit-1');
    jest.advanceTimersByTime(300);
    await database.openGate();
    await paid;
    expect(await database.sql('SELECT * FROM payments')).toEqual([{ id: 'slowcommit-1', cents: 450 }]);
    expect(onTry).toHaveBeenCalledTimes(tries);
  });
});
