// Ways to stop other than at once.
import { build, derived } from '../core/build.js';
import { manyArguments, noArguments, type Node } from '../core/node.js';
import { isRejected, UNIT } from '../core/outcome.js';
import { expectCurried, expectDuration, expectFunction, expectFuture, type Callback } from '../core/refuse.js';
import { chained } from '../core/steps.js';
import type { AnyFuture, Future, Operator, ReasonOf, Untyped, ValueOf } from '../core/types.js';
import { announceCutOff } from '../outside/cut-off.js';
import { timer } from '../outside/timers.js';
import { Background } from '../runtime/background.js';
import { bodyOf } from '../runtime/body.js';
import { finalized } from '../runtime/finalize.js';
import { raced } from '../runtime/group.js';
import { lazily } from '../runtime/lazily.js';
import { CANCELABLE, inRegion, UNCANCELABLE } from '../runtime/mask.js';
import { Notice } from '../runtime/notice.js';

/** What `uncancelable` gives its body. It lets a cancel in again, for one Future. */
export type Cancelable = Operator;

// `uncancelable` has one signature for both its forms, as the compiler could not follow overloads through a `pipe`.
type Returned = AnyFuture | Iterator<AnyFuture, unknown, unknown>;
type BodyReason<R> = R extends Iterator<infer F, unknown, never> ? ReasonOf<F> : ReasonOf<R>;
type BodyValue<R> = R extends Iterator<unknown, infer A, never> ? A : ValueOf<R>;

const WITH_BODY = /*#__PURE__*/ derived<Callback>('uncancelable', (body) =>
  inRegion((region) => {
    const cancelable = (future: unknown): Node => build(CANCELABLE, region, expectFuture('cancelable', future));
    return bodyOf('uncancelable', body(cancelable));
  }),
);

/**
 * Protects a Future from a cancel, which waits until it has finished and takes effect then.
 *
 * It also takes a body: a generator function, or a function that returns a Future. There `cancelable(future)` lets a
 * cancel in again, if one could come where the region began. Once that Future has settled, the region goes on. Put any
 * `timeout` or `all` inside `cancelable`, not around it.
 *
 * @example
 * const log: string[] = [];
 * const step = uncancelable(function* (cancelable) {
 *   const job = yield* after(5)('job 1'); // Never cut short.
 *   yield* cancelable(sleep(1000)).pipe(ensure((state) => log.push(`${job}: ${state.tag}`)));
 *   log.push('acknowledged');
 * });
 * await start(step).cancel();
 * log; // => ['job 1: Canceled']
 */
export function uncancelable<E = never, A = never, R extends Returned = never>(
  work: Future<E, A> | ((cancelable: Cancelable) => R),
): Future<E | BodyReason<R>, A | BodyValue<R>>;
export function uncancelable(given: AnyFuture | Callback): AnyFuture {
  if (typeof given === 'function') return build(WITH_BODY, given);
  return build(UNCANCELABLE, undefined, expectFuture('uncancelable', given, 'a Future or a function'));
}

function runGracefully([ms, body]: [number, Callback]): Node {
  // Not a Latch: in its microtask of delay, a job could end and the next one begin.
  const notice = new Notice();
  const stopping = build(derived('stopping', () => notice.awaited, noArguments));
  const work = new Background(lazily(() => bodyOf('graceful', body(stopping))));
  const drain = (): Node => {
    if (!work.isStarted || work.outcome !== undefined) return work.join();
    notice.give();
    const timeUp = timer(ms, () => UNIT);
    return chained(raced(work.ended(), timeUp), () => {
      if (work.outcome === undefined) announceCutOff(ms);
      // This is a finalizer, so the body's rejection becomes a crash.
      return work.outcome && isRejected(work.outcome) ? work.take() : work.stop();
    });
  };
  return finalized(
    chained(work.nextChange(), () => work.take()),
    drain,
  );
}

const GRACEFUL = /*#__PURE__*/ derived('graceful', runGracefully, manyArguments);

/** The last step of `graceful`: it takes the body. */
export type WithGrace = {
  <F extends AnyFuture = never, A = unknown, Sent = unknown>(
    body: (stopping: Future<never, void>) => Iterator<F, A, Untyped<Sent>>,
  ): Future<ReasonOf<F>, A>;
  <F extends AnyFuture>(body: (stopping: Future<never, void>) => F): Future<ReasonOf<F>, ValueOf<F>>;
};

/**
 * Graceful shutdown. `graceful(ms)(body)` runs `body(stopping)`. A cancel resolves the Future `stopping`, and gives the
 * body `ms` milliseconds to end by itself, before it is canceled in turn. The run ends `Canceled`, after the body's
 * cleanup. A rejection in that time is a crash. When `runMain` stops a program, it reports a grace that runs out.
 *
 * `takeUntil(stopping)` lets the jobs after it finish. One that only waits for a rate limit or a retry goes on too.
 *
 * @example
 * const sent: number[] = [];
 * const send = (n: number) => sleep(5).map(() => sent.push(n));
 * const worker = graceful(1000)((stopping) => forEach(send, { concurrency: 2 })(takeUntil(stopping)([1, 2, 3])));
 * await start(worker).cancel();
 * sent; // => [1, 2]
 */
export function graceful(ms: number, ...rest: []): WithGrace {
  expectCurried('graceful', rest);
  const duration = expectDuration('graceful', ms);
  return (given: unknown): Node => {
    const body = expectFunction('graceful', given);
    return build(GRACEFUL, [duration, body]);
  };
}
