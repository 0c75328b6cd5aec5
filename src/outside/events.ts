import { derived } from '../core/build.js';
import type { Node } from '../core/node.js';
import { hasMethod } from '../core/probe.js';
import { expectCurried, refuse } from '../core/refuse.js';
import type { Cancel, Future } from '../core/types.js';
import { finalized } from '../runtime/finalize.js';
import { waiting } from '../runtime/wait.js';
import { listenOnce } from './listeners.js';

/** The part of Node's `EventEmitter` that `once` uses. */
export interface Emitter {
  on(name: string | symbol, listener: (value: unknown) => void): unknown;
  removeListener(name: string | symbol, listener: (value: unknown) => void): unknown;
}

function isEmitter(target: unknown): target is Emitter {
  return hasMethod(target, 'on') && hasMethod(target, 'removeListener');
}

function nextEmitted(emitter: Emitter, name: string | symbol): Node {
  let stopListening: Cancel | undefined;
  const event = waiting((wait) => {
    const onEvent = (value: unknown): void => wait.resolve(value);
    const onError = (error: unknown): void => wait.reject(error);
    stopListening = () => {
      emitter.removeListener(name, onEvent);
      emitter.removeListener('error', onError);
    };
    // If the event is 'error', the first listener has settled it.
    emitter.on(name, onEvent);
    emitter.on('error', onError);
  });
  return finalized(event, () => void stopListening?.());
}

function nextDispatched(target: EventTarget, name: string): Node {
  const attach = (listener: (event: Event) => void): Cancel => {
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
