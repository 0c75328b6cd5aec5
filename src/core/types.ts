/**
 * Cancels a run. It may be called twice, late, or from inside the run.
 *
 * A cancel from inside the run lets the current function return, and takes effect before the next step. The function
 * that `fork` or `observe` returns has a `length` of 0, which Fluture demands, but it still takes a reason.
 */
export type Cancel = () => void;

/** Receives a rejection's reason. */
export type RejectFunction<E> = (reason: E) => void;

/** Receives a resolved value. */
export type ResolveFunction<A> = (value: A) => void;

/** Receives a crash. */
export type RecoverFunction = (exception: Error) => void;

/** A Node-style callback. */
export type Nodeback<E, A> = (error: E | null, value?: A) => void;

/**
 * Starts work, and settles it once. If it returns a function, a cancel calls that function.
 *
 * The run goes on inside the call of `resolve` or `reject`. If 100 such resumes are already nested, it goes on a
 * microtask later, and so does the cleanup after a cancel. If the computation has not returned yet, the run goes on
 * once it has.
 *
 * An `async` computation that rejects crashes the run, or is an uncaught error if the run has moved on. The same holds
 * for an `async` function given to `node`, `runOn` or `within`.
 */
export type Computation<E, A> = (reject: RejectFunction<E>, resolve: ResolveFunction<A>) => unknown;

/** Options of everything that runs a Future. An abort cancels the run; an aborted signal starts nothing. */
export interface RunOptions {
  readonly signal?: AbortSignal | undefined;
}

/**
 * Options of the `fork` method. Without `onCrash`, a crash is thrown: from `fork`, or later as an uncaught error.
 *
 * A throw from one of `fork`'s handlers is thrown in that way too, and is not passed to any of them.
 */
export interface ForkOptions extends RunOptions {
  readonly onCrash?: RecoverFunction | undefined;
}

export type AnyFuture = Future<unknown, unknown>;

/** What a Future type, or each of a union of them, rejects with. */
export type ReasonOf<F> = F extends Future<infer E, unknown> ? E : never;

/** What a Future type, or each of a union of them, resolves with. */
export type ValueOf<F> = F extends Future<unknown, infer A> ? A : never;

/** An operator that keeps both of a Future's types. */
export type Operator<Added = never> = <E, A>(future: Future<E, A>) => Future<E | Added, A>;

/** Refuses an `async` callback where its result may be ignored: nothing would wait for the Promise. */
export type NoPromise<R> = 0 extends 1 & R
  ? unknown
  : R extends PromiseLike<unknown>
    ? 'Wrap the Promise in attemptP'
    : unknown;

/** Makes a reason of what was thrown. An index or a key is taken too, and ignored, so `functions.map(attempt)` works. */
export type ToReason<E> = ((thrown: unknown) => E) | PropertyKey;

/**
 * What a plain `yield` gives. It is `Sent`, which is inferred where the result is annotated, as Fluture's users write.
 * Elsewhere it stays unresolved, so a compile error prints this name with its hint.
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- it is there to be printed
export type Untyped<Sent, _Hint = 'write yield* to get the type of the value'> = Sent extends unknown ? Sent : never;

/** Any Future. A compile error prints this name with its hint. It is a union, or the error for a Promise would not. */
type AFuture<Hint> = Future<unknown, unknown> | Future<never, Hint>;

/** What the function given to `chain` returns. It is an indexed type, so that an error prints the hint and not this name. */
export type NextFuture = { hinted: AFuture<'wrap a plain value in resolve, and a Promise in attemptP'> }['hinted'];

/** One Future type for a union of them. */
type Joined<F> = Future<ReasonOf<F>, ValueOf<F>>;

export type Fn<A, B> = (value: A) => B;

/** A description of work that rejects with an `E` or resolves with an `A`. Nothing runs until it is forked. */
export interface Future<out E, out A> {
  /** Changes the value. */
  map<B>(f: (value: A) => B): Future<E, B>;

  /** Goes on with the Future that `f` makes from the value. */
  chain<E2, B>(f: (value: A) => Future<E2, B>): Future<E | E2, B>;
  // The second form serves a function whose branches return Futures of unrelated types.
  chain<F extends AnyFuture>(f: (value: A) => F): Future<E | ReasonOf<F>, ValueOf<F>>;
  // Repeated to make four overloads. With three, a compile error lists them all; with four, it shows only the last.
  chain<F extends AnyFuture>(f: (value: A) => F): Future<E | ReasonOf<F>, ValueOf<F>>;
  chain<T extends AnyFuture, F extends NextFuture>(
    this: T,
    f: (value: ValueOf<T>) => F,
  ): Future<ReasonOf<T | F>, ValueOf<F>>;

  /** Runs this Future for a function, then `argument` for a value, and applies the one to the other. */
  ap<E1, E2, X, B>(this: Future<E1, (value: X) => B>, argument: Future<E2, X>): Future<E1 | E2, B>;

  /** Changes the reason with `f`, or the value with `g`. */
  bimap<E2, B>(f: (reason: E) => E2, g: (value: A) => B): Future<E2, B>;

  /** Changes the reason. */
  mapRej<E2>(f: (reason: E) => E2): Future<E2, A>;

  /** After a rejection, goes on with the Future that `f` makes from the reason. */
  chainRej<E2, B>(f: (reason: E) => Future<E2, B>): Future<E2, A | B>;
  chainRej<F extends AnyFuture>(f: (reason: E) => F): Future<ReasonOf<F>, A | ValueOf<F>>;
  chainRej<F extends AnyFuture>(f: (reason: E) => F): Future<ReasonOf<F>, A | ValueOf<F>>;
  chainRej<T extends AnyFuture, F extends NextFuture>(
    this: T,
    f: (reason: ReasonOf<T>) => F,
  ): Future<ReasonOf<F>, ValueOf<T | F>>;

  /** Turns a rejection into a value, and a value into a rejection. */
  swap(): Future<A, E>;

  /** Passes this Future through the functions, left to right. */
  // Typed by `this`, like the last forms of `chain` and `chainRej`, so that it can be called on a union of Futures.
  pipe<T>(this: T): Joined<T>;
  pipe<T, B>(this: T, b: Fn<Joined<T>, B>): B;
  pipe<T, B, C>(this: T, b: Fn<Joined<T>, B>, c: Fn<B, C>): C;
  pipe<T, B, C, D>(this: T, b: Fn<Joined<T>, B>, c: Fn<B, C>, d: Fn<C, D>): D;
  pipe<T, B, C, D, F>(this: T, b: Fn<Joined<T>, B>, c: Fn<B, C>, d: Fn<C, D>, f: Fn<D, F>): F;
  pipe<T, B, C, D, F, G>(this: T, b: Fn<Joined<T>, B>, c: Fn<B, C>, d: Fn<C, D>, f: Fn<D, F>, g: Fn<F, G>): G;
  pipe<T, B, C, D, F, G, H>(
    this: T,
    b: Fn<Joined<T>, B>,
    c: Fn<B, C>,
    d: Fn<C, D>,
    f: Fn<D, F>,
    g: Fn<F, G>,
    h: Fn<G, H>,
  ): H;
  // prettier-ignore
  pipe<T, B, C, D, F, G, H, I>(
    this: T, b: Fn<Joined<T>, B>, c: Fn<B, C>, d: Fn<C, D>, f: Fn<D, F>, g: Fn<F, G>, h: Fn<G, H>, i: Fn<H, I>,
  ): I;
  // prettier-ignore
  pipe<T, B, C, D, F, G, H, I, J>(
    this: T, b: Fn<Joined<T>, B>, c: Fn<B, C>, d: Fn<C, D>, f: Fn<D, F>, g: Fn<F, G>, h: Fn<G, H>, i: Fn<H, I>, j: Fn<I, J>,
  ): J;
  // prettier-ignore
  pipe<T, B, C, D, F, G, H, I, J, K>(
    this: T, b: Fn<Joined<T>, B>, c: Fn<B, C>, d: Fn<C, D>, f: Fn<D, F>, g: Fn<F, G>, h: Fn<G, H>, i: Fn<H, I>, j: Fn<I, J>,
    k: Fn<J, K>,
  ): K;
  // prettier-ignore
  pipe<T, B, C, D, F, G, H, I, J, K, L>(
    this: T, b: Fn<Joined<T>, B>, c: Fn<B, C>, d: Fn<C, D>, f: Fn<D, F>, g: Fn<F, G>, h: Fn<G, H>, i: Fn<H, I>, j: Fn<I, J>,
    k: Fn<J, K>, l: Fn<K, L>,
  ): L;

  /** Runs the Future, on the caller's stack up to its first wait, and returns the function that cancels the run. */
  fork(onRejected: (reason: E) => void, onResolved: (value: A) => void, options?: ForkOptions): Cancel;

  /** data.future's name for `chainRej`. */
  orElse<E2, B>(f: (reason: E) => Future<E2, B>): Future<E2, A | B>;
  orElse<F extends AnyFuture>(f: (reason: E) => F): Future<ReasonOf<F>, A | ValueOf<F>>;
  orElse<F extends AnyFuture>(f: (reason: E) => F): Future<ReasonOf<F>, A | ValueOf<F>>;
  orElse<T extends AnyFuture, F extends NextFuture>(
    this: T,
    f: (reason: ReasonOf<T>) => F,
  ): Future<ReasonOf<F>, ValueOf<T | F>>;

  /** data.future's name for `mapRej`. */
  rejectedMap<E2>(f: (reason: E) => E2): Future<E2, A>;

  /** Resolves with `f` of the reason, or `g` of the value. */
  fold<B, C>(f: (reason: E) => B, g: (value: A) => C): Future<never, B | C>;

  /** `fold`, with its two functions named. */
  cata<B, C>(handlers: { Rejected: (reason: E) => B; Resolved: (value: A) => C }): Future<never, B | C>;

  /** Races this Future, which starts first, against `other`. */
  concat<E2, B>(other: Future<E2, B>): Future<E | E2, A | B>;

  /** data.future's `Future.of`, on an instance. */
  of<B>(value: B): Future<never, B>;

  /** data.future's `Future.rejected`, on an instance. */
  rejected<E2>(reason: E2): Future<E2, never>;

  /** data.future's `Future.empty`, on an instance. */
  empty(): Future<never, never>;

  /** The function `extractLeft`, as a method. */
  extractLeft(): E[];

  /** The function `extractRight`, as a method. */
  extractRight(): A[];

  /** A short view of how the Future was built. */
  toString(): string;

  /** Lets a generator given to `go` write `yield* future`. */
  [Symbol.iterator](): Iterator<Future<E, A>, A, unknown>;

  readonly '@@type': 'lawful-future/Future@1';
  '@@show'(): string;
  'fantasy-land/map'<B>(f: (value: A) => B): Future<E, B>;
  'fantasy-land/bimap'<E2, B>(f: (reason: E) => E2, g: (value: A) => B): Future<E2, B>;
  'fantasy-land/ap'<E2, B>(functions: Future<E2, (value: A) => B>): Future<E | E2, B>;
  'fantasy-land/chain'<E2, B>(f: (value: A) => Future<E2, B>): Future<E | E2, B>;
  'fantasy-land/alt'<E2, B>(fallback: Future<E2, B>): Future<E2, A | B>;
}

/** Fluture's name for the `Future` type. */
export type FutureInstance<E, A> = Future<E, A>;

/** The type of the `Future` constructor. Its statics need no `this`. */
export interface FutureTypeRep {
  <E = unknown, A = unknown>(computation: Computation<E, A>, cleanup?: Cancel): Future<E, A>;
  new <E = unknown, A = unknown>(computation: Computation<E, A>, cleanup?: Cancel): Future<E, A>;
  readonly prototype: Future<unknown, unknown>;
  readonly '@@type': 'lawful-future/Future@1';

  /** A Future that resolves with `value`. */
  readonly of: <A>(value: A) => Future<never, A>;

  /** A Future that rejects with `reason`. */
  readonly rejected: <E>(reason: E) => Future<E, never>;

  /** A Future that never settles. */
  readonly empty: () => Future<never, never>;

  readonly 'fantasy-land/of': <A>(value: A) => Future<never, A>;
  readonly 'fantasy-land/chainRec': <E, I, A>(
    step: (
      next: (value: I) => IteratorYieldResult<I>,
      done: <B>(value: B) => IteratorReturnResult<B>,
      value: I,
    ) => Future<E, IteratorResult<I, A>>,
    initial: I,
  ) => Future<E, A>;
}
