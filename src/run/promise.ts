import { expectFuture, expectOptions, optionsIn } from '../core/refuse.js';
import type { AnyFuture, Future, RunOptions } from '../core/types.js';
import { triggerOf } from '../outside/signals.js';
import { toPromise } from '../runtime/launch.js';

/**
 * Runs the Future now, and returns a Promise that a rejection or a crash rejects. An abort cancels the run, and rejects
 * with `signal.reason` once cleanup has finished. Being a Promise, it unwraps a value that is a Promise.
 *
 * @example
 * await promise(after(5)('tea')); // => 'tea'
 * await promise(never, { signal: AbortSignal.abort('closed') }).catch((reason) => reason); // => 'closed'
 */
export function promise<A>(future: Future<unknown, A>, options?: RunOptions): Promise<A>;
export function promise(future: AnyFuture, ...rest: [RunOptions?]): Promise<unknown> {
  const node = expectFuture('promise', future);
  const { signal } = expectOptions('promise', optionsIn(rest), ['signal']);
  return toPromise(node, triggerOf(signal));
}
