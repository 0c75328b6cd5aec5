// The async iterators that the package hands out.
import { MARK, type Node } from '../core/node.js';
import { resolved } from '../core/outcome.js';
import { mapped } from '../core/steps.js';
import { raced } from '../runtime/group.js';
import { Latch } from '../runtime/latch.js';
import { toPromise } from '../runtime/launch.js';
import { FINISHED, itemStep, type Readable, type Reader, type Step } from './reader.js';

export const LAST_RESULT: IteratorReturnResult<undefined> = { done: true, value: undefined };

/** How the package's own operators read such an iterator. */
class ResultReader implements Reader {
  private fetched: Step | undefined = undefined;
  private isClosed = false;
  private readonly fetch: Node;

  constructor(
    next: Node,
    private readonly closing: Node,
  ) {
    this.fetch = mapped(next, ({ done, value }: IteratorResult<unknown, unknown>) => {
      this.fetched = done ? FINISHED : itemStep(value);
    });
  }

  read(): Step | Node {
    const { fetched } = this;
    this.fetched = undefined;
    return fetched ?? (this.isClosed ? FINISHED : this.fetch);
  }

  close(): Node {
    this.isClosed = true;
    return this.closing;
  }
}

/** An async iterator over `next`, a Future of one result. Its `return` cancels those that wait, and runs `close`. */
export function iterate<A>(next: Node, close: Node): AsyncIterableIterator<A> & Readable {
  const returned = new Latch();
  return {
    [MARK]: () => new ResultReader(next, close),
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
