// A service that takes orders. When it stops, what the scope holds is closed from the bottom up.
import { AsyncResource } from 'node:async_hooks';
import { inspect } from 'node:util';
import { attempt, attemptP, never, reject, resolve, scoped, type Future } from 'lawful-future';
import { runMain } from 'lawful-future/node';
import { createApp } from './app.js';
import { log } from './log.js';
import { SCHEMA } from './schema.js';
import { serve } from './server.js';
import { throwawayDatabase } from './throwaway.js';
import { createPool, transaction } from './transaction.js';
import { worker } from './worker.js';

function setting(name: string, fallback: number, min: number, max: number): Future<string, number> {
  const value = Number(process.env[name] || fallback);
  const isValid = Number.isInteger(value) && value >= min && value <= max;
  return isValid ? resolve(value) : reject(`${name} must be a whole number from ${min} to ${max}.`);
}

const openPool = (connectionString: string, timeLimit: number) =>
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
  const port = yield* setting('PORT', 3000, 0, 65_535);
  const timeLimit = yield* setting('TIME_LIMIT', 5000, 1, 3_600_000);
  const grace = yield* setting('GRACE', 10_000, 0, 3_600_000);

  const url = process.env.DATABASE_URL || (yield* throwawayDatabase(scope));
  const pool = yield* scope.acquire(openPool(url, timeLimit), (pool) =>
    attemptP(() => pool.end()).map(() => log('Pool closed')),
  );
  yield* transaction(pool, (query) => query(SCHEMA)).mapRej(
    // A host that refuses on each of its addresses gives an error with no message.
    (error) => `Cannot use the database: ${error.message || inspect(error.cause)}`,
  );
  yield* scope.spawn(worker(pool));
  yield* serve(scope, createApp(pool, timeLimit), port, grace);
  yield* never;
});

runMain(main);
