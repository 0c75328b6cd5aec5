import { build, derived } from '../core/build.js';
import { Code, type Node } from '../core/node.js';
import { isCrash, UNIT } from '../core/outcome.js';
import { expectFuture } from '../core/refuse.js';
import { chained } from '../core/steps.js';
import type { Future } from '../core/types.js';
import { detached, type Detached } from '../runtime/detached.js';
import { finalized } from '../runtime/finalize.js';
import { Latch } from './latch.js';

/** One run of a cache's source, and the runs that wait on it. */
interface Attempt {
  readonly result: Latch;
  readonly work: Detached;
  waiters: number;
}

export interface Cell {
  attempt?: Attempt | undefined;
}

function begin(source: Node): Attempt {
  const result = new Latch();
  // Whoever stops the work waits for this too, and is interested in nothing but a crash.
  const work = detached(source, (outcome) => result.settle(outcome.op.code === Code.Canceled ? UNIT : outcome));
  return { result, work, waiters: 0 };
}

/** The last waiter to leave sees the work out, and takes a crash that no one else got. */
function leave(cell: Cell, attempt: Attempt): Node | undefined {
  const { result, work } = attempt;
  if (--attempt.waiters) return undefined;
  if (result.outcome) return isCrash(result.outcome) && !result.received ? result.future : undefined;
  cell.attempt = undefined;
  return chained(work.stop, () => result.future);
}

const CACHE = /*#__PURE__*/ derived<Cell>('cache', 0, ({ a: cell, source }) => {
  if (cell.attempt?.result.outcome) return cell.attempt.result.future;
  const attempt = (cell.attempt ??= begin(source));
  const { result, work } = attempt;
  const wait = attempt.waiters++ ? result.future : chained(work.start, () => result.future);
  return finalized(wait, () => leave(cell, attempt));
});

/**
 * Shares one run of the Future among all who run the result, and remembers how it ended. When the last waiter is
 * canceled the source is canceled too, and nothing is remembered.
 *
 * @example
 * let runs = 0;
 * const config = cache(sleep(5).map(() => ++runs));
 * await promise(all([config, config])); // => [1, 1]
 */
export function cache<E, A>(future: Future<E, A>): Future<E, A> {
  return build(CACHE, {}, undefined, expectFuture('cache', future));
}

/** The outcome that a `cache` node remembers, if it is one and has one. */
export function remembered(node: Node): Node | undefined {
  return isCache(node) ? node.a.attempt?.result.outcome : undefined;
}

function isCache(node: Node): node is Node<Cell> {
  return node.op.name === 'cache';
}
