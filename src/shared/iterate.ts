import { nodeOf, TYPE, type Node } from '../core/node.js';
import { resolved } from '../core/outcome.js';
import { chained } from '../core/steps.js';
import type { AnyFuture } from '../core/types.js';
import { toPromise } from '../runtime/launch.js';
import { latch } from './latch.js';

/**
 * The key under which this package's async iterators offer their `next` and `return` as Futures, for operators to use.
 * Through Promises, a value on its way could be lost to a cancel, and nesting would grow the stack.
 */
export const AS_FUTURES: typeof TYPE = TYPE;

export interface Steerable {
  readonly [AS_FUTURES]: [next: Node, close: Node];
}

export const FINISHED: IteratorReturnResult<undefined> = { done: true, value: undefined };

/** An async iterator over `next`, a Future of one result. Its `return` cancels those that wait, and runs `close`. */
export function iterate<A>(next: AnyFuture, close: Node): AsyncIterableIterator<A> & Steerable {
  const returned = latch();
  return {
    [AS_FUTURES]: [nodeOf(next), close],
    [Symbol.asyncIterator]() {
      return this;
    },
    next: () => toPromise(nodeOf(returned.awaited.concat(next))),
    return() {
      returned.settle(resolved(FINISHED));
      return toPromise(chained(close, () => returned.awaited));
    },
  };
}
