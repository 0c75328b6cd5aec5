import { attemptP, promise, reject } from 'lawful-future';
import { cancelAtEveryWait } from 'lawful-future/testing';
import { placeOrder } from '../../examples/service/orders.js';
import { SCHEMA } from '../../examples/service/schema.js';
import { createPool, transaction } from '../../examples/service/transaction.js';
import { FAULTS, useDatabase } from './support.js';

const database = useDatabase();

/** Limits for a hung test, not speed targets. */
const LIMITS = { timeout: 60_000, grace: 60_000 };

beforeEach(() => database.sql(SCHEMA + FAULTS));

/** Gives each run a new pool and an empty shop, and resolves with how each ended and how many orders it stored. */
async function endingsOf(program) {
  const endings = [];
  const runs = await cancelAtEveryWait(async () => {
    await database.sql('DELETE FROM orders; UPDATE products SET stock = 100; ALTER SEQUENCE clashes RESTART');
    const pool = createPool({ connectionString: database.url, max: 1 }, () => {});
    const check = async (state) => {
      expect({ inUse: pool.totalCount - pool.idleCount, waiting: pool.waitingCount }).toEqual({ inUse: 0, waiting: 0 });
      await database.quiet();
      const { length } = await database.stored();
      expect(await database.sql("SELECT stock FROM products WHERE name = 'tea'")).toEqual([{ stock: 100 - length }]);
      expect(await promise(transaction(pool, (query) => query('SELECT 1 AS one')))).toEqual([{ one: 1 }]);
      await pool.end();
      endings.push(`${state.tag} ${length}`);
    };
    return { future: program(pool), check };
  }, LIMITS);
  expect(endings).toHaveLength(runs);
  return endings;
}

const order = (id) => (pool) => placeOrder(pool, { id, product: 'tea', quantity: 1 }, Infinity);
const canceled = (times) => Array(times).fill('Canceled 0');

test('an order that is canceled at any wait leaves nothing behind, and is stored only from COMMIT on', async () => {
  // The connection, BEGIN, the timeout's clock and four statements come before COMMIT.
  expect(await endingsOf(order('a'))).toEqual(['Resolved 1', ...canceled(7), 'Canceled 1']);
});

test('so does one that is retried after a conflict', async () => {
  // The first try adds a failed COMMIT, a ROLLBACK and a pause.
  expect(await endingsOf(order('clash-1'))).toEqual(['Resolved 1', ...canceled(7 + 3 + 7), 'Canceled 1']);
});

test('so does work that rejects', async () => {
  const work = (query) => query('UPDATE products SET stock = 0').chain(() => reject('no'));
  expect(await endingsOf((pool) => transaction(pool, work))).toEqual(['Rejected 0', ...canceled(4)]);
});

test('the same check finds the leak in a transaction that is only a chain', async () => {
  let last;
  const chained = (pool) =>
    attemptP(async () => (last = await pool.connect())).chain((client) =>
      attemptP(() => client.query('BEGIN; COMMIT')).map(() => client.release()),
    );
  await expect(endingsOf(chained)).rejects.toThrow(/the check failed[^]*inUse/);
  last.release(true);
});
