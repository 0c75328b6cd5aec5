// One Future for each item of an iterable or an async iterable.
import { derived } from '../core/build.js';
import { Code, type Node } from '../core/node.js';
import { resolved } from '../core/outcome.js';
import { expectFunction, firstFunction, returnedFuture, type Callback } from '../core/refuse.js';
import { chained, mapped } from '../core/steps.js';
import type { AnyFuture, Future, ReasonOf, ValueOf } from '../core/types.js';
import { concurrencyOf, expectItems, pool, type ConcurrencyOptions, type Items } from './pool.js';

function overItems(
  name: string,
  f: Callback,
  options?: ConcurrencyOptions,
  finish?: (values: unknown[]) => Node,
): (items: Items<unknown>) => Node {
  expectFunction(name, f);
  const limit = concurrencyOf(name, options, 1);
  const call = (item: unknown): Node => returnedFuture(name, f(item));
  // The child makes the call, so that there is none if the iterator has canceled the run.
  const job = (item: unknown): Node => chained(resolved(item), call);
  return (items) =>
    derived(name, () => pool(name, items, limit, job, Code.Resolved, finish), f, expectItems(name, items));
}

/**
 * Runs `f` for each item, one at a time unless `concurrency` says otherwise, and resolves with the values in input
 * order. Items are pulled as slots free up. A rejection or a cancel stops the running jobs, and closes the iterator.
 *
 * @example
 * await promise(traverse((ms: number) => after(ms)(ms * 2), { concurrency: 2 })([10, 5, 1])); // => [20, 10, 2]
 */
export function traverse<X, F extends AnyFuture>(
  f: (item: X) => F,
  options?: ConcurrencyOptions,
): (items: Items<X>) => Future<ReasonOf<F>, ValueOf<F>[]> {
  return overItems('traverse', f, options, resolved);
}

/**
 * Like `traverse`, but keeps no results, so it runs an endless source in constant memory.
 *
 * @example
 * const sent: string[] = [];
 * await promise(forEach((to: string) => attempt(() => sent.push(to)))(new Set(['ann', 'bo'])));
 * sent; // => ['ann', 'bo']
 */
export function forEach<X, F extends AnyFuture>(
  f: (item: X) => F,
  options?: ConcurrencyOptions,
): (items: Items<X>) => Future<ReasonOf<F>, void> {
  return overItems('forEach', f, options);
}

/**
 * Folds the items one after another, with a Future for each step. A rejection or a cancel closes the iterator.
 *
 * @example
 * await promise(reduce((sum: number, n: number) => after(1)(sum + n))(0)([1, 2, 3])); // => 6
 */
export function reduce<S, X, F extends Future<unknown, S>>(
  f: (sum: S, item: X) => F,
  ...rest: []
): (initial: S) => (items: Items<X>) => Future<ReasonOf<F>, S> {
  const step: Callback = firstFunction('reduce', f, rest);
  const run = (sum: unknown, items: Items<X>): Node => {
    const add = (item: unknown): Node => mapped(returnedFuture('reduce', step(sum, item)), (value) => (sum = value));
    return mapped(overItems('reduce', add)(items), () => sum);
  };
  return (initial) => (items) => derived('reduce', () => run(initial, items), f, expectItems('reduce', items));
}
