// The sections of the API reference for the main entry, in order. Each export is in exactly one.
export const TOPICS = {
  'The type': 'Future FutureTypeRep Computation Cancel ForkOptions ReasonOf ValueOf',
  Creating:
    'resolve reject never lazy attempt encase attemptP encaseP abortable AbortableOptions node Nodeback request once Emitter',
  Transforming: 'map mapRej bimap coalesce swap Functor Bifunctor',
  Sequencing: 'go routine chain chainRej rescue chainCrash bichain and alt ap lastly tap tapRej runOn within yieldNow',
  'Many at once': `all allSettled any raceAll select race both pap parallel completions ConcurrencyOptions Par seq ConcurrentFutureTypeRep`,
  Sources: `Source SourceTypeRep generate produce Emit source on OnOptions merge mapEach MapEachOptions batches BatchOptions
    take takeWhile TakeWhileOptions takeUntil idleTimeout resumeWith forEach traverse reduce OverItems writeTo WriteOptions`,
  Resources: 'scoped Scope bracket hook ensure WithResource',
  Stopping: 'graceful uncancelable Cancelable',
  Time: 'sleep after rejectAfter delay timeout retry RetryOptions backoff BackoffOptions poll PollOptions',
  Running: 'promise fork forkCatch value done observe start Execution RunOptions',
  States: 'State FinalState Settled Idle Pending Canceled Crashed Rejected Resolved cata Cases Recognizes',
  'Shared state': `cache memoize Memoized MemoizeOptions deferred Deferred limiter Limiter rateLimiter RateLimiter
    RateOptions latest channel Channel`,
  Errors: 'TimeoutError CancelError ClosedError OverflowError',
  Inspecting: 'isFuture isNever extractLeft extractRight debugMode',
  "Fluture's type names": 'FutureInstance ConcurrentFutureInstance RejectFunction ResolveFunction RecoverFunction',
};

/** For a public name that has no topic yet. The reference stays whole, and the name is easy to spot. */
export const OTHER_TOPIC = 'Other exports';
