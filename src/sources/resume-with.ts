import { Kind } from '../core/kind.js';
import { define, isAnyFuture, nodeOf, type Node } from '../core/node.js';
import { isResolved, rejected, UNIT } from '../core/outcome.js';
import { isThenable } from '../core/probe.js';
import { firstFunction, refuse, type Callback } from '../core/refuse.js';
import { recovered } from '../core/steps.js';
import type { AnyFuture, Future, ReasonOf, ValueOf } from '../core/types.js';
import { inOrder, leaving } from '../streams/closing.js';
import { expectItems, isItems, readerOf, type Items } from '../streams/items.js';
import { FINISHED, mustWait, type Closing, type Consumer, type Reader, type Step } from '../streams/reader.js';
import { Stage } from '../streams/stage.js';
import type { Agenda } from '../runtime/agenda.js';
import { Background } from '../runtime/background.js';
import { finalized } from '../runtime/finalize.js';
import { raced } from '../runtime/group.js';
import { lazily } from '../runtime/lazily.js';
import { Flattening, succeededBy } from './flatten.js';
import { sourceOf } from './type-rep.js';
import type { ItemOf, Source, SourceReason } from './types.js';
import { awaitWork } from './work.js';

/** A guard, so that items which come beside a cancel are still closed. */
const KEEP_ITEMS = /*#__PURE__*/ define<Resuming>({
  kind: Kind.Guard,
  leave: (reader, outcome) => (isResolved(outcome) ? reader.keep(outcome.argument) : outcome),
});

/** A layer of a `Flattening`, which puts the new items in its place. So reconnecting for ever takes no more memory. */
class Resuming extends Stage {
  /** Closes the items that have rejected, and gets the new ones. It outlives a wait that is canceled. */
  private work: Background | undefined = undefined;
  private newItems: Items<unknown> | undefined = undefined;
  /** Whether the consumer has closed this reader. */
  private isStopped = false;

  constructor(
    items: Reader,
    private readonly f: Callback,
    private readonly depth: number,
  ) {
    super(items);
  }

  get isSpent(): boolean | undefined {
    return this.work === undefined && this.items.isSpent;
  }

  override get isClosing(): boolean | undefined {
    return this.isStopped || (this.work === undefined && this.items.isClosing);
  }

  protected next(consumer: Consumer, agenda: Agenda): Step | Node {
    if (this.work === undefined) {
      const step = this.readItems(consumer, agenda);
      return mustWait(step) ? recovered(step, this.resume) : step;
    }
    const step = awaitWork(this.work, this.isStopped);
    return step === FINISHED && this.newItems !== undefined && !this.isStopped ? succeededBy(this.newItems) : step;
  }

  private readonly resume = (reason: unknown): Node => {
    const closed = finalized(rejected(reason), this.leaveItems);
    // After a stop, `f` may still turn the reason into a failure at once, but a backoff is not waited for.
    this.work = new Background(
      recovered(closed, () => (this.isStopped ? raced(this.ask(reason), UNIT) : this.ask(reason))),
    );
    return this.work.start();
  };

  private ask(reason: unknown): Node {
    const { f } = this;
    return lazily((fiber) => {
      const answer = f(reason);
      if (!isAnyFuture(answer)) return this.keep(answer);
      fiber.push(KEEP_ITEMS, this);
      return nodeOf(answer);
    });
  }

  keep(answer: unknown): Node {
    const advice = isThenable(answer) ? 'Wrap the call in attemptP.' : undefined;
    if (!isItems(answer)) refuse('resumeWith', 'its function to return items, or a Future of them', answer, advice);
    this.newItems = answer;
    return UNIT;
  }

  override close(closing: Closing): Node {
    this.isStopped = true;
    return inOrder([
      () => this.work?.stop(),
      () => this.closeItems(closing),
      // The items may yet reject, for as long as they are read.
      () => closing.drainUntil,
      () => this.work?.stop(),
      () => this.newItems && readerOf('resumeWith', this.newItems, this.depth).close(leaving(closing.outcome)),
    ]);
  }
}

/** The items that a function of `resumeWith` gives, at once or by a Future. */
type Resumed<R> = R extends AnyFuture ? ValueOf<R> : R;

/**
 * When the items reject, closes them and goes on with the items that `f(reason)` returns. `f` may return a Future of them,
 * which may wait, or reject with a new reason. A Source that resumes with itself as its last step takes no more memory
 * for it. It sees no crash, and no failure of the reader.
 *
 * After a stop, the new items are closed unread, and a Future that waits is canceled. Items that reject while the stop is
 * closing them still reach `f`, which then does not wait for that closing.
 *
 * @example
 * const live = generate((emit: Emit<string>) => emit('live').chain(() => reject('dropped')));
 * const prices = live.pipe(resumeWith((reason) => after(5)([`cached, as it was ${reason}`])));
 * await promise(traverse(resolve)(prices)); // => ['live', 'cached, as it was dropped']
 */
export function resumeWith<E, R extends Items<unknown> | Future<unknown, Items<unknown>>>(
  f: (reason: E) => R & (Resumed<R> extends Items<unknown> ? unknown : 'Return items, or a Future of them'),
  ...rest: []
): <A>(
  items: Source<E, A> | (Items<A> & { readonly '~types'?: undefined }),
) => Source<(R extends AnyFuture ? ReasonOf<R> : never) | SourceReason<Resumed<R>>, A | ItemOf<Resumed<R>>> {
  firstFunction('resumeWith', f, rest);
  return (given) => {
    const items = expectItems('resumeWith', given);
    return sourceOf('resumeWith', (depth) => {
      const reader = new Resuming(readerOf('resumeWith', items, depth), f, depth);
      return new Flattening([{ name: 'resumeWith', items, reader }], depth);
    });
  };
}
