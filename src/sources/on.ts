import { OverflowError } from '../core/errors.js';
import { List } from '../core/list.js';
import type { Node } from '../core/node.js';
import { rejected, UNIT } from '../core/outcome.js';
import { expectCount, expectOptions, refuse } from '../core/refuse.js';
import type { Cancel } from '../core/types.js';
import { eventsOf, expectEventName, isTarget, type Emitter, type Events, type Target } from '../outside/events.js';
import { FINISHED, itemStep, type Reader, type Step } from '../streams/reader.js';
import { Bell } from '../runtime/bell.js';
import { lazily } from '../runtime/lazily.js';
import { sourceOf } from './type-rep.js';
import type { Source } from './types.js';

export interface OnOptions {
  /** How many unread events are kept: a whole number from 1, or `Infinity`. It is 10,000 unless given. */
  readonly capacity?: number | undefined;
  /** Which event to drop when there is one too many. Without it, that is a rejection with `OverflowError`. */
  readonly drop?: 'oldest' | 'newest' | undefined;
  /** The event that ends the Source. */
  readonly end?: string | symbol | undefined;
}

interface Listening extends OnOptions {
  readonly name: string | symbol;
  readonly capacity: number;
}

class EventReader implements Reader {
  private readonly kept = new List<unknown>();
  /** What the reads give after the events that are kept. Once it is set, nothing is listened to. */
  private ending: Step | Node | undefined = undefined;
  private readonly removers: Cancel[] = [];
  private readonly changes = new Bell();

  constructor(
    private readonly events: Events,
    private readonly listening: Listening,
  ) {}

  read(): Step | Node {
    if (this.ending === undefined && this.removers.length === 0) this.listen();
    if (this.kept.first !== undefined) return itemStep(this.kept.remove(this.kept.first));
    return this.ending ?? this.changes.next();
  }

  private listen(): void {
    const { name, end } = this.listening;
    this.add(name, (event) => this.keep(event));
    if (end !== undefined) this.add(end, () => this.end(FINISHED));
    if (this.events.isEmitter && name !== 'error') this.add('error', (error) => this.end(rejected(error)));
  }

  private add(name: string | symbol, hear: (event: unknown) => void): void {
    const remove = this.events.attach(name, (event) => {
      // An emitter still calls a listener that was removed during the same emit.
      if (this.ending !== undefined) return;
      hear(event);
      this.changes.ring();
    });
    // An emitter may tell a new listener of what has already happened.
    if (this.ending === undefined) this.removers.push(remove);
    else remove();
  }

  private keep(event: unknown): void {
    const { kept } = this;
    const { name, capacity, drop } = this.listening;
    if (kept.size === capacity && drop === 'oldest') kept.remove(kept.first!);
    if (kept.size < capacity) {
      kept.push(event);
    } else if (drop === undefined) {
      const advice = 'Read faster, raise the capacity, or choose what to drop.';
      this.end(rejected(new OverflowError(`More than ${capacity} "${String(name)}" events were unread. ${advice}`)));
    }
  }

  private end(ending: Step | Node): undefined {
    this.ending ??= ending;
    for (const remove of this.removers.splice(0)) remove();
  }

  close(): Node {
    this.end(FINISHED);
    return lazily((_, agenda) => {
      this.changes.ring(agenda);
      return UNIT;
    });
  }
}

/**
 * `once`, for every event from the first read on. It keeps up to `capacity` unread. One more is a rejection with
 * `OverflowError`, unless `drop` is given. That rejection, an emitter's `'error'` and the event `end` all come after what
 * is kept. Each pass has its own buffer, so an emitter is a broadcast.
 *
 * It gives only an event's first argument. For the response of an HTTP server's `'request'`, `offer` it to a channel from a
 * listener. A reader that has stalled sees an `OverflowError` only when it reads on, so an overflow does not disconnect a
 * client that `writeTo` is waiting for.
 *
 * @example
 * import { EventEmitter } from 'node:events';
 *
 * const kitchen = new EventEmitter();
 * const served = promise(traverse(resolve)(on<string>('ready', { end: 'closed' })(kitchen)));
 * for (const drink of ['tea', 'coffee']) kitchen.emit('ready', drink);
 * kitchen.emit('closed');
 * await served; // => ['tea', 'coffee']
 */
export function on<A = unknown>(
  name: string | symbol,
  options?: OnOptions,
): <T extends Target>(
  target: T,
) => T extends Emitter
  ? Source<unknown, A>
  : T extends EventTarget
    ? Source<OverflowError, A & Event>
    : Source<unknown, A>;
export function on(name: string | symbol, options?: OnOptions): (target: Target) => Source<unknown, unknown> {
  expectEventName('on', name);
  const known = ['capacity', 'drop', 'end'] as const;
  if (isTarget(options) && !known.some((key) => key in options))
    refuse('on', 'an object of options', options, 'Write on(name)(target).');
  const { capacity = 10_000, drop, end } = expectOptions('on', options, known);
  expectCount('on', 'capacity', capacity);
  if (drop !== undefined && drop !== 'oldest' && drop !== 'newest')
    refuse('on', "drop to be 'oldest' or 'newest'", drop);
  if (end !== undefined) expectEventName('on', end, "end to be an event's name");
  return (target) => {
    const events = eventsOf('on', target);
    return sourceOf('on', () => new EventReader(events, { name, capacity, drop, end }));
  };
}
