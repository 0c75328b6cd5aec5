// Sends a receipt for each order, in the background.
import { ensure, forEach, graceful, lazy, race, resolve, sleep, takeUntil, uncancelable } from 'lawful-future';
import type { Future } from 'lawful-future';
import type { Pool } from 'pg';
import { logFailures } from './failures.js';
import { log, withId } from './log.js';
import { transaction } from './transaction.js';

interface Job {
  readonly id: string;
  readonly quantity: number;
  readonly cents: number;
  readonly currency: string;
}

/** A job that fails, or whose process is killed, is due again in a minute. Until then no other worker takes it. */
const CLAIM = `
  UPDATE orders SET receipt_due = now() + interval '1 minute' FROM products
  WHERE name = product AND id = (
    SELECT id FROM orders WHERE receipt_due <= now() ORDER BY receipt_due LIMIT 1 FOR UPDATE SKIP LOCKED
  )
  RETURNING id, quantity, cents, currency`;
const GIVE_BACK = 'UPDATE orders SET receipt_due = now() WHERE id = $1';
const ACKNOWLEDGE = 'UPDATE orders SET receipt_due = NULL WHERE id = $1';

/** The log is this example's mailbox. */
const sendReceipt = ({ quantity, cents, currency }: Job) =>
  lazy(() => {
    const total = ((quantity * cents) / 100).toLocaleString('en', { style: 'currency', currency });
    return resolve(log('Receipt', { total }));
  });

/** Resolves with whether a job was due. Only the sending can be canceled. */
const nextReceipt = (pool: Pool) =>
  uncancelable(function* (cancelable) {
    const [job] = yield* transaction(pool, (query) => query<Job>(CLAIM));
    if (!job) return false;
    // `withId` runs its Future as a child, so it goes inside `cancelable`.
    const logged = <A>(step: Future<unknown, A>) => step.pipe(logFailures, withId(`receipt-${job.id}`));
    const update = (sql: string) => logged(transaction(pool, (query) => query(sql, [job.id])));
    const isSent = yield* cancelable(logged(sendReceipt(job).map(() => true))).pipe(
      ensure((state) => (state.tag === 'Canceled' ? update(GIVE_BACK) : undefined)),
    );
    if (isSent) yield* update(ACKNOWLEDGE);
    return true;
  });

function* turns() {
  for (;;) yield;
}

/** Works until it is canceled. It then claims no more jobs, and gives those that it holds `grace` ms to finish. */
export const worker = (pool: Pool, grace: number) =>
  graceful(grace)((stopping) => {
    const rest = race(stopping)(sleep(200));
    const turn = logFailures(nextReceipt(pool)).chain((wasDue) => (wasDue ? resolve(undefined) : rest));
    return forEach(() => turn, { concurrency: 4 })(takeUntil(stopping)(turns()));
  }).pipe(
    ensure(() => log('Worker stopped')),
    withId('worker'),
  );
