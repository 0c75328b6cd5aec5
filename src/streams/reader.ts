// How items are read, whatever they come from. These are the rules for every reader and for its consumer: the one that
// reads it. test/support/checking-reader.ts holds both sides to them.
//
// | State   | From                     | `read` gives                                     | `close`                  |
// |---------|--------------------------|--------------------------------------------------|--------------------------|
// | unread  | the reader's making      | its first step or wait: the work starts here     | releases, starts nothing |
// | open    | the first read           | an item, the end, or a wait                      | stops the work           |
// | waiting | the running of a wait    | (no read until the wait has ended or is canceled)| stops it, ends the wait  |
// | failed  | a wait that fails        | the same rejection again, and never an item      | releases                 |
// | closing | the call of `close`      | what has arrived or still arrives, then the end  | (called only once)       |
// | closed  | the end of that Future   | what has arrived, then the end; no wait suspends | (called only once)       |
// | ended   | a read that gave the end | (no read)                                        | (not called)             |
//
// 1. A wait carries no item, so it may be canceled, or never run, and nothing is lost. A crash counts as reported only
//    when its Future has been run. One that is unreported at the `close`, or comes later, is the closing's to report.
// 2. `close` may come at any time: during a wait, or from a user's function in the middle of a read. From then on
//    nothing starts, not even by a wait that was given before.
// 3. A closing may wait for the consumer, which waits for the end. So the end never waits for a closing that does.
// 4. To read is to come back: it says that the last item has been handled. A reader that does not pass a read on to its
//    own items tells them so when it closes them, by `wasHandled`.
//
// A reader that reads one other gets most of this from `Stage`.
import { MARK, type Node } from '../core/node.js';
import { hasMethod } from '../core/probe.js';
import type { Agenda } from '../runtime/agenda.js';

/** An item whose maker waits to hear that it has been taken. No read gives one that is withdrawn. */
export interface Offer {
  /** Whether the maker was canceled before the item was taken. Look again after a wait, or a call of a user's function. */
  readonly isWithdrawn: boolean;
  /** Whoever uses the item, or drops it on purpose, calls this first, once. Otherwise it is still the maker's. */
  accept(agenda: Agenda): void;
}

export interface Step {
  readonly done: boolean;
  readonly value: unknown;
  readonly offer: Offer | undefined;
}

export function itemStep(value: unknown, offer?: Offer): Step {
  return { done: false, value, offer };
}

export const FINISHED: Step = { done: true, value: undefined, offer: undefined };

/** Whether a read has given a Future in place of a step. `isNode` meets every kind of value, and so takes longer. */
export function mustWait(read: Step | Node): read is Node {
  return 'op' in read;
}

/**
 * What a wait resolves with if the next read would take an item that others could have had, as from a channel. A
 * consumer that reads ahead stops there. So a reader that hands a wait on keeps its value.
 */
export const SHARED_ITEM: typeof MARK = MARK;

/** The fiber or group that reads. A user's function may cancel it in the middle of a read, which then calls no other. */
export interface Consumer {
  readonly interrupted: boolean;
}

/** What a user's function has done may have canceled the reader, or the item's maker. */
export function isStillWanted(step: Step, consumer: Consumer): boolean {
  return !consumer.interrupted && step.offer?.isWithdrawn !== true;
}

/** Why and how a reader is closed. */
export interface Closing {
  /** What has ended the pass early. */
  readonly outcome: Node;
  /** Resolves when the consumer reads no more. It is `UNIT` if the consumer has left already. */
  readonly drainUntil: Node;
  /** To be run after `drainUntil`. Resolves, once the last item is out of use, with whether it was handled. */
  readonly wasHandled: Node;
}

/** One pass over some items. */
export interface Reader {
  /**
   * The next step, if there is one now. Otherwise a wait: a Future that fails as the items do, or resolves when it is
   * time to read again. A read may throw, which is a crash.
   */
  read(consumer: Consumer, agenda: Agenda): Step | Node;
  /** A finalizer: what it returns is run at once, and is not canceled. */
  close(closing: Closing): Node | undefined;
  /** True if it is known that no item or failure is to come before the end, and that nothing is left to clean up. */
  readonly isSpent?: boolean | undefined;
  /** True if a wait is only for some closing to finish, and not for the items to speak. */
  readonly isClosing?: boolean | undefined;
}

/**
 * The package's own Sources and async iterators offer a Reader under the mark. Through Promises, a value on its way
 * could be lost to a cancel. `depth` is how many readers lie around this one, each calling the next.
 */
export interface Readable {
  readonly [MARK]: (depth: number) => Reader;
}

export function isReadable(value: unknown): value is Readable {
  return hasMethod(value, MARK);
}
