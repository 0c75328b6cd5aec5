// One Future for each item of an iterable or an async iterable.
import { build, derived } from '../core/build.js';
import type { Node, Op } from '../core/node.js';
import { isResolved, resolved } from '../core/outcome.js';
import { expectCurried, expectFunction, returnedFuture, type Callback } from '../core/refuse.js';
import type { AnyFuture, Future, ReasonOf, ValueOf } from '../core/types.js';
import { concurrencyOf, DISCARDING, expectItems, gathering, pool } from './pool.js';
import type { Collector, ConcurrencyOptions, Items } from './pool.js';

interface Work {
  readonly items: Items<unknown>;
  readonly concurrency: number;
}

function eachItem(name: string, collector: () => Collector): Op<Callback, Work> {
  return derived(name, 1, ({ a: f, b: { items, concurrency } }) =>
    pool(name, items, concurrency, (item) => returnedFuture(name, f(item)), collector()),
  );
}

function overItems(op: Op<Callback, Work>, f: Callback, options?: ConcurrencyOptions): (items: Items<unknown>) => Node {
  expectFunction(op.name, f);
  const concurrency = concurrencyOf(op.name, options, 1);
  return (items) => build(op, f, { items: expectItems(op.name, items), concurrency });
}

const TRAVERSE = /*#__PURE__*/ eachItem('traverse', () => gathering(resolved));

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
  return overItems(TRAVERSE, f, options);
}

const FOR_EACH = /*#__PURE__*/ eachItem('forEach', () => DISCARDING);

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
  return overItems(FOR_EACH, f, options);
}

const REDUCE = /*#__PURE__*/ derived<Callback, [initial: unknown, items: Items<unknown>]>(
  'reduce',
  1,
  ({ a: f, b: [initial, items] }) => {
    let sum = initial;
    return pool('reduce', items, 1, (item) => returnedFuture('reduce', f(sum, item)), {
      collect: (outcome) => (isResolved(outcome) ? void (sum = outcome.a) : outcome),
      finish: () => resolved(sum),
    });
  },
);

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
  expectCurried('reduce', rest);
  expectFunction('reduce', f);
  return (initial) => (items) => build(REDUCE, f, [initial, expectItems('reduce', items)]);
}
