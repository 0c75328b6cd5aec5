import { noop } from '../core/outcome.js';
import type { Future } from '../core/types.js';
import { finalized } from '../runtime/finalize.js';

/**
 * The key under which this package's async iterators offer their `next` as a Future. Operators pull through it:
 * a Promise cannot be canceled, so a value on its way through one could be lost.
 */
export const PULL = 'lawful-future/pull';

export type Pull<A> = Future<never, IteratorResult<A, undefined>>;

export const FINISHED: IteratorReturnResult<undefined> = { done: true, value: undefined };

/** An async iterator over `pull`. Its `return` cancels the pulls that wait, and then waits for `close`. */
export function iterate<A>(pull: Pull<A>, close?: () => Promise<void>): AsyncIterableIterator<A> & { [PULL]: Pull<A> } {
  const waiting = new Set<() => void>();
  let closed = false;
  return {
    [PULL]: pull,
    [Symbol.asyncIterator]() {
      return this;
    },
    next: () =>
      new Promise((resolve, onCrash) => {
        if (closed) return resolve(FINISHED);
        const stop = (): void => {
          cancel();
          resolve(FINISHED);
        };
        waiting.add(stop);
        const cancel = finalized(pull, () => void waiting.delete(stop)).fork(noop, resolve, { onCrash });
      }),
    async return() {
      closed = true;
      for (const stop of waiting) stop();
      await close?.();
      return FINISHED;
    },
  };
}
