// Where and when a Future runs.
import { derived, operator } from '../core/build.js';
import { noArguments, Node } from '../core/node.js';
import { UNIT } from '../core/outcome.js';
import { firstFunction } from '../core/refuse.js';
import { chained } from '../core/steps.js';
import type { Future, Operator } from '../core/types.js';
import { nextTurn } from '../outside/timers.js';
import { waiting } from '../runtime/wait.js';
import { inContext, inThisContext } from '../runtime/within.js';

/**
 * Starts the Future from a task given to `executor`, and in that task's context. After a cancel the task does nothing.
 *
 * @example
 * const job = start(resolve('tea').pipe(runOn(queueMicrotask)));
 * job.state.tag; // => 'Pending'
 * await promise(job.result); // => 'tea'
 */
export function runOn(executor: (task: () => void) => unknown, ...rest: []): Operator {
  const turn = waiting((wait) => {
    wait.mayArriveLate = true;
    // An executor that calls the task at once has left the task's context before the run goes on.
    const returned = executor(() => wait.settle(inThisContext(UNIT)));
    wait.watch(executor, returned);
  }, 'inCallersContext');
  const op = derived('runOn', (_, inner) => chained(turn, () => inner));
  return operator(op, firstFunction('runOn', executor, rest));
}

const WITHIN = /*#__PURE__*/ derived('within', inContext);

/**
 * Runs the Future, and its cleanup, in the context that `enter` calls its argument in. The run then goes on in the
 * context from before. The Future does not start until `enter` has made that call.
 *
 * Use this, not `storage.enterWith`. A store that is entered that way may reach a later job, and may not reach cleanup.
 *
 * On a host without `process.getBuiltinModule`, a run's store still survives Promises, real timers and anything shared.
 * But events and cancels bring their caller's, and a `within` that has waited leaves its own in place.
 *
 * A listener that you add to an emitter is no part of a run. On a pooled connection it may be called with the store of
 * the request that opened the connection. Wrap such a listener in `AsyncResource.bind` at start-up.
 *
 * @example
 * import { AsyncLocalStorage } from 'node:async_hooks';
 *
 * const requestId = new AsyncLocalStorage<string>();
 * const inside = sleep(1).map(() => requestId.getStore());
 * const tagged = inside.pipe(within((go) => requestId.run('r7', go)));
 * await promise(tagged.map((id) => [id, requestId.getStore()])); // => ['r7', undefined]
 */
export function within(enter: (go: () => void) => unknown, ...rest: []): Operator {
  return operator(WITHIN, firstFunction('within', enter, rest));
}

const YIELD_NOW = /*#__PURE__*/ derived('yieldNow', () => waiting(nextTurn), noArguments);

/**
 * Gives the event loop a turn, through `setImmediate`, a `MessageChannel` or a timer. No other operator does so
 * unasked, so a long loop with no waits needs this to let timers, input and outside cancels in.
 *
 * Fake timers that replace `setImmediate` hold it back too.
 *
 * @example
 * const spin = (): Future<never, never> => yieldNow.chain(spin);
 * await promise(race(spin())(after(5)('stopped'))); // => 'stopped'
 */
export const yieldNow: Future<never, void> = /*#__PURE__*/ new Node(YIELD_NOW);
