// The two Sources that are written with Futures.
import { expectFunction } from '../core/refuse.js';
import type { AnyFuture, Future, ReasonOf, Untyped } from '../core/types.js';
import { Producer } from './producer.js';
import { sourceOf } from './type-rep.js';
import type { Source } from './types.js';

/** What `generate` and `produce` give their body. Its Future hands the item to the reader. */
export type Emit<A> = (item: A) => Future<never, void>;

/**
 * A Source that waits for its reader, as a generator does, where `produce` runs one item ahead. So a resource of the body
 * stays open while its item is in use, and what follows `emit` runs once the item has been handled.
 *
 * `body(emit)` is a generator function, or returns a Future. It starts at the first read, and its end, rejection or crash
 * is the Source's. An early end cancels the body, and waits for its cleanup. Children that emit are served in turn.
 *
 * Once its item is taken, an `emit` ends only by the reader, so a cancel, `timeout` or `race` in the body waits for that.
 * It resolves when the reader comes back for the next item. It is canceled if the reader leaves first, which means "not
 * known to be handled". After `take`, `takeWhile` or `takeUntil`, the `emit` of an item that was handled still resolves,
 * but only an `uncancelable` region goes on from there.
 *
 * These readers come back before the item is handled: `batches`, `writeTo`, a `concurrency` over 1, `produce`, a channel's
 * `put`, and any stream made from the Source.
 *
 * @example
 * const log: string[] = [];
 * const jobs = generate(function* (emit: Emit<string>) {
 *   for (const job of ['tea', 'cake']) {
 *     yield* emit(job);
 *     log.push(`paid for ${job}`);
 *   }
 * });
 * await promise(forEach((job: string) => sleep(1).map(() => log.push(`served ${job}`)))(jobs));
 * log; // => ['served tea', 'paid for tea', 'served cake', 'paid for cake']
 */
export function generate<A, F extends AnyFuture = never, Sent = unknown>(
  body: (emit: Emit<A>) => Iterator<F, unknown, Untyped<Sent>>,
): Source<ReasonOf<F>, A>;
export function generate<A, F extends AnyFuture>(body: (emit: Emit<A>) => F): Source<ReasonOf<F>, A>;
export function generate(body: (emit: Emit<unknown>) => unknown): Source<unknown, unknown> {
  expectFunction('generate', body);
  return sourceOf('generate', () => new Producer('generate', body));
}

/**
 * A Source that runs one item ahead of its reader, where `generate` waits for it. That suits prefetching. But a resource
 * of the body may close while the last item is in use, and what follows `emit` runs before the item has been handled.
 *
 * `body(emit)` is a generator function, or returns a Future. It starts at the first read, and its end, rejection or crash
 * is the Source's. `emit(item)` resolves once the reader has taken the item, and one that is canceled has handed nothing
 * over. An early end cancels the body, and waits for its cleanup.
 *
 * @example
 * const getPage = (page: number) => after(5)({ users: [`ann ${page}`, `bo ${page}`], isLast: page === 2 });
 * const users = produce(function* (emit: Emit<string>) {
 *   for (let number = 1; ; number++) {
 *     const page = yield* getPage(number);
 *     yield* forEach(emit)(page.users);
 *     if (page.isLast) return;
 *   }
 * });
 * await promise(traverse(resolve)(users)); // => ['ann 1', 'bo 1', 'ann 2', 'bo 2']
 */
export function produce<A, F extends AnyFuture = never, Sent = unknown>(
  body: (emit: Emit<A>) => Iterator<F, unknown, Untyped<Sent>>,
): Source<ReasonOf<F>, A>;
export function produce<A, F extends AnyFuture>(body: (emit: Emit<A>) => F): Source<ReasonOf<F>, A>;
export function produce(body: (emit: Emit<unknown>) => unknown): Source<unknown, unknown> {
  expectFunction('produce', body);
  return sourceOf('produce', () => new Producer('produce', body));
}
