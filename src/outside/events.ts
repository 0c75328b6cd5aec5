import { derived } from '../core/build.js';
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

function isEmitter(target: unknown): target is Emitter {
  return hasMethod(target, 'on') && hasMethod(target, 'removeListener');
}

function listen(emitter: Emitter, name: string | symbol, listener: Listener): Cancel {
  const attach = (attached: Listener): Cancel => {
    emitter.on(name, attached);
    return () => void emitter.removeListener(name, attached);
  };
  // Node's MessagePort has an emitter's methods, but delivers as the EventTarget that it is.
  return hasMethod(emitter, 'dispatchEvent') ? listenOnce(emitter, name, attach, listener) : attach(listener);
}

function nextEmitted(emitter: Emitter, name: string | symbol): Node {
  const stops: Cancel[] = [];
  const event = waiting((wait) => {
    // If the event is 'error', the first listener has settled it.
    stops.push(listen(emitter, name, (value) => wait.resolve(value)));
    stops.push(listen(emitter, 'error', (error) => wait.reject(error)));
  });
  return finalized(event, (): undefined => {
    for (const stop of stops) stop();
  });
}

function nextDispatched(target: EventTarget, name: string): Node {
  const attach = (listener: Listener): Cancel => {
    target.addEventListener(name, listener);
    return () => target.removeEventListener(name, listener);
  };
  return waiting((wait) => {
    wait.stop = listenOnce(target, name, attach, (event) => wait.resolve(event));
  });
}

/**
 * Waits for the next event of an `EventTarget`, or of an `EventEmitter`, whose `'error'` rejects. It resolves with the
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
): <T extends Emitter | EventTarget>(target: T) => T extends Emitter ? Future<unknown, A> : Future<never, A & Event>;
export function once(name: string | symbol, ...rest: []): (target: Emitter | EventTarget) => Future<unknown, unknown> {
  expectCurried('once', rest);
  if (typeof name !== 'string' && typeof name !== 'symbol') refuse('once', "an event's name", name);
  return (target) => {
    if (isEmitter(target)) return derived('once', () => nextEmitted(target, name), name);
    if (!hasMethod(target, 'addEventListener')) refuse('once', 'an EventTarget or an EventEmitter', target);
    return derived('once', () => nextDispatched(target, String(name)), name);
  };
}
