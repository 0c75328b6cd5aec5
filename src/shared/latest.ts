import { build, derived } from '../core/build.js';
import { CancelError } from '../core/errors.js';
import { isAnyFuture, noArguments } from '../core/node.js';
import { expectFuture, refuse } from '../core/refuse.js';
import type { Operator } from '../core/types.js';
import { raced } from '../runtime/group.js';
import { waiting, type Wait } from '../runtime/wait.js';
import { Slots } from './slots.js';

/**
 * Makes a function from Future to Future, of which only the latest run goes on. A new run cancels the one before, which
 * rejects with `CancelError`, and starts when that has cleaned up. With `delay` inside, it is a debounce. Put
 * `retry` inside too: outside, it would try a replaced run again.
 *
 * @example
 * const newest = latest();
 * const search = (text: string) => newest(resolve(`results for ${text}`).pipe(delay(5)));
 * const [first, second] = await promise(allSettled([search('te'), search('tea')]));
 * [first.tag, second]; // => ['Rejected', Resolved('results for tea')]
 */
export function latest(...rest: []): Operator<CancelError> {
  const [slip]: unknown[] = rest;
  if (isAnyFuture(slip))
    refuse('latest', 'no argument', slip, 'Call latest() once, and give Futures to what it returns.');
  const slot = new Slots(1);
  let newest: Wait | undefined;
  const replaced = waiting((wait) => {
    // Set first, as the rejection may lead to yet another run.
    const before = newest;
    newest = wait;
    if (before !== undefined && !before.isOver) before.reject(new CancelError('A newer run has replaced this one.'));
  });
  const op = derived('latest', (_, inner) => raced(replaced, slot.holding(inner)), noArguments);
  return (future) => build(op, undefined, expectFuture('latest', future));
}
