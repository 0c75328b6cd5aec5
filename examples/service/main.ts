// A service that takes orders. When it stops, what the scope holds is closed from the bottom up.
import { AsyncResource } from 'node:async_hooks';
import { inspect } from 'node:util';
import { all, attempt, attemptP, scoped } from 'lawful-future';
import { runMain } from 'lawful-future/node';
import { createApp } from './app.js';
import { log } from './log.js';
import { SCHEMA } from './schema.js';
import { serve } from './server.js';
import { throwawayDatabase } from './throwaway.js';
import { createPool, transaction } from './transaction.js';
import { worker } from './worker.js';

const HOUR = 3_600_000;

function setting(name: string, fallback: number, min: number, max: number): number {
  const value = Number(process.env[name] || fallback);
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  console.error(`${name} must be a whole number from ${min} to ${max}.`);
  process.exit(1);
}

const port = setting('PORT', 3000, 0, 65_535);
const timeLimit = setting('TIME_LIMIT', 5000, 1, HOUR);
const grace = setting('GRACE', 10_000, 0, HOUR);
// After the grace there may still be a wait for a connection, and one for COMMIT.
const deadline = setting('DEADLINE', grace + 3 * timeLimit, 1, 4 * HOUR);

const openPool = (connectionString: string) =>
  attempt(() =>
    createPool(
      // These bound the waits that an order's own time limit leaves out: for a connection, and for COMMIT.
      {
        connectionString,
        application_name: 'orders',
        connectionTimeoutMillis: timeLimit,
        query_timeout: 2 * timeLimit,
      },
      // Unbound, it would log under the id of whichever request had opened the connection.
      AsyncResource.bind((error: Error) => log('Idle connection lost', { reason: error.message })),
    ),
  );

const main = scoped(function* (scope) {
  const url = process.env.DATABASE_URL || (yield* throwawayDatabase(scope));
  const pool = yield* scope.acquire(openPool(url), (pool) => attemptP(() => pool.end()).map(() => log('Pool closed')));
  yield* transaction(pool, (query) => query(SCHEMA)).mapRej(
    // A host that refuses on each of its addresses gives an error with no message.
    (error) => `Cannot use the database: ${error.message || inspect(error.cause)}`,
  );
  // A cancel reaches both at once, so the worker claims nothing while the server drains.
  yield* all([worker(pool, grace), serve(createApp(pool, timeLimit), port, grace)]);
});

runMain(main, { deadline });
