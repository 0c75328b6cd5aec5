import { derived, operator } from '../core/build.js';
import { TimeoutError } from '../core/errors.js';
import type { Node } from '../core/node.js';
import { rejected, UNIT } from '../core/outcome.js';
import { expectCurried, expectDuration } from '../core/refuse.js';
import { now, timer } from '../outside/timers.js';
import { expectItems, readerOf } from '../streams/items.js';
import { mustWait, type Consumer, type Reader, type Step } from '../streams/reader.js';
import { Stage } from '../streams/stage.js';
import type { Agenda } from '../runtime/agenda.js';
import { finalized } from '../runtime/finalize.js';
import { raced } from '../runtime/group.js';
import { lazily } from '../runtime/lazily.js';
import { NEVER } from '../runtime/wait.js';
import { sourceOf } from './type-rep.js';
import type { ItemsOperator } from './types.js';

class IdleReader extends Stage {
  /** Since the last item. It may take several waits to get one, as when a `filter` drops some. */
  private waited = 0;
  private failure: Node | undefined = undefined;

  constructor(
    items: Reader,
    private readonly ms: number,
    /** In debug mode, adds the user's line to the error. */
    private readonly placed: (failure: Node) => Node,
  ) {
    super(items);
  }

  get isSpent(): boolean | undefined {
    return this.failure === undefined && this.items.isSpent;
  }

  protected next(consumer: Consumer, agenda: Agenda): Step | Node {
    if (this.failure !== undefined) return finalized(this.failure, this.leaveItems);
    const step = this.readItems(consumer, agenda);
    if (mustWait(step)) return this.isClosed ? step : this.timed(step);
    this.waited = 0;
    return step;
  }

  private timed(wait: Node): Node {
    return lazily(() => {
      const begunAt = now();
      const clock = timer(Math.max(0, this.ms - this.waited), this.timeUp);
      return finalized(raced(wait, clock), (): undefined => {
        if (!this.isClosing) this.waited += now() - begunAt;
      });
    });
  }

  private readonly timeUp = (): Node => {
    if (this.isClosed) return NEVER;
    // The wait may outlast that closing, as when a `chain` goes on to its next items.
    if (this.isClosing) return timer(Math.max(1, this.ms), this.timeUp);
    this.failure = this.placed(rejected(new TimeoutError(`No item came within ${this.ms} ms.`)));
    return UNIT;
  };
}

/**
 * Rejects with `TimeoutError`, after closing the items, when a read has waited `ms`, the first included. Its clock runs
 * only while a read waits, so a slow reader does not count. It stops once the items are being closed.
 *
 * @example
 * const silent = channel<string>(1);
 * const error = await promise(swap(forEach(resolve)(idleTimeout(5)(silent))));
 * error instanceof TimeoutError; // => true
 */
export function idleTimeout(ms: number, ...rest: []): ItemsOperator<TimeoutError> {
  expectCurried('idleTimeout', rest);
  const limit = expectDuration('idleTimeout', ms);
  const placed = operator(derived('idleTimeout', (_, failure) => failure));
  return (given) => {
    const items = expectItems('idleTimeout', given);
    return sourceOf('idleTimeout', (depth) => new IdleReader(readerOf('idleTimeout', items, depth), limit, placed));
  };
}
