import { build } from '../core/build.js';
import { Kind } from '../core/kind.js';
import { define, oneArgument } from '../core/node.js';
import { expectFunction } from '../core/refuse.js';
import type { AnyFuture, Future, ReasonOf, Untyped } from '../core/types.js';
import type { Fiber } from '../runtime/fiber.js';
import { runGenerator, type Runner } from '../runtime/generator.js';

const GO_RUNNER: Runner = { name: 'go', place: undefined };

const GO = /*#__PURE__*/ define<() => unknown>({
  kind: Kind.Enter,
  name: 'go',
  printed: oneArgument,
  enter: ({ argument: generate }, fiber: Fiber) => runGenerator(generate(), GO_RUNNER, fiber),
});

/**
 * Runs a generator in which `yield* future` gives the Future's value. A rejection, crash or cancel ends the generator
 * through its `finally` blocks, not its `catch` blocks, and those may yield. For a function, use `routine`.
 *
 * A plain `yield` runs the same as `yield*`, but has no usable type.
 *
 * @example
 * const order = go(function* () {
 *   const drink = yield* after(5)('tea');
 *   const cups = yield* resolve(2);
 *   return `${cups} cups of ${drink}`;
 * });
 * await promise(order); // => '2 cups of tea'
 */
export function go<F extends AnyFuture = never, A = unknown, Sent = unknown>(
  generate: () => Iterator<F, A, Untyped<Sent>>,
): Future<ReasonOf<F>, A>;
export function go<E, A>(generate: () => Iterator<Future<E, unknown>, A, never>): Future<E, A>;
export function go(generate: () => Iterator<AnyFuture, unknown, unknown>): AnyFuture {
  return build(GO, expectFunction('go', generate));
}

interface Call {
  readonly self: unknown;
  readonly args: unknown[];
}

/**
 * What `async function` is to Promises: a function that returns a Future, with the rules of `go`. It keeps the
 * generator's name, `this` and type parameters. A crash's stack lists the named routines that it passed through.
 *
 * Annotate a parameter that has a default, as in `limit: number = 10`, here and in `useAction`. Otherwise it is
 * `unknown`: TypeScript takes an inline function's parameter types from the function that receives it.
 *
 * @example
 * const order = routine(function* order(drink: string, cups: number) {
 *   const brewed = yield* after(5)(drink);
 *   return `${cups} cups of ${brewed}`;
 * });
 * await promise(order('tea', 2)); // => '2 cups of tea'
 */
export function routine<
  Args extends unknown[],
  F extends AnyFuture = never,
  A = unknown,
  This = unknown,
  Sent = unknown,
>(
  generate: (this: This, ...args: Args) => Iterator<F, A, Untyped<Sent>>,
): (this: This, ...args: Args) => Future<ReasonOf<F>, A>;
export function routine(generate: (...args: unknown[]) => unknown): (...args: unknown[]) => AnyFuture {
  const { name, length } = expectFunction('routine', generate);
  const runner = { name: 'routine', place: name ? `\n  in routine ${name}` : undefined };
  const op = define<Call>({
    kind: Kind.Enter,
    name: name || 'routine',
    printed: ({ args }) => args,
    enter: ({ argument: { self, args } }, fiber: Fiber) => runGenerator(generate.apply(self, args), runner, fiber),
  });
  function call(this: unknown, ...args: unknown[]): AnyFuture {
    return build(op, { self: this, args });
  }
  // In a message it shows as the user's code, and not as the function above.
  const toString = (): string => `routine(${String(generate)})`;
  return Object.defineProperties(call, {
    name: { value: name },
    length: { value: length },
    toString: { value: toString },
  });
}
