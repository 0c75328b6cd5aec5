import { build, derived } from '../core/build.js';
import { ClosedError } from '../core/errors.js';
import { List } from '../core/list.js';
import { noArguments, Node } from '../core/node.js';
import { isResolved, rejected, resolved, UNIT } from '../core/outcome.js';
import { expectCount } from '../core/refuse.js';
import { branched } from '../core/steps.js';
import type { Future } from '../core/types.js';
import { iterate, LAST_RESULT } from '../streams/iterate.js';
import { FINISHED, itemStep, type Step } from '../streams/reader.js';
import { Gate } from '../runtime/gate.js';
import { lazily } from '../runtime/lazily.js';
import { ChannelReader } from './channel-reader.js';

/** A queue between runs. Each value goes to one taker. Iterating takes values until it is closed and empty. */
export interface Channel<A> extends AsyncIterable<A> {
  /** Adds a value, and waits while the channel is full. A `put` that is canceled as it waits adds nothing. */
  readonly put: (value: A) => Future<ClosedError, void>;
  /** Adds a value if there is room, and says whether it did. It never waits. A closed channel has no room. */
  readonly offer: (value: A) => boolean;
  /** How many values it holds. */
  readonly size: number;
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
  const buffer = new List<A>();
  const room = new Gate(expectCount('channel', 'its capacity', capacity));
  const values = new Gate(0);
  let isClosed = false;

  const remove = (): Node => {
    if (buffer.first === undefined) return refusal();
    room.add(1);
    return resolved(buffer.remove(buffer.first));
  };
  const removeStep = (): Step => (buffer.first === undefined ? FINISHED : itemStep(remove().argument));
  const add = (value: A): Node => {
    if (isClosed) return refusal();
    buffer.push(value);
    values.add(1);
    return UNIT;
  };

  const taking = values.pass(lazily(remove));
  const addOp = derived<A>('put', add);
  const putOp = derived<A>('put', (value) => room.pass(new Node(addOp, value)));
  const pull = branched(
    taking,
    () => resolved(LAST_RESULT),
    (value) => resolved({ done: false, value }),
  );

  return {
    put: (value) => build(putOp, value),
    offer: (value) => !isClosed && room.takeSparePermit() && isResolved(add(value)),
    get size() {
      return buffer.size;
    },
    take: build(derived('take', () => taking, noArguments)),
    close: () => {
      isClosed = true;
      // Everyone is let through, in order, to find a value or a refusal.
      room.add(Infinity);
      values.add(Infinity);
    },
    [Symbol.asyncIterator]: () => iterate(pull, UNIT, () => new ChannelReader(values, removeStep)),
  };
}
