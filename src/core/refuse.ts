// The checks of arguments, and of what callbacks return.
import { activeDebugger } from './debug.js';
import { isAnyFuture, isNode, nodeOf, type Node } from './node.js';
import { fieldOf, hasMethod, isFromCollection, isThenable, tagOf } from './probe.js';
import { show } from './show.js';

export { fieldOf, hasMethod };

function complaint(name: string, expected: string, got: unknown): string {
  return `${name} expected ${expected}, but got ${show(got)}.`;
}

/** `advice` is a sentence that says what to write instead. */
export function refuse(name: string, expected: string, got: unknown, advice?: string): never {
  throw new TypeError(complaint(name, expected, got) + (advice ? ` ${advice}` : ''));
}

/** Set when the Source type is made, so that a program with no Source does not bundle the advice. */
export const advisers: { onSource?: (name: string, got: unknown) => string | undefined } = {};

/** For where a Future was due. */
export function refuseAsFuture(name: string, expected: string, got: unknown): never {
  if (typeof got === 'function') refuse(name, expected, got, 'A call may be missing.');
  return refuse(name, expected, got, isThenable(got) ? 'Wrap the call in attemptP.' : advisers.onSource?.(name, got));
}

/** A user's function. As a method's type it takes any function: the operator's signature checks the arguments. */
export type Callback = { call(value: unknown, second?: unknown): unknown }['call'];

export function expectFunction<F>(name: string, value: F, expected?: string): unknown extends F ? Callback : F;
export function expectFunction(name: string, value: unknown, expected = 'a function'): unknown {
  return typeof value === 'function' ? value : refuse(name, expected, value);
}

export function expectFuture(name: string, value: unknown, expected = 'a Future'): Node {
  if (isNode(value)) return value;
  return isAnyFuture(value) ? nodeOf(value) : refuseAsFuture(name, expected, value);
}

/** Checks what a callback returned. */
export function returnedFuture(name: string, value: unknown): Node {
  return expectFuture(name, value, 'its function to return a Future');
}

/** Checks what a callback returned, where it need not be a Future. A Promise is refused: nothing would wait for it. */
export function optionalFuture(name: string, value: unknown): Node | undefined {
  return isAnyFuture(value) || isThenable(value) ? returnedFuture(name, value) : undefined;
}

export function isOptions(value: unknown): boolean {
  if (typeof value === 'object' && value?.constructor === Object) return true;
  // The usual slips are to give the items, a signal or the Future in the options' place.
  return tagOf(value) === 'Object' && !isAnyFuture(value);
}

/** Checks the `signal` too, if there is one. Debug mode warns of any option that is not `known`. */
export function expectOptions<T extends object>(
  name: string,
  options: T | undefined,
  known?: readonly (keyof T & string)[],
): Partial<T> {
  if (options === undefined) return {};
  if (!isOptions(options)) refuse(name, 'an object of options', options);
  const { signal }: object & { signal?: unknown } = options;
  if (signal !== undefined && !hasMethod(signal, 'addEventListener')) refuse(name, 'an AbortSignal', signal);
  if (known) activeDebugger?.checkOptions(name, options, known);
  return options;
}

/** A function's options, from the arguments after its first. Those that a collection adds are none. */
export function optionsIn<T>(rest: readonly [options?: T, ...unknown[]]): T | undefined {
  return isFromCollection(rest) ? undefined : rest[0];
}

/** Refuses `chain(f, future)`, which would otherwise quietly return a function. */
export function expectCurried(name: string, rest: readonly unknown[]): void {
  if (rest.length === 0) return;
  throw new TypeError(
    `${name} expected one argument at a time, but got a second: ${show(rest[0])}. Write ${name}(…)(…).`,
  );
}

/** Checks the first application of a curried function that takes a function. */
export function firstFunction<F>(name: string, value: F, rest: readonly unknown[]): F {
  expectCurried(name, rest);
  expectFunction(name, value);
  return value;
}

/** Checks the first application of a curried function that takes a Future. */
export function firstFuture(name: string, value: unknown, rest: readonly unknown[]): Node {
  expectCurried(name, rest);
  return expectFuture(name, value);
}

function isNumber(value: unknown): value is number {
  return typeof value === 'number' && !Number.isNaN(value);
}

function refuseNumber(name: string, expected: string, got: unknown): never {
  if (isNumber(got)) throw new RangeError(complaint(name, expected, got));
  return refuse(name, expected, got);
}

export function expectNumber(name: string, value: unknown, expected: string, fits: (value: number) => boolean): number {
  return isNumber(value) && fits(value) ? value : refuseNumber(name, expected, value);
}

export function expectDuration(name: string, ms: unknown, expected = 'a number of milliseconds'): number {
  return isNumber(ms) ? Math.max(0, ms) : refuse(name, expected, ms);
}

/** A whole number from `least` up, or Infinity. */
export function expectCount(name: string, what: string, value: unknown, least = 1): number {
  if (isNumber(value) && value >= least && Math.floor(value) === value) return value;
  return refuseNumber(name, `${what} to be a whole number of ${least} or more`, value);
}

export function expectStep<T>(name: string, step: IteratorResult<T, unknown>): IteratorResult<T, unknown> {
  return typeof step === 'object' && step !== null ? step : refuse(name, 'an iterator result', step);
}

/** Checks what a user's predicate returned. A Promise or a Future would count as true whatever it held. */
export function expectAnswer(name: string, answer: unknown): boolean {
  if (typeof answer === 'boolean') return answer;
  const isLater = isThenable(answer) || hasMethod(answer, 'fork');
  return isLater ? refuse(name, 'its function to return true or false', answer) : Boolean(answer);
}
