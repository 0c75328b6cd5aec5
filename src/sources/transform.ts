// The readers of `map` and `filter`. They hand an offer on, so an item is taken only when it reaches its reader.
import type { Node } from '../core/node.js';
import { UNIT } from '../core/outcome.js';
import { expectAnswer, type Callback } from '../core/refuse.js';
import { isWait, itemStep, type Asker, type Reader, type Step } from '../streams/reader.js';
import type { Agenda } from '../runtime/agenda.js';

/** What a user's function has done may have canceled the reader, or the item's maker. */
function isStillWanted(step: Step, asker: Asker): boolean {
  return !asker.interrupted && step.offer?.isWithdrawn !== true;
}

abstract class Transforming implements Reader {
  constructor(
    protected readonly items: Reader,
    protected readonly f: Callback,
  ) {}

  get isSpent(): boolean | undefined {
    return this.items.isSpent;
  }

  abstract read(asker: Asker, agenda: Agenda): Step | Node;

  close(outcome: Node, readerLeft?: Node): Node | undefined {
    return this.items.close(outcome, readerLeft);
  }
}

export class Mapping extends Transforming {
  read(asker: Asker, agenda: Agenda): Step | Node {
    const { items, f } = this;
    const step = items.read(asker, agenda);
    if (isWait(step) || step.done) return step;
    if (asker.interrupted) return UNIT;
    const value = f(step.value);
    return isStillWanted(step, asker) ? itemStep(value, step.offer) : UNIT;
  }
}

export class Filtering extends Transforming {
  read(asker: Asker, agenda: Agenda): Step | Node {
    const { items, f: test } = this;
    for (;;) {
      const step = items.read(asker, agenda);
      if (isWait(step) || step.done) return step;
      if (asker.interrupted) return UNIT;
      const passes = expectAnswer('filter', test(step.value));
      if (!isStillWanted(step, asker)) return UNIT;
      if (passes) return step;
      step.offer?.accept(agenda);
    }
  }
}
