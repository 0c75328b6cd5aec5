// The readers of `map` and `filter`. They hand an offer on, so an item is taken only when it reaches its reader.
import type { Node } from '../core/node.js';
import { UNIT } from '../core/outcome.js';
import { expectAnswer, type Callback } from '../core/refuse.js';
import {
  isStillWanted,
  itemStep,
  mustWait,
  type Closing,
  type Consumer,
  type Reader,
  type Step,
} from '../streams/reader.js';
import type { Agenda } from '../runtime/agenda.js';

abstract class Transforming implements Reader {
  constructor(
    protected readonly items: Reader,
    protected readonly f: Callback,
  ) {}

  get isSpent(): boolean | undefined {
    return this.items.isSpent;
  }

  get isClosing(): boolean | undefined {
    return this.items.isClosing;
  }

  abstract read(consumer: Consumer, agenda: Agenda): Step | Node;

  close(closing: Closing): Node | undefined {
    return this.items.close(closing);
  }
}

export class Mapping extends Transforming {
  read(consumer: Consumer, agenda: Agenda): Step | Node {
    const { items, f } = this;
    const step = items.read(consumer, agenda);
    if (mustWait(step) || step.done) return step;
    if (consumer.interrupted) return UNIT;
    const value = f(step.value);
    return isStillWanted(step, consumer) ? itemStep(value, step.offer) : UNIT;
  }
}

export class Filtering extends Transforming {
  read(consumer: Consumer, agenda: Agenda): Step | Node {
    const { items, f: test } = this;
    for (;;) {
      const step = items.read(consumer, agenda);
      if (mustWait(step) || step.done) return step;
      if (consumer.interrupted) return UNIT;
      const passes = expectAnswer('filter', test(step.value));
      if (!isStillWanted(step, consumer)) return UNIT;
      if (passes) return step;
      step.offer?.accept(agenda);
    }
  }
}
