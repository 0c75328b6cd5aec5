import { build, derived } from '../core/build.js';
import { noArguments } from '../core/node.js';
import { expectCount, expectFuture } from '../core/refuse.js';
import type { Future } from '../core/types.js';
import { Slots } from './slots.js';

/** Wraps a Future so that it runs only while it holds a slot. */
export interface Limiter {
  <E, A>(future: Future<E, A>): Future<E, A>;
  /** How many slots are taken. */
  readonly active: number;
  /** How many runs wait for a slot. */
  readonly waiting: number;
}

/**
 * Lets at most `n` Futures run at once across all its users, first come first served. A slot is freed however its
 * Future ends, once its cleanup has finished. A Future that asks for a second slot while it holds one can deadlock.
 *
 * @example
 * const limit = limiter(2);
 * const jobs = promise(all([1, 2, 3].map((n) => limit(after(5)(n)))));
 * [limit.active, limit.waiting]; // => [2, 1]
 * await jobs; // => [1, 2, 3]
 */
export function limiter(n: number): Limiter;
export function limiter(n: number): unknown {
  const slots = new Slots(expectCount('limiter', 'its limit', n));
  const op = derived('limiter', (_, inner) => slots.holding(inner), noArguments);
  return Object.defineProperties((future: unknown) => build(op, undefined, expectFuture('limiter', future)), {
    active: { get: () => slots.taken },
    waiting: { get: () => slots.waiting },
  });
}
