// One run's pass over an iterable. As in a `for` loop, an iterator that finished or threw is not closed.
import { isNode, Node, nodeOf } from '../core/node.js';
import { UNIT } from '../core/outcome.js';
import { refuse } from '../core/refuse.js';
import { chained, mapped } from '../core/steps.js';
import { NEVER } from '../runtime/computation.js';
import { raise, toError } from '../runtime/crash.js';
import { finalized } from '../runtime/finalize.js';
import { RACE } from '../runtime/group.js';
import { PULL } from '../shared/iterate.js';
import { awaiting } from './promises.js';
import { timer } from './time.js';

function expectStep(name: string, step: IteratorResult<unknown, unknown>): IteratorResult<unknown, unknown> {
  return step && typeof step === 'object' ? step : refuse(name, 'an iterator result', step);
}

export class Source {
  item: unknown = undefined;
  private iterator: Iterator<unknown, unknown> | undefined = undefined;
  private done = false;

  constructor(
    private readonly name: string,
    private readonly items: Iterable<unknown>,
  ) {}

  /** Moves `item` on, and returns whether there was another. */
  advance(): boolean {
    if (this.done) return false;
    // Stays set if the iterator throws.
    this.done = true;
    const step = expectStep(this.name, (this.iterator ??= this.items[Symbol.iterator]()).next());
    this.item = step.value;
    this.done = !!step.done;
    return !this.done;
  }

  close(): undefined {
    if (!this.done) this.iterator?.return?.();
  }
}

/**
 * How long closing waits on a pull that is still unanswered. An async generator or a stream takes no `return` until it
 * has answered, and if it is idle it never will: waiting without end would hold up every outer finalizer.
 */
const PATIENCE_MS = 100;

function rethrow(reason: unknown): never {
  throw reason;
}

export class AsyncSource {
  item: unknown = undefined;
  done = false;
  /** From the start of a pull until the group has seen its end. */
  pulling = false;
  private iterator: (AsyncIterator<unknown, unknown> & { [PULL]?: unknown }) | undefined = undefined;
  /** The latest `next` call, unless the iterator has a Future for that. It outlives a canceled pull. */
  private asked: Promise<void> | undefined = undefined;
  private unanswered = false;

  constructor(
    private readonly name: string,
    private readonly items: AsyncIterable<unknown>,
  ) {}

  /** A Future that moves `item` on. If the iterator fails it crashes: the operator's type has no such reason. */
  pull(): Node {
    this.pulling = true;
    this.iterator ??= this.items[Symbol.asyncIterator]();
    const { iterator } = this;
    const own = iterator[PULL];
    if (isNode(own)) return mapped(own, (step: IteratorResult<unknown, unknown>) => this.take(step));
    return nodeOf(awaiting(this.name, () => (this.asked = this.ask(iterator))).mapRej(rethrow));
  }

  pulled(): undefined {
    this.pulling = false;
  }

  private take(step: IteratorResult<unknown, unknown>): void {
    this.done = !!expectStep(this.name, step).done;
    this.item = step.value;
  }

  private async ask(iterator: AsyncIterator<unknown, unknown>): Promise<void> {
    this.unanswered = true;
    try {
      this.take(await iterator.next());
    } catch (thrown) {
      this.done = true;
      // The same Error each time it is reported, so that it counts as one crash.
      throw toError(thrown);
    } finally {
      this.unanswered = false;
    }
  }

  /** Closes the iterator. A failure of that, or of a pull that was canceled, is a crash. */
  close(): Node | undefined {
    const { asked, iterator, name } = this;
    if (!iterator || (this.done && !this.pulling)) return undefined;
    const returned = (async () => this.done || iterator.return?.())();
    const settled = (call: Promise<unknown> | undefined): Node => awaiting(name, async () => call);
    const answered = Promise.allSettled([asked, returned]);
    const report = finalized(settled(asked).mapRej(rethrow), () => settled(returned));
    const giveUp = (): Node => {
      if (!this.unanswered) return NEVER;
      for (const call of [asked, returned]) call?.catch(raise);
      return UNIT;
    };
    const closed = chained(settled(answered), () => report);
    return this.unanswered ? new Node(RACE, chained(timer(PATIENCE_MS), giveUp), undefined, closed) : closed;
  }
}
