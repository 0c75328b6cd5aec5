import { derived, derivedOperator } from '../core/build.js';
import type { Node } from '../core/node.js';
import { noop } from '../core/outcome.js';
import { expectCurried, firstFunction, hasMethod, refuse } from '../core/refuse.js';
import { chained } from '../core/steps.js';
import type { Future, Operator } from '../core/types.js';
import { waiting } from '../runtime/computation.js';
import { finalized } from '../runtime/finalize.js';

/** The part of Node's `EventEmitter` that `once` uses. */
export interface Emitter {
  on(name: string | symbol, listener: (value: unknown) => void): unknown;
  removeListener(name: string | symbol, listener: (value: unknown) => void): unknown;
}

function isEmitter(target: unknown): target is Emitter {
  return hasMethod(target, 'on') && hasMethod(target, 'removeListener');
}

function nextEvent(target: Emitter | EventTarget, name: string | symbol): Node {
  let stopListening: (() => unknown) | undefined;
  const event = waiting((fail, succeed) => {
    if (isEmitter(target)) {
      stopListening = () => [target.removeListener(name, succeed), target.removeListener('error', fail)];
      // If the event is 'error', the first listener has settled it.
      target.on(name, succeed);
      target.on('error', fail);
    } else {
      stopListening = () => target.removeEventListener(String(name), succeed);
      target.addEventListener(String(name), succeed);
    }
  });
  return finalized(event, () => void stopListening?.());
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
  return (target) =>
    isEmitter(target) || hasMethod(target, 'addEventListener')
      ? derived('once', () => nextEvent(target, name), name)
      : refuse('once', 'an EventTarget or an EventEmitter', target);
}

/**
 * Starts the Future from a task given to `executor`. After a cancel the task does nothing.
 *
 * @example
 * const job = start(resolve('tea').pipe(runOn(queueMicrotask)));
 * job.state.tag; // => 'Pending'
 * await promise(job.result); // => 'tea'
 */
export function runOn(executor: (task: () => void) => unknown, ...rest: []): Operator {
  const turn = waiting((_, resume) => void executor(() => resume()));
  return derivedOperator('runOn', firstFunction('runOn', executor, rest), (source) => chained(turn, () => source));
}

function nextTurn(_: unknown, resume: () => void): () => void {
  if (typeof setImmediate === 'function') {
    const immediate = setImmediate(resume);
    return () => clearImmediate(immediate);
  }
  // Browsers slow down a zero timeout, but not a message. A canceled wait lets the message come, and closes then.
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    resume();
  };
  port2.postMessage(0);
  return noop;
}

/**
 * Gives the event loop a turn, through `setImmediate` or else a `MessageChannel`. No other operator does so unasked, so
 * a long loop with no waits needs this to let timers, input and outside cancels in.
 *
 * @example
 * const spin = (): Future<never, never> => yieldNow.chain(spin);
 * await promise(race(spin())(after(5)('stopped'))); // => 'stopped'
 */
export const yieldNow: Future<never, void> = /*#__PURE__*/ derived('yieldNow', () => waiting(nextTurn));
