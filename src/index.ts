export { Future, Future as default } from './future.js';

export { CancelError, ClosedError, OverflowError, TimeoutError } from './core/errors.js';
export { Canceled, cata, Crashed, Idle, Pending, Rejected, Resolved } from './core/state.js';
export type { Cases, FinalState, Recognizes, Settled, State } from './core/state.js';
export type {
  Cancel,
  Computation,
  ForkOptions,
  FutureInstance,
  FutureTypeRep,
  Nodeback,
  ReasonOf,
  RecoverFunction,
  RejectFunction,
  ResolveFunction,
  RunOptions,
  ValueOf,
} from './core/types.js';

export { debugMode } from './runtime/trace.js';

export { abortable, type AbortableOptions } from './outside/abortable.js';
export { once, type Emitter } from './outside/events.js';
export { attemptP, encaseP } from './outside/promises.js';
export { request } from './outside/request.js';

export { cache } from './shared/cache.js';
export { channel, type Channel } from './shared/channel.js';
export { deferred, type Deferred } from './shared/deferred.js';
export type { Execution } from './shared/execution.js';
export { latest } from './shared/latest.js';
export { limiter, type Limiter } from './shared/limiter.js';
export { memoize, type Memoized, type MemoizeOptions } from './shared/memoize.js';
export { rateLimiter, type RateLimiter, type RateOptions } from './shared/rate-limiter.js';

export { all, allSettled, any, parallel, raceAll, select } from './concurrent/groups.js';
export { both, pap, race } from './concurrent/pair.js';
export { Par, seq, type ConcurrentFutureInstance, type ConcurrentFutureTypeRep } from './concurrent/par.js';
export type { ConcurrencyOptions } from './concurrent/pool.js';

export { batches, type BatchOptions } from './sources/batches.js';
export { completions } from './sources/completions.js';
export { forEach, reduce, traverse, type OverItems } from './sources/drain.js';
export { idleTimeout } from './sources/idle-timeout.js';
export { mapEach, type MapEachOptions } from './sources/map-each.js';
export { merge } from './sources/merge.js';
export { on, type OnOptions } from './sources/on.js';
export { generate, produce, type Emit } from './sources/produce.js';
export { resumeWith } from './sources/resume-with.js';
export { source } from './sources/source.js';
export { take, takeWhile, type TakeWhileOptions } from './sources/take.js';
export { takeUntil } from './sources/take-until.js';
export { Source } from './sources/type-rep.js';
export type { SourceTypeRep } from './sources/types.js';
export { writeTo, type WriteOptions } from './sources/write-to.js';

export { attempt, encase, lazy, never, node, reject, resolve } from './operators/create.js';
export { alt, ap, bimap, chain, map, type Bifunctor, type Functor } from './operators/fantasy-land.js';
export { go, routine } from './operators/generators.js';
export { extractLeft, extractRight, isFuture, isNever } from './operators/inspect.js';
export { backoff, poll, retry, type BackoffOptions, type PollOptions, type RetryOptions } from './operators/repeat.js';
export { rescue } from './operators/rescue.js';
export { bracket, ensure, hook, type WithResource } from './operators/resource.js';
export { runOn, within, yieldNow } from './operators/schedule.js';
export { scoped, type Scope } from './operators/scope.js';
export { graceful, uncancelable, type Cancelable } from './operators/stopping.js';
export { after, delay, rejectAfter, sleep, timeout } from './operators/time.js';
export {
  and,
  bichain,
  chainCrash,
  chainRej,
  coalesce,
  lastly,
  mapRej,
  swap,
  tap,
  tapRej,
} from './operators/transform.js';

export { done, fork, forkCatch, value } from './run/fork.js';
export { observe } from './run/observe.js';
export { promise } from './run/promise.js';
export { start } from './run/start.js';
