import { backoff, reject, resolve, retry, routine, tapRej, timeout, type Future } from 'lawful-future';
import type { Pool } from 'pg';
import { log } from './log.js';
import { isConflict, transaction, type Query } from './transaction.js';

/** The client chooses the `id`, so it can send an order again without ordering twice. */
export interface Order {
  readonly id: string;
  readonly product: string;
  readonly quantity: number;
}

export class Refusal extends Error {
  constructor(
    override readonly name: 'BadRequest' | 'NotFound' | 'SoldOut' | 'IdTaken',
    message: string,
  ) {
    super(message);
  }
}

const isName = (value: unknown): value is string => typeof value === 'string' && /^[\w-]{1,64}$/.test(value);

export function parseOrder(body: unknown): Future<Refusal, Order> {
  const { id, product, quantity }: Record<string, unknown> = { ...(typeof body === 'object' ? body : {}) };
  if (!isName(id) || !isName(product)) {
    return reject(new Refusal('BadRequest', 'id and product must each be 1 to 64 letters, digits, _ or -.'));
  }
  if (typeof quantity !== 'number' || !Number.isInteger(quantity) || quantity < 1 || quantity > 1000) {
    return reject(new Refusal('BadRequest', 'quantity must be a whole number from 1 to 1000.'));
  }
  return resolve({ id, product, quantity });
}

/** Resolves with whether the order is new. */
const storeOrder = routine(function* storeOrder(query: Query, { id, product, quantity }: Order) {
  yield* query('SET TRANSACTION ISOLATION LEVEL SERIALIZABLE');
  const [item] = yield* query<{ stock: number }>('SELECT stock FROM products WHERE name = $1', [product]);
  if (!item) return yield* reject(new Refusal('NotFound', `There is no product named ${product}.`));

  const insert =
    'INSERT INTO orders (id, product, quantity) VALUES ($1, $2, $3) ON CONFLICT (id) DO NOTHING RETURNING id';
  const [inserted] = yield* query(insert, [id, product, quantity]);
  if (!inserted) {
    const [earlier] = yield* query<Order>('SELECT product, quantity FROM orders WHERE id = $1', [id]);
    if (!earlier) throw new Error(`Order ${id} was neither inserted nor found.`);
    if (earlier.product === product && earlier.quantity === quantity) return false;
    return yield* reject(new Refusal('IdTaken', `Another order has the id ${id}.`));
  }

  if (item.stock < quantity) return yield* reject(new Refusal('SoldOut', `Only ${item.stock} left.`));
  yield* query('UPDATE products SET stock = $2 WHERE name = $1', [product, item.stock - quantity]);
  return true;
});

/** The time limit is on each try's work and not on its COMMIT, so a `TimeoutError` means that nothing was stored. */
export const placeOrder = (pool: Pool, order: Order, timeLimit: number) =>
  transaction(pool, (query) => storeOrder(query, order).pipe(timeout(timeLimit))).pipe(
    tapRej((error) => isConflict(error) && log('Conflict')),
    retry({ times: 5, while: isConflict, delay: backoff({ base: 10, jitter: true }) }),
  );
