import { MARK, type Node } from '../core/node.js';
import { resolved } from '../core/outcome.js';
import { mapped } from '../core/steps.js';
import { raced } from '../runtime/group.js';
import { Latch } from '../runtime/latch.js';
import { toPromise } from '../runtime/launch.js';
import { FINISHED, type Readable } from './reader.js';

/** An async iterator over `next`, a Future of one result. Its `return` cancels those that wait, and runs `close`. */
export function iterate<A>(next: Node, close: Node): AsyncIterableIterator<A> & Readable {
  const returned = new Latch();
  return {
    [MARK]: () => ({ read: () => next, close: () => close }),
    [Symbol.asyncIterator]() {
      return this;
    },
    next: () => toPromise(raced(returned.awaited, next)),
    return(value?: unknown) {
      returned.settle(resolved(FINISHED));
      return toPromise(mapped(close, () => ({ done: true, value })));
    },
  };
}
