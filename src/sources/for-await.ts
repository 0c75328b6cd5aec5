// A Source's async iterator.
import type { Node } from '../core/node.js';
import { CANCELED, isCanceled, isResolved, resolved, UNIT } from '../core/outcome.js';
import { chained } from '../core/steps.js';
import { readerOf, type Items } from '../streams/items.js';
import { iterate, LAST_RESULT } from '../streams/iterate.js';
import { isWait, type Reader } from '../streams/reader.js';
import { finalized } from '../runtime/finalize.js';
import { lazily } from '../runtime/lazily.js';
import { Slots } from '../shared/slots.js';

export function iteratorOf(items: Items<unknown>): AsyncIterableIterator<unknown> {
  let opened: Reader | undefined;
  let isOver = false;
  const reader = (): Reader => (opened ??= readerOf('Source', items));

  const read: Node = lazily((fiber, agenda) => {
    if (isOver) return resolved(LAST_RESULT);
    const step = reader().read(fiber, agenda);
    if (isWait(step)) return chained(step, () => read);
    isOver = step.done;
    step.offer?.accept(agenda);
    return resolved({ done: step.done, value: step.value });
  });

  const close = (outcome: Node): Node | undefined => {
    if (isOver) return undefined;
    isOver = true;
    return reader().close(outcome);
  };
  // A loop does not call `return` after a failure.
  const next = finalized(read, (outcome) => (isResolved(outcome) || isCanceled(outcome) ? undefined : close(outcome)));

  // As with a generator, calls that overlap take turns.
  const turn = new Slots(1);
  return iterate(turn.holding(next), turn.holding(finalized(UNIT, () => close(CANCELED))));
}
