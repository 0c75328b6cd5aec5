import { crashed } from '../core/crash.js';
import { List } from '../core/list.js';
import type { Node } from '../core/node.js';
import { resolved, UNIT } from '../core/outcome.js';
import { isFromCollection } from '../core/probe.js';
import { refuse } from '../core/refuse.js';
import { chained } from '../core/steps.js';
import { Closer, Failure, inOrder, leaving, withVerdict } from '../streams/closing.js';
import { expectItems, readerOf, type Items } from '../streams/items.js';
import {
  FINISHED,
  mustWait,
  SHARED_ITEM,
  type Closing,
  type Consumer,
  type Reader,
  type Step,
} from '../streams/reader.js';
import type { Agenda } from '../runtime/agenda.js';
import { Background } from '../runtime/background.js';
import { Bell } from '../runtime/bell.js';
import { finalized } from '../runtime/finalize.js';
import { lazily } from '../runtime/lazily.js';
import { NEVER } from '../runtime/wait.js';
import { sourceOf } from './type-rep.js';
import type { ItemOf, NoFuture, Source, SourceReason } from './types.js';
import { isFailure } from './work.js';

interface Input {
  readonly reader: Reader;
  /** The item that has been read and not handed on. If it is an offer, it has not been accepted. */
  held: Step | undefined;
  /** Waits for this input in the background, until it has something to give. */
  waiter: Background | undefined;
}

/** Items that cannot be opened fail as any input does, so that the others are closed. */
function opened(items: Items<unknown>, depth: number): Reader {
  try {
    return readerOf('merge', items, depth);
  } catch (thrown) {
    const failure = new Failure(crashed(thrown));
    return { read: () => failure.report, close: () => failure.unreportedCrash() };
  }
}

/** Each input that has not ended is in one place: due a waiter, being waited for, ready, given, or failed. */
class MergeReader implements Reader {
  private readonly unended = new Set<Input>();
  private readonly due = new List<Input>();
  /** Those that hold an item, or have announced a shared one. They take turns. */
  private readonly ready = new List<Input>();
  /** The one whose item was handed on last. */
  private given: Input | undefined = undefined;
  /** The waiters that have ended in a failure, in order. */
  private readonly failed: Background[] = [];
  /** Whether the consumer has come back, and the first failure is taking effect. */
  private isFailing = false;
  /** Whether the consumer has been told that the next item is a shared one. */
  private hasAnnounced = false;
  /** Whether the consumer has left. A read or a wait that was under way then may still go on, and gets the end. */
  private isLeft = false;
  private readonly changes = new Bell();
  private readonly closer = new Closer();

  constructor(readers: readonly Reader[]) {
    for (const reader of readers) {
      const input = { reader, held: undefined, waiter: undefined };
      this.unended.add(input);
      this.due.push(input);
    }
  }

  get isClosing(): boolean {
    if (this.closer.hasBegun) return true;
    for (const { reader } of this.unended) if (!reader.isClosing) return false;
    return true;
  }

  read(consumer: Consumer, agenda: Agenda): Step | Node {
    const { given, ready, failed } = this;
    // After a stop, a failure waits behind what the other inputs still give.
    if (failed.length > 0 && (this.isFailing || !this.closer.hasBegun)) return this.fail;
    if (this.isLeft) return FINISHED;
    this.given = undefined;
    if (given !== undefined) this.hold(given, given.reader.read(consumer, agenda));
    if (consumer.interrupted) return UNIT;
    if (this.due.first !== undefined) return this.startWaiters;
    if (ready.first === undefined) {
      return this.unended.size > failed.length ? this.changes.next() : (failed[0]?.take() ?? FINISHED);
    }
    if (ready.first.value.held === undefined && !this.hasAnnounced) return this.announce;
    this.hasAnnounced = false;
    return this.give(ready.remove(ready.first), consumer, agenda);
  }

  /** It counts only when it is run, as a wait may be dropped. */
  private readonly announce: Node = lazily(() => {
    this.hasAnnounced = true;
    return resolved(SHARED_ITEM);
  });

  private give(input: Input, consumer: Consumer, agenda: Agenda): Step | Node {
    const { held, reader } = input;
    input.held = undefined;
    const step = held === undefined || held.offer?.isWithdrawn ? reader.read(consumer, agenda) : held;
    if (mustWait(step) || step.done) {
      this.hold(input, step);
      return UNIT;
    }
    this.given = input;
    return step;
  }

  /** Puts an input in its place, by what it has given. A wait is dropped, as the waiter reads again. */
  private hold(input: Input, step: Step | Node): void {
    if (mustWait(step)) {
      this.due.push(input);
    } else if (step.done) {
      this.unended.delete(input);
    } else {
      input.held = step;
      this.ready.push(input);
    }
  }

  private readonly startWaiters: Node = lazily(() => {
    if (this.due.first === undefined || this.isLeft) return UNIT;
    const input = this.due.remove(this.due.first);
    input.waiter = this.waiterFor(input);
    return chained(input.waiter.start(), () => this.startWaiters);
  });

  private waiterFor(input: Input): Background {
    const fetch: Node = lazily((fiber, agenda) => {
      const step = input.reader.read(fiber, agenda);
      if (mustWait(step)) return chained(step, afterWait);
      this.hold(input, step);
      return UNIT;
    });
    const afterWait = (news: unknown): Node => {
      if (news !== SHARED_ITEM) return fetch;
      this.ready.push(input);
      return UNIT;
    };
    const tell = (outcome: Node): Node =>
      lazily((_, agenda) => {
        if (isFailure(outcome)) this.failed.push(waiter);
        this.changes.ring(agenda);
        return UNIT;
      });
    const waiter = new Background(finalized(fetch, tell));
    return waiter;
  }

  private readonly fail: Node = lazily(() => {
    const failure = this.failed[0]!.take();
    if (this.closer.hasBegun) return this.isFailing ? failure : UNIT;
    this.isFailing = true;
    return finalized(failure, (outcome) => this.close(leaving(outcome, true)));
  });

  close(closing: Closing): Node {
    return this.closer.close(() => this.closeInputs(closing));
  }

  private readonly noteLeft: Node = lazily((_, agenda) => {
    this.isLeft = true;
    this.changes.ring(agenda);
    return UNIT;
  });

  private closeInputs(closing: Closing): Node {
    const inputs = [...this.unended];
    const closers = inputs.map((input) => {
      const own = withVerdict(closing, () => (input === this.given ? undefined : !this.unended.has(input)));
      return new Background(finalized(NEVER, () => (this.unended.has(input) ? input.reader.close(own) : undefined)));
    });
    // A closer does its work on being canceled, and so has the cause of this run's own cancel to pass on.
    const startClosers = closers.map((closer) => () => chained(closer.start(), () => closer.cancel()));
    const leave = [() => this.noteLeft, ...inputs.map((input) => () => input.waiter?.cancel())];
    // After a stop, the waiters go on for as long as the consumer reads.
    const begin =
      closing.drainUntil === UNIT ? [...leave, ...startClosers] : [...startClosers, () => closing.drainUntil, ...leave];
    return inOrder([
      ...begin,
      ...inputs.map((input) => () => input.waiter?.join()),
      ...closers.map((closer) => () => closer.join()),
    ]);
  }
}

/**
 * The items of several Sources, or other items, as they come, until all have ended. The first read starts every input, in
 * order. Each input's items stay in order, and inputs that are ready take turns. A failure takes effect when the reader
 * next comes back: the others are closed, all at once, and then it is the Source's.
 *
 * It takes an item from a channel or an `emit` only as it hands it on. Of any other input it may hold one, which
 * `takeUntil` hands on, and any other early end drops. An input that is over 30 operators deep counts as such an
 * other one.
 *
 * @example
 * const slowly = mapEach((drink: string) => after(5)(drink));
 * await promise(traverse(resolve)(merge([slowly(['tea']), ['water', 'juice']]))); // => ['water', 'juice', 'tea']
 */
export function merge<S extends readonly Items<unknown>[] | []>(
  sources: S & { readonly [K in keyof S]: NoFuture<S[K]> },
  ...rest: []
): Source<SourceReason<S[number]>, ItemOf<S[number]>>;
export function merge(sources: readonly Items<unknown>[], ...rest: unknown[]): Source<unknown, unknown> {
  const advice = 'Write merge([first, second]).';
  if (!Array.isArray(sources)) refuse('merge', 'an array of Sources or other items', sources, advice);
  if (rest.length > 0 && !isFromCollection(rest)) refuse('merge', 'no second argument', rest[0], advice);
  const inputs = Array.from(sources, (items) => expectItems('merge', items));
  return sourceOf('merge', (depth) => new MergeReader(inputs.map((items) => opened(items, depth))));
}
