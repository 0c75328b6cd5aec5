// Feeds a group from an iterable or an async iterable, one item for each free slot.
import { isNode, Node } from '../core/node.js';
import { isResolved, UNIT } from '../core/outcome.js';
import { expectCount, expectOptions, hasMethod, refuse } from '../core/refuse.js';
import { finalized } from '../runtime/finalize.js';
import { concurrent, type Plan } from '../runtime/group.js';
import { AsyncSource, Source } from './source.js';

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
export function isIterable(value: unknown): value is Iterable<unknown> {
  return hasMethod(value, Symbol.iterator) && !isNode(value);
}

export function expectItems(name: string, items: Items<unknown>): Items<unknown> {
  return isIterable(items) || hasMethod(items, Symbol.asyncIterator)
    ? items
    : refuse(name, 'an iterable or an async iterable', items);
}

/** What an operator makes of its jobs' outcomes, in one run. */
export type Collector = Required<Pick<Plan, 'collect' | 'finish'>>;

/** Stops at the first rejection, and otherwise hands `finish` the values in input order. */
export function gathering(finish: (values: unknown[]) => Node): Collector {
  const values: unknown[] = [];
  return {
    collect: (outcome, index) => (isResolved(outcome) ? void (values[index] = outcome.a) : outcome),
    finish: () => finish(values),
  };
}

/** Stops at the first rejection, and keeps nothing. */
export const DISCARDING: Collector = {
  collect: (outcome) => (isResolved(outcome) ? undefined : outcome),
  finish: () => UNIT,
};

const POOL = /*#__PURE__*/ concurrent<Plan>('pool', 0, (node) => node.a);

/** A Future for one run. After an early end it closes `items`, once the jobs have cleaned up. */
export function pool(
  name: string,
  items: Items<unknown>,
  limit: number,
  job: (item: unknown) => Node,
  { collect, finish }: Collector,
): Node {
  if (isIterable(items)) {
    const source = new Source(name, items);
    const next = (): Node | undefined => (source.advance() ? job(source.item) : undefined);
    return finalized(new Node(POOL, { limit, next, collect, finish }), () => source.close());
  }
  // A pull is a child too, and holds the slot that its job will take. So even children pull, and odd ones are jobs.
  const source = new AsyncSource(name, items);
  const plan: Plan = {
    limit,
    next: (index) => (source.pulling || source.done ? undefined : index % 2 ? job(source.item) : source.pull()),
    collect: (outcome, index) => (index % 2 ? collect(outcome, (index - 1) / 2) : source.pulled()),
    finish,
  };
  return finalized(new Node(POOL, plan), () => source.close());
}
