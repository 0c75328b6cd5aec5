import { build, derived } from '../core/build.js';
import { expectCount, expectFuture } from '../core/refuse.js';
import type { Future } from '../core/types.js';
import { finalized } from '../runtime/finalize.js';
import { Gate } from './gate.js';

/** Wraps a Future so that it runs only while it holds a slot. */
export interface Limiter {
  <E, A>(future: Future<E, A>): Future<E, A>;
  /** How many slots are taken. */
  readonly active: number;
  /** How many runs wait for a slot. */
  readonly waiting: number;
}

interface Slots {
  readonly gate: Gate;
  held: number;
}

const LIMITED = /*#__PURE__*/ derived<Slots>('limited', 0, ({ a: slots, source }) =>
  slots.gate.pass(() => {
    slots.held++;
    return finalized(source, () => {
      slots.held--;
      slots.gate.add(1);
      return undefined;
    });
  }),
);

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
export function limiter(n: number): Limiter {
  const slots: Slots = { gate: new Gate(expectCount('limiter', 'its limit', n)), held: 0 };
  const limit = <E, A>(future: Future<E, A>): Future<E, A> =>
    build(LIMITED, slots, undefined, expectFuture('limiter', future));
  return Object.defineProperties(Object.assign(limit, { active: 0, waiting: 0 }), {
    active: { get: () => slots.held + slots.gate.reserved },
    waiting: { get: () => slots.gate.waiting },
  });
}
