import { build } from '../core/build.js';
import { expectFuture } from '../core/refuse.js';
import type { Future } from '../core/types.js';
import { UNCANCELABLE } from '../runtime/finalize.js';

/**
 * Protects the Future from a cancel, which waits until it has finished and takes effect then.
 *
 * @example
 * const saved: string[] = [];
 * await start(uncancelable(sleep(5).map(() => saved.push('draft')))).cancel();
 * saved; // => ['draft']
 */
export function uncancelable<E, A>(future: Future<E, A>): Future<E, A> {
  return build(UNCANCELABLE, undefined, expectFuture('uncancelable', future));
}
