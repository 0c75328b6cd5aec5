import { isCrashed } from '../core/crash.js';
import type { Node } from '../core/node.js';
import { expectFuture, expectOptions, optionsIn } from '../core/refuse.js';
import type { AnyFuture, Future, RunOptions } from '../core/types.js';
import { triggerOf } from '../outside/signals.js';
import { launch, onOutcome } from '../runtime/launch.js';
import { track, type Execution } from '../shared/execution.js';
import { keepUnread, newMarkRead } from '../runtime/unread.js';

/**
 * Runs the Future now, and returns a handle to watch, await or cancel it. `await using` cancels it too. A crash that no
 * one ever reads from the handle becomes an uncaught error, when the handle is collected or the process exits.
 *
 * At exit, that crash is printed and a status of 0 becomes 1. On a host without `FinalizationRegistry`, it is uncaught
 * after one second unread. To handle it, read `state`, subscribe, or wait on `result`, which then crashes too. Awaiting
 * `cancel()` is not enough.
 *
 * @example
 * const brewing = start(after(5)('tea'));
 * brewing.state.tag; // => 'Pending'
 * await promise(brewing.result); // => 'tea'
 */
export function start<E, A>(future: Future<E, A>, options?: RunOptions): Execution<E, A>;
export function start(future: AnyFuture, ...rest: [RunOptions?]): Execution<unknown, unknown> {
  const node = expectFuture('start', future);
  const { signal } = expectOptions('start', optionsIn(rest), ['signal']);
  const markRead = newMarkRead();
  const { execution, holder, end } = track(future, (reason) => cancel(reason), markRead);
  const onEnd = (outcome: Node): void => {
    if (isCrashed(outcome)) keepUnread(outcome.argument.error, holder, markRead);
    end(outcome);
  };
  const cancel = launch(node, onOutcome(onEnd), triggerOf(signal));
  return execution;
}
