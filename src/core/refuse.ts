import { isNode, type Node } from './node.js';
import { show, tagOf } from './show.js';

/** A Promise gets a pointer to `attemptP` if `expected` ends in "Future". */
export function refuse(name: string, expected: string, got: unknown, Kind = TypeError): never {
  const hint = /Future$/.test(expected) && hasMethod(got, 'then') ? ' Wrap the call in attemptP.' : '';
  throw new Kind(`${name} expected ${expected}, but got ${show(got)}.${hint}`);
}

export function hasMethod<K extends PropertyKey>(
  value: unknown,
  key: K,
): value is Record<K, (...args: unknown[]) => unknown> {
  // Cast: any value can be asked for a property.
  return typeof (value as Record<K, unknown> | undefined)?.[key] === 'function';
}

export function fieldOf<T = unknown>(value: unknown, key: PropertyKey): T | undefined {
  // Cast: any value can be asked for a property.
  return (value as Record<PropertyKey, T> | undefined)?.[key];
}

/** A user's function. As a method's type it takes any function: the operator's signature checks the arguments. */
export type Callback = { call(value: unknown, second?: unknown): unknown }['call'];

export function expectFunction<F>(name: string, value: F, expected?: string): unknown extends F ? Callback : F;
export function expectFunction(name: string, value: unknown, expected = 'a function'): unknown {
  return typeof value === 'function' ? value : refuse(name, expected, value);
}

export function expectFuture(name: string, value: unknown, expected = 'a Future'): Node {
  return isNode(value) ? value : refuse(name, expected, value);
}

/** Checks what a callback returned. */
export function returnedFuture(name: string, value: unknown): Node {
  return expectFuture(name, value, 'its function to return a Future');
}

/** Checks what a callback returned, where it need not be a Future. A Promise is refused: nothing would wait for it. */
export function optionalFuture(name: string, value: unknown): Node | undefined {
  return isNode(value) || hasMethod(value, 'then') ? returnedFuture(name, value) : undefined;
}

/** Checks the `signal` too, if there is one. */
export function expectOptions<T extends object>(name: string, options: T | undefined): Partial<T> {
  if (options === undefined) return {};
  // The usual slips are to give the items, a signal or the Future in the options' place.
  if (tagOf(options) !== 'Object' || isNode(options)) refuse(name, 'an object of options', options);
  const { signal }: object & { signal?: unknown } = options;
  return signal === undefined || hasMethod(signal, 'addEventListener')
    ? options
    : refuse(name, 'an AbortSignal', signal);
}

/** Refuses `chain(f, future)`, which would otherwise quietly return a function. */
export function expectCurried(name: string, rest: readonly unknown[]): void {
  if (rest.length) refuse(name, 'one argument at a time', rest[0]);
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

export function expectNumber(name: string, value: unknown, expected: string, fits: (value: number) => boolean): number {
  if (typeof value !== 'number' || value !== value) return refuse(name, expected, value);
  return fits(value) ? value : refuse(name, expected, value, RangeError);
}

export function expectDuration(name: string, ms: unknown, expected = 'a number of milliseconds'): number {
  return Math.max(
    0,
    expectNumber(name, ms, expected, () => true),
  );
}

/** A whole number from `least` up, or Infinity. */
export function expectCount(name: string, what: string, value: unknown, least = 1): number {
  return expectNumber(
    name,
    value,
    `${what} to be a whole number of ${least} or more`,
    (n) => n >= least && Math.floor(n) === n,
  );
}

export function expectStep<T>(name: string, step: IteratorResult<T, unknown>): IteratorResult<T, unknown> {
  return typeof step === 'object' && step ? step : refuse(name, 'an iterator result', step);
}
