import { build } from '../core/build.js';
import { Kind } from '../core/kind.js';
import { define, manyArguments, oneArgument } from '../core/node.js';
import { isThenable } from '../core/probe.js';
import { expectFunction, firstFunction, optionsIn, refuse, type Callback } from '../core/refuse.js';
import { withReason } from '../core/steps.js';
import type { AnyFuture, Future, ToReason } from '../core/types.js';
import type { Agenda } from '../runtime/agenda.js';
import type { Waiter } from '../runtime/wait.js';
import { awaitPromise, expectPromise } from './awaiting.js';

const ATTEMPT_P = /*#__PURE__*/ define<() => unknown>({
  kind: Kind.Enter,
  name: 'attemptP',
  printed: oneArgument,
  enter: ({ argument: f }, fiber: Waiter, agenda: Agenda) =>
    awaitPromise(expectPromise('attemptP', f()), fiber, agenda),
});

const ENCASE_P = /*#__PURE__*/ define<[Callback, unknown]>({
  kind: Kind.Enter,
  name: 'encaseP',
  printed: manyArguments,
  enter: ({ argument: [f, value] }, fiber: Waiter, agenda: Agenda) =>
    awaitPromise(expectPromise('encaseP', f(value)), fiber, agenda),
});

/**
 * Calls `f` in each run, and settles as its Promise does. `toReason` makes the reason of what the Promise rejects with.
 * A cancel stops the waiting but not the work: for that, use `abortable`.
 *
 * @example
 * await promise(attemptP(() => Promise.resolve('tea'))); // => 'tea'
 * await promise(swap(attemptP(() => fetch('no address'), () => 'Offline' as const))); // => 'Offline'
 */
export function attemptP<E = unknown, A = unknown>(f: () => PromiseLike<A>, toReason?: ToReason<E>): Future<E, A>;
export function attemptP(f: () => unknown, ...rest: [toReason?: ToReason<unknown> | undefined]): AnyFuture {
  if (typeof f === 'object' && isThenable(f))
    refuse('attemptP', 'a function', f, 'Give it () => …, so that each run makes the Promise.');
  expectFunction('attemptP', f);
  const toReason = optionsIn(rest);
  return typeof toReason === 'function' ? withReason(ATTEMPT_P, f, toReason) : build(ATTEMPT_P, f);
}

/**
 * Turns a function that returns a Promise into one that returns a Future, as `attemptP` does.
 *
 * @example
 * const double = encaseP(async (n: number) => n * 2);
 * await promise(double(21)); // => 42
 */
export function encaseP<E = unknown, A = unknown, X = unknown>(
  f: (value: X) => PromiseLike<A>,
  ...rest: []
): (value: X) => Future<E, A> {
  firstFunction('encaseP', f, rest);
  return (value) => build(ENCASE_P, [f, value]);
}
