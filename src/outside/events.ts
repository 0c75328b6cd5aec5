import { build, derived } from '../core/build.js';
import type { Node } from '../core/node.js';
import { hasMethod } from '../core/probe.js';
import { expectCurried, refuse } from '../core/refuse.js';
import type { Cancel, Future } from '../core/types.js';
import { finalized } from '../runtime/finalize.js';
import { waiting } from '../runtime/wait.js';
import { listenToEmitter, listenToTarget, type Listener } from './listeners.js';

/** The part of Node's `EventEmitter` that `once` uses. */
export interface Emitter {
  on(name: string | symbol, listener: (value: unknown) => void): unknown;
  removeListener(name: string | symbol, listener: (value: unknown) => void): unknown;
}

/** An emitter that has only `on` and `off`, such as mitt's. */
export type SmallEmitter = {
  on(name: never, listener: never): unknown;
  off(name: never, listener: never): unknown;
};

export type Target = Emitter | EventTarget | SmallEmitter;

/** How one kind of target is listened to. */
export interface Events {
  /** An emitter's `'error'` is a failure. An EventTarget's is an event like any other. */
  readonly isEmitter: boolean;
  /** Adds a listener, and returns the function that removes it. */
  readonly attach: (name: string | symbol, listener: Listener) => Cancel;
}

const KINDS = [
  ['on', 'removeListener'],
  ['addEventListener', 'removeEventListener'],
  ['on', 'off'],
] as const;

export function isTarget(value: unknown): value is object {
  return KINDS.some(([add, remove]) => hasMethod(value, add) && hasMethod(value, remove));
}

export function eventsOf(operator: string, target: unknown): Events {
  for (const [add, remove] of KINDS) {
    if (!hasMethod(target, add) || !hasMethod(target, remove)) continue;
    const attach = (name: string | symbol, listener: Listener): Cancel => {
      const key = add === 'on' ? name : String(name);
      const attachOne = (one: Listener): Cancel => {
        target[add](key, one);
        return () => void target[remove](key, one);
      };
      // Node's MessagePort has an emitter's methods, but delivers as the EventTarget that it is.
      if (add !== 'on' || hasMethod(target, 'dispatchEvent')) return listenToTarget(target, key, attachOne, listener);
      // Only Node's kind of emitter minds how many listeners it has.
      if (hasMethod(target, 'getMaxListeners')) return listenToEmitter(target, key, attachOne, listener);
      return attachOne(listener);
    };
    return { isEmitter: add === 'on', attach };
  }
  return refuse(operator, 'an EventTarget or an EventEmitter', target);
}

export function expectEventName(operator: string, name: unknown, expected = "an event's name"): void {
  if (typeof name !== 'string' && typeof name !== 'symbol') refuse(operator, expected, name);
}

function nextEvent(events: Events, name: string | symbol): Node {
  const stops: Cancel[] = [];
  const event = waiting((wait) => {
    // If the event is 'error', the first listener has settled it.
    stops.push(events.attach(name, (value) => wait.resolve(value)));
    if (events.isEmitter) stops.push(events.attach('error', (error) => wait.reject(error)));
  });
  return finalized(event, (): undefined => {
    for (const stop of stops) stop();
  });
}

/**
 * Waits for the next event of an `EventTarget`, or of an emitter with `on` and `off`, whose `'error'` rejects. It resolves with the
 * listener's first argument. The listeners are removed however it ends.
 *
 * @example
 * const bell = new EventTarget();
 * const rung = promise(once('ring')(bell));
 * bell.dispatchEvent(new Event('ring'));
 * (await rung).type; // => 'ring'
 */
export function once<A = unknown>(
  name: string | symbol,
  ...rest: []
): <T extends Target>(
  target: T,
) => T extends Emitter ? Future<unknown, A> : T extends EventTarget ? Future<never, A & Event> : Future<unknown, A>;
export function once(name: string | symbol, ...rest: []): (target: Target) => Future<unknown, unknown> {
  expectCurried('once', rest);
  expectEventName('once', name);
  return (target) => {
    const events = eventsOf('once', target);
    const next = (): Node => nextEvent(events, name);
    return build(derived('once', next), name);
  };
}
