import { build } from '../core/build.js';
import { Kind } from '../core/kind.js';
import { define, type Node } from '../core/node.js';
import { expectFuture } from '../core/refuse.js';
import type { Future } from '../core/types.js';
import { SharedRun } from './shared-run.js';

interface Cell {
  /** The run of the cached Future that is under way or has ended. */
  run: SharedRun | undefined;
}

function joinOrBegin(cell: Cell, inner: Node): Node {
  cell.run ??= new SharedRun(inner, (outcome) => {
    if (outcome === undefined) cell.run = undefined;
  });
  return cell.run.join(() => joinOrBegin(cell, inner));
}

const CACHE = /*#__PURE__*/ define<Cell>({
  kind: Kind.Enter,
  name: 'cache',
  enter: ({ argument: cell, inner }) => joinOrBegin(cell, inner),
  known: ({ run }) => run?.outcome,
});

/**
 * Shares one run of the Future among all who run the result, and remembers how it ended. When the last waiter is
 * canceled the shared run is canceled too, and nothing is remembered. The next run starts once that one has cleaned up,
 * or as soon as its cleanup asks for the value. Let it ask with a Future: behind a Promise, it would wait for itself.
 *
 * The work is a run of its own, in the `AsyncLocalStorage` store of the caller that started it. If it crashes with an
 * `AggregateError`, that is one crash to a waiter, as with an `Execution`.
 *
 * The work must not wait for its own result. It would count as a waiter, and so would not be canceled when the last
 * caller leaves.
 *
 * @example
 * let runs = 0;
 * const config = cache(sleep(5).map(() => ++runs));
 * await promise(all([config, config])); // => [1, 1]
 */
export function cache<E, A>(future: Future<E, A>): Future<E, A> {
  return build(CACHE, { run: undefined }, expectFuture('cache', future));
}
