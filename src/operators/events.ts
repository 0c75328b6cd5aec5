import { build, derived, withFunction } from '../core/build.js';
import { Node } from '../core/node.js';
import { expectCurried, hasMethod, refuse } from '../core/refuse.js';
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

function listen(target: Emitter | EventTarget, name: string | symbol, listener: (value: unknown) => void): () => void {
  if (isEmitter(target)) {
    target.on(name, listener);
    return () => target.removeListener(name, listener);
  }
  target.addEventListener(String(name), listener);
  return () => target.removeEventListener(String(name), listener);
}

const ONCE = /*#__PURE__*/ derived<string | symbol, Emitter | EventTarget>('once', 1, ({ a: name, b: target }) => {
  const removers: (() => void)[] = [];
  const event = waiting((fail, succeed) => {
    removers.push(listen(target, name, succeed));
    if (isEmitter(target) && name !== 'error') removers.push(listen(target, 'error', fail));
  });
  return finalized(event, () => void removers.forEach((remove) => remove()));
});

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
      ? build(ONCE, name, target)
      : refuse('once', 'an EventTarget or an EventEmitter', target);
}

const RUN_ON = /*#__PURE__*/ derived<(task: () => void) => unknown>('runOn', 1, ({ a: executor, source }) =>
  chained(
    waiting((_, resume) => void executor(() => resume(undefined))),
    () => source,
  ),
);

/**
 * Starts the Future from a task given to `executor`. After a cancel the task does nothing.
 *
 * @example
 * const job = start(resolve('tea').pipe(runOn(queueMicrotask)));
 * job.state.tag; // => 'Pending'
 * await promise(job.result); // => 'tea'
 */
export function runOn(executor: (task: () => void) => unknown, ...rest: []): Operator {
  return withFunction(RUN_ON, executor, rest);
}

function nextTurn(_: unknown, resume: (value: undefined) => void): () => void {
  if (typeof setImmediate === 'function') {
    const immediate = setImmediate(resume, undefined);
    return () => clearImmediate(immediate);
  }
  // Browsers slow down a zero timeout, but not a message.
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    resume(undefined);
  };
  port2.postMessage(0);
  return () => port1.close();
}

/**
 * Gives the event loop a turn, through `setImmediate` or else a `MessageChannel`. No other operator does so unasked, so
 * a long loop with no waits needs this to let timers, input and outside cancels in.
 *
 * @example
 * const spin = (): Future<never, never> => yieldNow.chain(spin);
 * await promise(race(spin())(after(5)('stopped'))); // => 'stopped'
 */
export const yieldNow: Future<never, void> = /*#__PURE__*/ new Node(
  /*#__PURE__*/ derived('yieldNow', 0, () => waiting(nextTurn)),
);
