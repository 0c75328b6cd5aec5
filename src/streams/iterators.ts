// The readers of the host's items: arrays, iterators and, through their cursors, async iterators and streams.
import { crashed } from '../core/crash.js';
import type { Node } from '../core/node.js';
import { rejected, UNIT } from '../core/outcome.js';
import { expectStep, type Callback } from '../core/refuse.js';
import { finalized } from '../runtime/finalize.js';
import { raced } from '../runtime/group.js';
import { launchCleanup } from '../runtime/launch.js';
import { lazily } from '../runtime/lazily.js';
import { NEVER, waiting, type Wait } from '../runtime/wait.js';
import { awaiting } from '../outside/awaiting.js';
import { isAbortOf } from '../outside/controller.js';
import type { Cursor } from './cursors.js';
import { FINISHED, itemStep, mustWait, type Reader, type Step } from './reader.js';
import { timer } from '../outside/timers.js';

/** The `source` that opened some items. Items that were given bare have none. */
export interface Opener {
  readonly toReason: Callback;
  readonly signal: AbortSignal;
}

/** What a failure to read becomes: a rejection where a source names it, and otherwise a crash. */
export function readFailure(thrown: unknown, opener: Opener | undefined): Node {
  if (opener === undefined) return crashed(thrown);
  const { toReason } = opener;
  return lazily(() => rejected(toReason(thrown)));
}

/** Throws a failure to close, unless it only repeats the abort of the source's own signal. */
function rethrowUnlessAborted(thrown: unknown, opener: Opener | undefined): void {
  if (opener === undefined || !isAbortOf(opener.signal, thrown)) throw thrown;
}

function stepOf(name: string, result: IteratorResult<unknown, unknown>): Step {
  return expectStep(name, result).done ? FINISHED : itemStep(result.value);
}

/** Unlike an array's iterator, it can tell that it has given the last item. */
export class ArrayReader implements Reader {
  private position = 0;

  constructor(private items: readonly unknown[]) {}

  get isSpent(): boolean {
    return this.position >= this.items.length;
  }

  read(): Step {
    return this.isSpent ? FINISHED : itemStep(this.items[this.position++]);
  }

  close(): undefined {
    this.items = [];
  }
}

export class SyncReader implements Reader {
  /** Whether the iterator can take a `return`: it has not ended or failed, and is not in the middle of `next`. */
  private isOpen = true;
  private isClosed = false;
  private failure: Node | undefined = undefined;

  constructor(
    private readonly name: string,
    private readonly iterator: Iterator<unknown, unknown>,
    private readonly opener?: Opener,
    /** Set until the first read, if the items need more than the iterator's `return` to close. */
    private closeUnread?: () => unknown,
  ) {}

  read(): Step | Node {
    if (this.failure !== undefined) return this.failure;
    if (this.isClosed) return FINISHED;
    this.isOpen = false;
    this.closeUnread = undefined;
    let result: IteratorResult<unknown, unknown>;
    try {
      result = this.iterator.next();
    } catch (thrown) {
      // A crash is thrown and not returned, as it must count even if the iterator has canceled the run.
      if (this.opener === undefined) throw thrown;
      return (this.failure = readFailure(thrown, this.opener));
    }
    const step = stepOf(this.name, result);
    this.isOpen = !step.done;
    // The iterator itself has set off a `takeUntil`.
    if (this.isClosed) this.close();
    return step;
  }

  close(): Node | undefined {
    const { closeUnread } = this;
    this.isClosed = true;
    if (closeUnread) return awaiting(async () => await closeUnread());
    try {
      if (this.isOpen) this.iterator.return?.();
    } catch (thrown) {
      rethrowUnlessAborted(thrown, this.opener);
    }
    return undefined;
  }
}

export class AsyncReader implements Reader {
  /** Only open items are asked for more, or told to stop. */
  private state: 'open' | 'closing' | 'ended' = 'open';
  /** The wait for a call of `next`, until that has answered. It may have been abandoned since. */
  private unanswered: Wait | undefined = undefined;
  /** The answer, until it is read. A failure stays. If no read comes, it is dropped. */
  private answer: Step | Node | undefined = undefined;
  private readonly asking = waiting((wait) => this.ask(wait), 'fromOwnPromise');

  constructor(
    private readonly name: string,
    private readonly cursor: Cursor,
    private readonly opener: Opener | undefined,
  ) {}

  get isClosing(): boolean {
    return this.state === 'closing';
  }

  read(): Step | Node {
    const { answer, state } = this;
    if (answer !== undefined) {
      if (!mustWait(answer)) this.answer = undefined;
      return answer;
    }
    if (this.unanswered === undefined) return state === 'open' ? this.asking : FINISHED;
    return state === 'ended' ? FINISHED : waiting((wait) => this.rejoin(wait));
  }

  private ask(wait: Wait): void {
    if (this.state !== 'open') return wait.settle(UNIT);
    this.unanswered = wait;
    try {
      Promise.resolve(this.cursor.next()).then(this.onResult, this.onFailure);
    } catch (thrown) {
      this.onFailure(thrown);
    }
  }

  private rejoin(wait: Wait): void {
    if (this.unanswered === undefined || this.state === 'ended') wait.settle(UNIT);
    else this.unanswered = wait;
  }

  private readonly onResult = (result: IteratorResult<unknown, unknown>): void => {
    let step: Step;
    try {
      step = stepOf(this.name, result);
    } catch (thrown) {
      return this.hear(crashed(thrown), true);
    }
    try {
      if (step.done) this.cursor.atEnd?.();
    } catch (thrown) {
      return this.onFailure(thrown);
    }
    this.hear(step, step.done);
  };

  // Items that are being closed often fail the read that is under way.
  private readonly onFailure = (thrown: unknown): void =>
    this.hear(this.state === 'open' ? readFailure(thrown, this.opener) : FINISHED, true);

  private hear(answer: Step | Node, isLast: boolean): void {
    const wait = this.unanswered!;
    if (isLast) this.state = 'ended';
    this.unanswered = undefined;
    this.answer = answer;
    wait.settle(UNIT);
  }

  close(): Node | undefined {
    if (this.state !== 'open') return undefined;
    this.state = 'closing';
    const end = lazily((_, agenda) => {
      this.state = 'ended';
      this.unanswered?.settle(UNIT, agenda);
      return UNIT;
    });
    return finalized(
      lazily(() => this.stopCursor()),
      () => end,
    );
  }

  private stopCursor(): Node {
    const closing = this.cursor
      .close(this.unanswered !== undefined)
      ?.catch((thrown) => rethrowUnlessAborted(thrown, this.opener));
    if (closing === undefined) return UNIT;
    const closed = awaiting(() => closing);
    if (this.unanswered === undefined) return closed;
    const giveUp = (): Node => {
      // An iterator that has answered since is no longer idle, and is taking its `return`.
      if (this.unanswered === undefined && !this.cursor.stopsWhileIdle) return NEVER;
      launchCleanup(closed);
      return UNIT;
    };
    return raced(closed, timer(this.cursor.patience, giveUp));
  }
}
