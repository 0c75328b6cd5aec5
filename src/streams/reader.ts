// How items are read, whatever they come from.
import { MARK, type Node } from '../core/node.js';
import { hasMethod } from '../core/probe.js';
import type { Agenda } from '../runtime/agenda.js';

/** An item whose maker waits to hear that it has been taken. */
export interface Offer {
  /** Whether the maker has been canceled since. The item must then not be used. */
  readonly isWithdrawn: boolean;
  /** Whoever uses the item, or drops it on purpose, calls this first. Otherwise it is still the maker's. */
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
export function isWait(read: Step | Node): read is Node {
  return 'op' in read;
}

/** The fiber or group that reads. User code may cancel it in the middle of a read. */
export interface Asker {
  readonly interrupted: boolean;
}

/** One pass over some items. */
export interface Reader {
  /**
   * The next step, if there is one now. Otherwise a Future that fails as the items do, or resolves when it is time to
   * read again. That Future carries no item, so canceling it loses none. A read may throw.
   */
  read(asker: Asker, agenda: Agenda): Step | Node;
  /**
   * A finalizer, called once unless the end has been read. With `readerLeft`, reads go on until that Future resolves:
   * they ask for nothing more, give what has arrived or arrives during the closing, and then give the end.
   */
  close(outcome: Node, readerLeft?: Node): Node | undefined;
  /** True if it is known that the next read would give the end, and that nothing is left to clean up. */
  readonly isSpent?: boolean | undefined;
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
