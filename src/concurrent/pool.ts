// The sliding pool behind every operator that runs many Futures.
import { Code, isNode, type Ending, type Node } from '../core/node.js';
import { UNIT } from '../core/outcome.js';
import { expectCount, expectOptions, hasMethod, refuse } from '../core/refuse.js';
import { feed, feedAsync, type Collector } from './feed.js';

/** An iterable or an async iterable. */
export type Items<A> = Iterable<A> | AsyncIterable<A>;

export interface ConcurrencyOptions {
  /** How many run at once: a whole number from 1, or `Infinity`. */
  readonly concurrency?: number | undefined;
}

export function concurrencyOf(name: string, options: ConcurrencyOptions | undefined, otherwise: number): number {
  const { concurrency = otherwise } = expectOptions(name, options);
  return expectCount(name, 'concurrency', concurrency);
}

/** A Future is iterable only for the sake of `yield*`. */
export function isIterable<T>(value: Items<T> | object): value is Iterable<T> {
  return hasMethod(value, Symbol.iterator) && !isNode(value);
}

export function expectItems(name: string, items: Items<unknown>): Items<unknown> {
  return isIterable(items) || hasMethod(items, Symbol.asyncIterator)
    ? items
    : refuse(name, 'an iterable or an async iterable', items);
}

/**
 * Runs a job for each item, until one ends in another way than `expected`, and then ends as that one did. If none does,
 * it goes on with `finish` of their results, in input order; without `finish` it keeps none. It is a Future for one run.
 * After an early end it closes `items`, once the jobs have cleaned up.
 */
export function pool<T>(
  name: string,
  items: Items<T>,
  limit: number,
  job: (item: T) => Node,
  expected: Ending = Code.Resolved,
  finish?: (results: unknown[]) => Node,
): Node {
  const results: unknown[] = [];
  const plan: Collector = {
    limit,
    collect(ending, value, index) {
      if (finish) results[index] = value;
      return ending === expected;
    },
    finish: () => finish?.(results) ?? UNIT,
  };
  return isIterable(items) ? feed(name, items, job, plan) : feedAsync(name, items, job, plan);
}
