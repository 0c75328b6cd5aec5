// Sends a receipt for each order, in the background.
import { chainCrash, chainRej, ensure, forEach, poll, resolve, routine, type Future } from 'lawful-future';
import type { Pool } from 'pg';
import { log, withId } from './log.js';
import { transaction } from './transaction.js';

interface Job {
  readonly id: string;
  readonly quantity: number;
  readonly cents: number;
  readonly currency: string;
}

/** A job that fails is due again in a minute, so it does not block the others. */
const CLAIM = `
  UPDATE orders SET receipt_due = now() + interval '1 minute' FROM products
  WHERE name = product AND id IN (
    SELECT id FROM orders WHERE receipt_due <= now() ORDER BY receipt_due LIMIT 100 FOR UPDATE SKIP LOCKED
  )
  RETURNING id, quantity, cents, currency`;

const sendReceipt = routine(function* sendReceipt(pool: Pool, { id, quantity, cents, currency }: Job) {
  // The log is this example's mailbox.
  log('Receipt', { total: ((quantity * cents) / 100).toLocaleString('en', { style: 'currency', currency }) });
  yield* transaction(pool, (query) => query('UPDATE orders SET receipt_due = NULL WHERE id = $1', [id]));
});

const logFailures = (job: Future<Error, unknown>) =>
  job.pipe(
    chainRej((error: Error) => resolve(log('Failed', { error: error.name, reason: error.message }))),
    chainCrash((error) => resolve(log('Crashed', { stack: error.stack }))),
  );

export const worker = (pool: Pool) =>
  transaction(pool, (query) => query<Job>(CLAIM))
    .chain(forEach((job: Job) => sendReceipt(pool, job).pipe(logFailures, withId(`receipt-${job.id}`))))
    .pipe(
      logFailures,
      poll({ interval: 200 }),
      ensure(() => log('Worker stopped')),
      withId('worker'),
    );
