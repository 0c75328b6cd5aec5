// What `writeTo` needs of a destination, whichever kind it is.
import { errorOf, isCrashed } from '../core/crash.js';
import type { Node } from '../core/node.js';
import { isCanceled, rejected, UNIT } from '../core/outcome.js';
import { isError, show } from '../core/show.js';
import { chained } from '../core/steps.js';
import { Bell } from '../runtime/bell.js';
import { raced } from '../runtime/group.js';
import { Latch } from '../runtime/latch.js';
import { abortError } from '../outside/controller.js';
import { timer } from '../outside/timers.js';

/** How many milliseconds a destination gets to close while it is busy. A hang would hold up every outer finalizer. */
const PATIENCE = 5000;

/** For a closing that has to wait its turn behind work which may have stalled. */
export function withPatience(closed: Node): Node {
  return raced(
    closed,
    timer(PATIENCE, () => UNIT),
  );
}

/** What a destination is destroyed with when the run ends early. With no error, many would end as if all were written. */
export function errorAfter(outcome: Node): Error {
  const cause = isCrashed(outcome) ? errorOf(outcome) : outcome.argument;
  // HTTP/2 turns Node's own AbortError into a kind of reset that Node's other end takes for a clean end.
  return !isCanceled(outcome) && isError(cause) && cause.name !== 'AbortError' ? cause : abortError(cause);
}

/** One run's writing to a destination. */
export abstract class Sink {
  private readonly failure = new Latch();
  /** Rejects with an Error once the destination has failed, and never resolves. Race the other Futures against it. */
  readonly failed = this.failure.awaited;
  protected readonly changes = new Bell();

  /** `ends` says whether the destination is ended, or destroyed, with the run. */
  constructor(protected readonly ends: boolean) {}

  /** Writes, and waits until there is room for more. */
  write(item: unknown): Node {
    try {
      if (!this.hasFailed) this.put(item);
    } catch (thrown) {
      this.fail(thrown);
    }
    return this.failure.outcome ?? this.until(this.hasRoom);
  }

  /** Ends the destination if the run is to, and waits until all is flushed. */
  finish(): Node {
    try {
      if (!this.hasFailed) this.flush();
    } catch (thrown) {
      this.fail(thrown);
    }
    return this.failure.outcome ?? chained(this.until(this.isFlushed), () => this.failure.outcome ?? UNIT);
  }

  /** A finalizer. */
  abstract release(outcome: Node): Node | undefined;

  protected abstract put(item: unknown): void;
  protected abstract readonly hasRoom: () => boolean;
  protected abstract flush(): void;
  protected abstract readonly isFlushed: () => boolean;

  protected fail(cause: unknown): void {
    const reason = isError(cause) ? cause : new Error(`The destination failed with ${show(cause)}.`, { cause });
    this.failure.settle(rejected(reason));
  }

  private get hasFailed(): boolean {
    return this.failure.outcome !== undefined;
  }

  /** Waits until the condition holds, which is looked at again after each change. */
  protected until(holds: () => boolean): Node {
    return holds() ? UNIT : chained(this.changes.next(), () => this.until(holds));
  }
}
