import { derived } from '../core/build.js';
import { ClosedError } from '../core/errors.js';
import type { Node } from '../core/node.js';
import { rejected, resolved, UNIT } from '../core/outcome.js';
import { expectCount } from '../core/refuse.js';
import type { Future } from '../core/types.js';
import { gate } from './gate.js';
import { FINISHED, iterate } from './iterate.js';

/** A queue between runs. Each value goes to one taker. Iterating takes values until it is closed and empty. */
export interface Channel<A> extends AsyncIterable<A> {
  /** Adds a value, and waits while the channel is full. A `put` that is canceled as it waits adds nothing. */
  readonly put: (value: A) => Future<ClosedError, void>;
  /** Takes the oldest value, and waits while there is none. A `take` that is canceled as it waits takes nothing. */
  readonly take: Future<ClosedError, A>;
  /** Refuses further values, those of waiting `put`s too. What is buffered can still be taken. */
  readonly close: () => void;
}

function refusal(): Node {
  return rejected(new ClosedError('The channel is closed.'));
}

/**
 * Makes a queue that holds up to `capacity` values, a whole number from 1 or `Infinity`. A canceled `take` loses no
 * value.
 *
 * @example
 * const orders = channel<string>(1);
 * const kitchen = reduce((made: string[], order: string) => resolve([...made, order]))([])(orders);
 * const counter = forEach(orders.put)(['tea', 'cake']).pipe(ensure(orders.close));
 * await promise(all([kitchen, counter])); // => [['tea', 'cake'], undefined]
 */
export function channel<A = unknown>(capacity: number): Channel<A> {
  // A value stays in the buffer until its taker has resumed, so a cancel on the way has nothing to give back.
  // It is a Map by turn, as shifting a long array takes time in proportion to its length.
  const buffer = new Map<number, A>();
  let taken = 0;
  const room = gate(expectCount('channel', 'its capacity', capacity));
  const values = gate(0);
  let closed = false;

  const remove = (): Node => {
    if (!buffer.size) return refusal();
    room.add(1);
    const value = buffer.get(taken);
    buffer.delete(taken++);
    return resolved(value);
  };
  const take: Future<ClosedError, A> = derived('take', () => values.pass(remove));
  const pull = take.fold(
    () => FINISHED,
    (value) => ({ done: false, value }),
  );

  const add = (value: A): Node => {
    if (closed) return refusal();
    buffer.set(taken + buffer.size, value);
    values.add(1);
    return UNIT;
  };

  return {
    put: (value) => derived('put', () => room.pass(() => add(value)), value),
    take,
    close: () => {
      closed = true;
      // Everyone is let through, in order, to find a value or a refusal.
      room.add(Infinity);
      values.add(Infinity);
    },
    [Symbol.asyncIterator]: () => iterate(pull, UNIT),
  };
}
