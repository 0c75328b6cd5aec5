import { build, lazily } from '../core/build.js';
import { Code, define, type Node } from '../core/node.js';
import { isCrash, UNIT } from '../core/outcome.js';
import { expectFuture, fieldOf } from '../core/refuse.js';
import type { Future } from '../core/types.js';
import { detached } from '../runtime/detached.js';
import { finalized } from '../runtime/finalize.js';
import { latch, type Latch } from './latch.js';

/** The run of a cache's source that is under way or has settled, and the Future by which a run joins it. */
type Attempt = [result?: Latch, join?: Node];

function begin(source: Node, attempt: Attempt): Node {
  let waiters = 0;
  let received = false;
  const result = latch(() => (received = true));
  // Whoever stops the work waits for the result too, and is interested in nothing but a crash.
  const ended = (outcome: Node): unknown => result.settle(isCrash(outcome) || attempt[0] === result ? outcome : UNIT);
  const [start, stop] = detached(source, ended, result.awaited);

  // The last waiter to leave sees the work out, and takes a crash that no one else got.
  const leave = (): Node | undefined => {
    if (--waiters || received) return undefined;
    if (result.outcome) return isCrash(result.outcome) ? result.awaited : undefined;
    attempt.length = 0;
    return stop;
  };
  const join = lazily(() => (result.outcome ? result.awaited : finalized(waiters++ ? result.awaited : start, leave)));
  attempt.push(result, join);
  return join;
}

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
  const source = expectFuture('cache', future);
  const attempt: Attempt = [];
  return build(
    define(Code.Enter, () => attempt[1] ?? begin(source, attempt), 'cache'),
    attempt,
    source,
  );
}

/** The outcome that a `cache` node remembers, if it is one and has one. */
export function remembered({ op, a }: Node): Node | undefined {
  return op.label === 'cache' ? fieldOf<Latch>(a, 0)?.outcome : undefined;
}
