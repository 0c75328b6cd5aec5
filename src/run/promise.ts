import { expectFuture, expectOptions } from '../core/refuse.js';
import type { Future, RunOptions } from '../core/types.js';
import { toPromise } from '../runtime/launch.js';

/**
 * Runs the Future now, and returns a Promise that a rejection or a crash rejects. An abort cancels the run, and rejects
 * with `signal.reason` once cleanup has finished. Being a Promise, it unwraps a value that is a Promise.
 *
 * @example
 * await promise(after(5)('tea')); // => 'tea'
 * await promise(never, { signal: AbortSignal.abort('closed') }).catch((reason) => reason); // => 'closed'
 */
export function promise<A>(future: Future<unknown, A>, options?: RunOptions): Promise<A> {
  return toPromise(expectFuture('promise', future), expectOptions('promise', options).signal);
}
