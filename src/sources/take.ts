// Ending early, on an item. The items are closed by the read after the last one, as its job may still need them open.
import type { Node } from '../core/node.js';
import { UNIT } from '../core/outcome.js';
import {
  expectAnswer,
  expectCount,
  expectCurried,
  expectFunction,
  expectOptions,
  refuse,
  type Callback,
} from '../core/refuse.js';
import { expectItems, notItems, readerOf } from '../streams/items.js';
import { isStillWanted, mustWait, type Consumer, type Offer, type Reader, type Step } from '../streams/reader.js';
import { Stage } from '../streams/stage.js';
import type { Agenda } from '../runtime/agenda.js';
import { sourceOf } from './type-rep.js';
import type { ItemsOperator, Source, Tested } from './types.js';

class TakeReader extends Stage {
  /** An item does not count if its offer is withdrawn on its way to the consumer. */
  private lastOffer: Offer | undefined = undefined;

  constructor(
    items: Reader,
    private left: number,
  ) {
    super(items);
  }

  get isSpent(): boolean | undefined {
    return this.items.isSpent;
  }

  protected next(consumer: Consumer, agenda: Agenda): Step | Node {
    if (this.lastOffer?.isWithdrawn) this.left++;
    this.lastOffer = undefined;
    if (this.left === 0) return this.endEarly();
    const step = this.readItems(consumer, agenda);
    if (mustWait(step) || step.done) return step;
    this.left--;
    this.lastOffer = step.offer;
    return step;
  }
}

/**
 * The first `n` items. It asks for no more than that, and then closes the items.
 *
 * @example
 * function* numbers() {
 *   for (let n = 1; ; n++) yield n;
 * }
 * await promise(traverse(resolve)(take(3)(numbers()))); // => [1, 2, 3]
 */
export function take(n: number, ...rest: []): ItemsOperator {
  expectCurried('take', rest);
  expectCount('take', 'its count', n, 0);
  return (given) => {
    const items = expectItems('take', given);
    return sourceOf('take', (depth) => new TakeReader(readerOf('take', items, depth), n));
  };
}

class WhileReader extends Stage {
  /** The item that has failed the test. */
  private last: Step | undefined = undefined;

  constructor(
    items: Reader,
    private readonly test: Callback,
    private readonly isInclusive: boolean,
  ) {
    super(items);
  }

  get isSpent(): boolean | undefined {
    return this.items.isSpent;
  }

  protected next(consumer: Consumer, agenda: Agenda): Step | Node {
    const { test } = this;
    if (this.isInclusive && this.last?.offer?.isWithdrawn) this.last = undefined;
    if (this.last !== undefined) return this.endEarly();
    const step = this.readItems(consumer, agenda);
    if (mustWait(step) || step.done) return step;
    if (consumer.interrupted) return UNIT;
    const passes = expectAnswer('takeWhile', test(step.value));
    if (!isStillWanted(step, consumer)) return UNIT;
    if (!passes) this.last = step;
    return passes || this.isInclusive ? step : this.endEarly();
  }

  protected override verdict(): boolean | undefined {
    return this.last !== undefined && !this.isInclusive ? false : super.verdict();
  }
}

export interface TakeWhileOptions {
  /** Whether the item that fails the test is given too. It is not unless this is `true`. */
  readonly inclusive?: boolean | undefined;
}

/**
 * Ends at the first item that fails the test, and asks for no more. It gives that item too if `inclusive`. Otherwise its
 * `emit` is canceled, and from a channel or an iterator it is gone. A type guard narrows the items, unless `inclusive`.
 *
 * @example
 * const untilDone = takeWhile((state: string) => state !== 'done', { inclusive: true });
 * await promise(traverse(resolve)(untilDone(['queued', 'done', 'archived']))); // => ['queued', 'done']
 */
export function takeWhile<A, B extends A>(
  test: (item: A) => item is B,
  options?: { readonly inclusive?: false | undefined },
): <X extends A, E = never>(items: Tested<E, X, A>) => Source<E, X & B>;
export function takeWhile<A>(
  test: (item: A) => unknown,
  options?: TakeWhileOptions,
): <X extends A, E = never>(items: Tested<E, X, A>) => Source<E, X>;
export function takeWhile(test: Callback, options?: TakeWhileOptions): ItemsOperator {
  expectFunction('takeWhile', test);
  const { inclusive = false } = expectOptions('takeWhile', notItems('takeWhile', options), ['inclusive']);
  if (typeof inclusive !== 'boolean') refuse('takeWhile', 'inclusive to be true or false', inclusive);
  return (given) => {
    const items = expectItems('takeWhile', given);
    return sourceOf('takeWhile', (depth) => new WhileReader(readerOf('takeWhile', items, depth), test, inclusive));
  };
}
