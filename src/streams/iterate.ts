// The async iterators that the package hands out.
import { MARK, type Node } from '../core/node.js';
import { resolved } from '../core/outcome.js';
import { mapped } from '../core/steps.js';
import { raced } from '../runtime/group.js';
import { Latch } from '../runtime/latch.js';
import { toPromise } from '../runtime/launch.js';
import type { Readable, Reader } from './reader.js';

export const LAST_RESULT: IteratorReturnResult<undefined> = { done: true, value: undefined };

/**
 * An async iterator over `next`, a Future of one result. Its `return` cancels those that wait, and runs `close`. The
 * package's own operators use `reader` in its place.
 */
export function iterate<A>(next: Node, close: Node, reader: () => Reader): AsyncIterableIterator<A> & Readable {
  const returned = new Latch();
  return {
    [MARK]: reader,
    [Symbol.asyncIterator]() {
      return this;
    },
    next: () => toPromise(raced(returned.awaited, next)),
    return(value?: unknown) {
      returned.settle(resolved(LAST_RESULT));
      return toPromise(mapped(close, () => ({ done: true, value })));
    },
  };
}
