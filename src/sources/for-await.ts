// A Source's async iterator.
import type { Node } from '../core/node.js';
import { CANCELED, resolved, UNIT } from '../core/outcome.js';
import { chained } from '../core/steps.js';
import { Closer, leaving } from '../streams/closing.js';
import { readerOf, type Items } from '../streams/items.js';
import { iterate, LAST_RESULT } from '../streams/iterate.js';
import { mustWait, type Closing, type Reader } from '../streams/reader.js';
import { ResultReader } from '../streams/results.js';
import { finalized } from '../runtime/finalize.js';
import { lazily } from '../runtime/lazily.js';
import { Slots } from '../shared/slots.js';
import { isFailure } from './work.js';

export function iteratorOf(items: Items<unknown>): AsyncIterableIterator<unknown> {
  let opened: Reader | undefined;
  let hasEnded = false;
  /** Whether the items are read no more, though they have not ended. */
  let isLeft = false;
  const closer = new Closer();
  const reader = (): Reader => (opened ??= readerOf('Source', items));

  const read: Node = lazily((fiber, agenda) => {
    if (hasEnded || isLeft) return resolved(LAST_RESULT);
    const step = reader().read(fiber, agenda);
    if (mustWait(step)) return chained(step, () => read);
    hasEnded = step.done;
    step.offer?.accept(agenda);
    return resolved({ done: step.done, value: step.value });
  });

  const close = (closing: Closing): Node | undefined => {
    isLeft ||= closing.drainUntil === UNIT;
    return hasEnded && !closer.hasBegun ? undefined : closer.close(() => reader().close(closing));
  };
  // A loop does not call `return` after a failure.
  const next = finalized(read, (outcome) => {
    if (!isFailure(outcome)) return undefined;
    isLeft = true;
    return closer.hasBegun ? undefined : close(leaving(outcome));
  });

  // As with a generator, calls that overlap take turns. An operator's closing takes none, as it has to end an idle read.
  const turn = new Slots(1);
  const nextInTurn = turn.holding(next);
  const returnInTurn = turn.holding(finalized(UNIT, () => close(leaving(CANCELED))));
  return iterate(nextInTurn, returnInTurn, () => new ResultReader(nextInTurn, close));
}
