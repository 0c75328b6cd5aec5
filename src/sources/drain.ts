// What drains items into a Future, with one job for each item.
import { draining, Gathering, type Job } from '../concurrent/jobs.js';
import { concurrencyOf, Pool, pooled, type ConcurrencyOptions, type Jobs } from '../concurrent/pool.js';
import { build, derived } from '../core/build.js';
import { Kind } from '../core/kind.js';
import { Node } from '../core/node.js';
import { isResolved, resolved } from '../core/outcome.js';
import { expectFunction, firstFunction, returnedFuture, type Callback } from '../core/refuse.js';
import type { AnyFuture, Future, ReasonOf, ValueOf } from '../core/types.js';
import { expectItems, isPlainArray, notItems, readerOf, type Items } from '../streams/items.js';
import type { Reader } from '../streams/reader.js';
import { inTurn } from './in-turn.js';
import type { Drained, Source } from './types.js';

/**
 * The last step of `traverse`, `forEach` and `reduce`. A `Source` adds its reason to the jobs' own. `Piped` is the reason
 * of the Source that comes before it in a pipeline.
 */
export interface OverItems<X, E, A, Piped = never> {
  <E2>(items: Source<E2, X>): Future<E | E2, A>;
  (items: Items<X>): Future<E, A>;
  // The compiler infers from the last form alone, when this function is given to another. One generic form would serve
  // a pipeline, but not `traverse(traverse(f))`.
  (items: Source<Piped, X> | Items<X>): Drained<E | Piped, A>;
}

/** Runs the jobs over the items that `open` starts to read. The Future is to be run at once. */
export function runJobs(open: () => Reader, limit: number, jobs: Jobs): Node {
  return limit === 1 ? inTurn(open, jobs) : pooled(new Pool(open, limit, jobs));
}

/** What `forEach(f)` comes to over an array, for each `emit`. ./emission.ts has the reason. */
export const arrayForms = /*#__PURE__*/ new WeakMap<Callback, (items: readonly unknown[]) => Node>();

function overItems(name: string, f: Callback, limit: number, makeJobs: () => Jobs): (items: unknown) => Node {
  const overArray = name === 'forEach' && limit === 1 ? arrayForms.get(f) : undefined;
  const run = (items: Items<unknown>): Node =>
    overArray && isPlainArray(items) ? overArray(items) : runJobs(() => readerOf(name, items), limit, makeJobs());
  const op = derived(name, run, (items) => [f, items]);
  return (items) => build(op, expectItems(name, items));
}

/** The job makes the call, so that there is none if the iterator has canceled the run. */
export function calling(name: string, f: Callback): Job {
  expectFunction(name, f);
  const call = derived(name, (item) => returnedFuture(name, f(item)));
  return (item) => new Node(call, item);
}

/**
 * Runs `f` for each item, one at a time unless `concurrency` says otherwise, and resolves with the values in input
 * order. Items are pulled as slots free up. A rejection or a cancel stops the running jobs, and closes the iterator.
 *
 * @example
 * await promise(traverse((ms: number) => after(ms)(ms * 2), { concurrency: 2 })([10, 5, 1])); // => [20, 10, 2]
 */
export function traverse<X, F extends AnyFuture, Piped = never>(
  f: (item: X) => F,
  options?: ConcurrencyOptions,
): OverItems<X, ReasonOf<F>, ValueOf<F>[], Piped> {
  const job = calling('traverse', f);
  const limit = concurrencyOf('traverse', notItems('traverse', options), 1);
  return overItems('traverse', f, limit, () => new Gathering(job, Kind.Resolved));
}

/**
 * Like `traverse`, but keeps no results, so it runs an endless source in constant memory.
 *
 * @example
 * const sent: string[] = [];
 * await promise(forEach((to: string) => attempt(() => sent.push(to)))(new Set(['ann', 'bo'])));
 * sent; // => ['ann', 'bo']
 */
export function forEach<X, F extends AnyFuture, Piped = never>(
  f: (item: X) => F,
  options?: ConcurrencyOptions,
): OverItems<X, ReasonOf<F>, void, Piped> {
  const job = calling('forEach', f);
  return overItems('forEach', f, concurrencyOf('forEach', notItems('forEach', options), 1), () => draining(job));
}

function folding(step: Callback, initial: unknown): Jobs {
  let sum = initial;
  return {
    job: calling('reduce', (item) => step(sum, item)),
    collect(outcome) {
      if (!isResolved(outcome)) return outcome;
      sum = outcome.argument;
      return undefined;
    },
    finish: () => resolved(sum),
  };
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
): <Piped = never>(initial: S) => OverItems<X, ReasonOf<F>, S, Piped> {
  firstFunction('reduce', f, rest);
  return (initial) => overItems('reduce', f, 1, () => folding(f, initial));
}
