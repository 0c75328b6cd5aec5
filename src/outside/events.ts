import { build, derived } from '../core/build.js';
import type { Node } from '../core/node.js';
import { hasMethod } from '../core/probe.js';
import { expectCurried, refuse } from '../core/refuse.js';
import type { Cancel, Future } from '../core/types.js';
import { finalized } from '../runtime/finalize.js';
import { waiting } from '../runtime/wait.js';
import { listenOnce, type Listener } from './listeners.js';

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

export function eventsOf(operator: string, target: unknown): Events {
  for (const [add, remove] of KINDS) {
    if (!hasMethod(target, add) || !hasMethod(target, remove)) continue;
    const attach = (name: string | symbol, listener: Listener): Cancel => {
      const key = add === 'on' ? name : String(name);
      target[add](key, listener);
      return () => void target[remove](key, listener);
    };
    return { isEmitter: add === 'on', attach };
  }
  return refuse(operator, 'an EventTarget or an EventEmitter', target);
}

export function expectEventName(operator: string, name: unknown, expected = "an event's name"): void {
  if (typeof name !== 'string' && typeof name !== 'symbol') refuse(operator, expected, name);
}

function listen(emitter: Target, events: Events, name: string | symbol, listener: Listener): Cancel {
  const attach = (attached: Listener): Cancel => events.attach(name, attached);
  // Node's MessagePort has an emitter's methods, but delivers as the EventTarget that it is.
  return hasMethod(emitter, 'dispatchEvent') ? listenOnce(emitter, name, attach, listener) : attach(listener);
}

function nextEmitted(emitter: Target, events: Events, name: string | symbol): Node {
  const stops: Cancel[] = [];
  const event = waiting((wait) => {
    // If the event is 'error', the first listener has settled it.
    stops.push(listen(emitter, events, name, (value) => wait.resolve(value)));
    stops.push(listen(emitter, events, 'error', (error) => wait.reject(error)));
  });
  return finalized(event, (): undefined => {
    for (const stop of stops) stop();
  });
}

function nextDispatched(target: Target, events: Events, name: string): Node {
  const attach = (listener: Listener): Cancel => events.attach(name, listener);
  return waiting((wait) => {
    wait.stop = listenOnce(target, name, attach, (event) => wait.resolve(event));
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
    const next = (): Node =>
      events.isEmitter ? nextEmitted(target, events, name) : nextDispatched(target, events, String(name));
    return build(derived('once', next), name);
  };
}
