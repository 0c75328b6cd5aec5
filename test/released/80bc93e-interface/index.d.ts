/// <reference lib="esnext.disposable" preserve="true" />
/** Cancels a run. It may be called twice, late, or from inside the run. */
type Cancel = () => void;
/** Receives a rejection's reason. */
type RejectFunction<E> = (reason: E) => void;
/** Receives a resolved value. */
type ResolveFunction<A> = (value: A) => void;
/** Receives a crash. */
type RecoverFunction = (exception: Error) => void;
/** A Node-style callback. */
type Nodeback<E, A> = (error: E | null, value?: A) => void;
/** Starts work, and settles it once. If it returns a function, a cancel calls that function. */
type Computation<E, A> = (reject: RejectFunction<E>, resolve: ResolveFunction<A>) => unknown;
/** Options of everything that runs a Future. An abort cancels the run; an aborted signal starts nothing. */
interface RunOptions {
    readonly signal?: AbortSignal | undefined;
}
/** Options of the `fork` method. Without `onCrash`, a crash is thrown: from `fork`, or later as an uncaught error. */
interface ForkOptions extends RunOptions {
    readonly onCrash?: RecoverFunction | undefined;
}
type AnyFuture = Future<unknown, unknown>;
/** What a Future type, or each of a union of them, rejects with. */
type ReasonOf<F> = F extends Future<infer E, unknown> ? E : never;
/** What a Future type, or each of a union of them, resolves with. */
type ValueOf<F> = F extends Future<unknown, infer A> ? A : never;
/** An operator that keeps both of a Future's types. */
type Operator<Added = never> = <E, A>(future: Future<E, A>) => Future<E | Added, A>;
/** Refuses an `async` callback where its result may be ignored: nothing would wait for the Promise. */
type NoPromise<R> = 0 extends 1 & R ? unknown : R extends PromiseLike<unknown> ? 'Wrap the Promise in attemptP' : unknown;
/** One Future type for a union of them. */
type Joined<F> = Future<ReasonOf<F>, ValueOf<F>>;
type Fn<A, B> = (value: A) => B;
/** A description of work that rejects with an `E` or resolves with an `A`. Nothing runs until it is forked. */
interface Future<out E, out A> {
    /** Changes the value. */
    map<B>(f: (value: A) => B): Future<E, B>;
    /** Goes on with the Future that `f` makes from the value. */
    chain<E2, B>(f: (value: A) => Future<E2, B>): Future<E | E2, B>;
    chain<F extends AnyFuture>(f: (value: A) => F): Future<E | ReasonOf<F>, ValueOf<F>>;
    chain<T extends AnyFuture, F extends AnyFuture>(this: T, f: (value: ValueOf<T>) => F): Future<ReasonOf<T | F>, ValueOf<F>>;
    /** Runs this Future for a function, then `argument` for a value, and applies the one to the other. */
    ap<E1, E2, X, B>(this: Future<E1, (value: X) => B>, argument: Future<E2, X>): Future<E1 | E2, B>;
    /** Changes the reason with `f`, or the value with `g`. */
    bimap<E2, B>(f: (reason: E) => E2, g: (value: A) => B): Future<E2, B>;
    /** Changes the reason. */
    mapRej<E2>(f: (reason: E) => E2): Future<E2, A>;
    /** After a rejection, goes on with the Future that `f` makes from the reason. */
    chainRej<E2, B>(f: (reason: E) => Future<E2, B>): Future<E2, A | B>;
    chainRej<F extends AnyFuture>(f: (reason: E) => F): Future<ReasonOf<F>, A | ValueOf<F>>;
    chainRej<T extends AnyFuture, F extends AnyFuture>(this: T, f: (reason: ReasonOf<T>) => F): Future<ReasonOf<F>, ValueOf<T | F>>;
    /** Turns a rejection into a value, and a value into a rejection. */
    swap(): Future<A, E>;
    /** Passes this Future through the functions, left to right. */
    pipe<T>(this: T): Joined<T>;
    pipe<T, B>(this: T, b: Fn<Joined<T>, B>): B;
    pipe<T, B, C>(this: T, b: Fn<Joined<T>, B>, c: Fn<B, C>): C;
    pipe<T, B, C, D>(this: T, b: Fn<Joined<T>, B>, c: Fn<B, C>, d: Fn<C, D>): D;
    pipe<T, B, C, D, F>(this: T, b: Fn<Joined<T>, B>, c: Fn<B, C>, d: Fn<C, D>, f: Fn<D, F>): F;
    pipe<T, B, C, D, F, G>(this: T, b: Fn<Joined<T>, B>, c: Fn<B, C>, d: Fn<C, D>, f: Fn<D, F>, g: Fn<F, G>): G;
    pipe<T, B, C, D, F, G, H>(this: T, b: Fn<Joined<T>, B>, c: Fn<B, C>, d: Fn<C, D>, f: Fn<D, F>, g: Fn<F, G>, h: Fn<G, H>): H;
    pipe<T, B, C, D, F, G, H, I>(this: T, b: Fn<Joined<T>, B>, c: Fn<B, C>, d: Fn<C, D>, f: Fn<D, F>, g: Fn<F, G>, h: Fn<G, H>, i: Fn<H, I>): I;
    pipe<T, B, C, D, F, G, H, I, J>(this: T, b: Fn<Joined<T>, B>, c: Fn<B, C>, d: Fn<C, D>, f: Fn<D, F>, g: Fn<F, G>, h: Fn<G, H>, i: Fn<H, I>, j: Fn<I, J>): J;
    pipe<T, B, C, D, F, G, H, I, J, K>(this: T, b: Fn<Joined<T>, B>, c: Fn<B, C>, d: Fn<C, D>, f: Fn<D, F>, g: Fn<F, G>, h: Fn<G, H>, i: Fn<H, I>, j: Fn<I, J>, k: Fn<J, K>): K;
    pipe<T, B, C, D, F, G, H, I, J, K, L>(this: T, b: Fn<Joined<T>, B>, c: Fn<B, C>, d: Fn<C, D>, f: Fn<D, F>, g: Fn<F, G>, h: Fn<G, H>, i: Fn<H, I>, j: Fn<I, J>, k: Fn<J, K>, l: Fn<K, L>): L;
    /** Runs the Future, on the caller's stack up to its first wait, and returns the function that cancels the run. */
    fork(onRejected: (reason: E) => void, onResolved: (value: A) => void, options?: ForkOptions): Cancel;
    /** data.future's name for `chainRej`. */
    orElse<E2, B>(f: (reason: E) => Future<E2, B>): Future<E2, A | B>;
    orElse<F extends AnyFuture>(f: (reason: E) => F): Future<ReasonOf<F>, A | ValueOf<F>>;
    orElse<T extends AnyFuture, F extends AnyFuture>(this: T, f: (reason: ReasonOf<T>) => F): Future<ReasonOf<F>, ValueOf<T | F>>;
    /** data.future's name for `mapRej`. */
    rejectedMap<E2>(f: (reason: E) => E2): Future<E2, A>;
    /** Resolves with `f` of the reason, or `g` of the value. */
    fold<B, C>(f: (reason: E) => B, g: (value: A) => C): Future<never, B | C>;
    /** `fold`, with its two functions named. */
    cata<B, C>(handlers: {
        Rejected: (reason: E) => B;
        Resolved: (value: A) => C;
    }): Future<never, B | C>;
    /** Races this Future, which starts first, against `other`. */
    concat<E2, B>(other: Future<E2, B>): Future<E | E2, A | B>;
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
type FutureInstance<E, A> = Future<E, A>;
/** The type of the `Future` constructor. Its statics also work detached. */
interface FutureTypeRep {
    <E = unknown, A = unknown>(computation: Computation<E, A>, cleanup?: Cancel): Future<E, A>;
    new <E = unknown, A = unknown>(computation: Computation<E, A>, cleanup?: Cancel): Future<E, A>;
    readonly prototype: Future<unknown, unknown>;
    /** A Future that resolves with `value`. */
    readonly of: <A>(value: A) => Future<never, A>;
    /** A Future that rejects with `reason`. */
    readonly rejected: <E>(reason: E) => Future<E, never>;
    /** A Future that never settles. */
    readonly empty: () => Future<never, never>;
    readonly 'fantasy-land/of': <A>(value: A) => Future<never, A>;
    readonly 'fantasy-land/chainRec': <E, I, A>(step: (next: (value: I) => IteratorYieldResult<I>, done: <B>(value: B) => IteratorReturnResult<B>, value: I) => Future<E, IteratorResult<I, A>>, initial: I) => Future<E, A>;
}

/**
 * Describes work, with or without `new`. Each run calls `computation`, which settles the run with `reject` or
 * `resolve`. A cancel before that calls the function that `computation` returned or, if it returned none, `cleanup`.
 *
 * @example
 * const tea = Future<never, string>((_reject, resolve) => {
 *   const timer = setTimeout(resolve, 10, 'tea');
 *   return () => clearTimeout(timer);
 * });
 * await promise(tea.map((drink) => drink.toUpperCase())); // => 'TEA'
 */
declare const Future: FutureTypeRep;

/**
 * The reason of a Future that `timeout` gave up on.
 *
 * @example
 * await promise(never.pipe(timeout(5), mapRej((error) => error instanceof TimeoutError), swap)); // => true
 */
declare class TimeoutError extends Error {
    readonly name = "TimeoutError";
}
/**
 * The reason that waiters get when the `Execution` or `deferred` they wait on is canceled. Its `cause` is the reason
 * given to `cancel`.
 *
 * @example
 * const job = start(never);
 * await job.cancel('closing');
 * const error = await promise(swap(job.result));
 * [error instanceof CancelError, error.cause]; // => [true, 'closing']
 */
declare class CancelError extends Error {
    readonly name = "CancelError";
}
/**
 * The reason of a `put` on a closed channel, and of a `take` on one that is closed and empty.
 *
 * @example
 * const jobs = channel<string>(1);
 * jobs.close();
 * (await promise(swap(jobs.take))) instanceof ClosedError; // => true
 */
declare class ClosedError extends Error {
    readonly name = "ClosedError";
}

/** The two expected ways for a run to end. */
type Settled<E, A> = Rejected<E> | Resolved<A>;
/** The four ways for a run to end. */
type FinalState<E, A> = Canceled<E, A> | Crashed | Settled<E, A>;
/** Where a run stands. Its `tag` tells the six apart. */
type State<E, A> = Idle | Pending | FinalState<E, A>;
/** Tests any value for being the state `S`, and narrows a `State` to it. */
interface Recognizes<S> {
    readonly is: <T>(value: T) => value is unknown extends T ? T & S : Extract<T, S>;
}
interface Idle {
    readonly tag: 'Idle';
}
/**
 * The state before a run starts.
 *
 * @example
 * Idle.is(Idle); // => true
 */
declare const Idle: Idle & Recognizes<Idle>;
interface Pending {
    readonly tag: 'Pending';
    readonly cancel: Cancel;
}
/**
 * The state of a run that waits. It holds the function that cancels the run.
 *
 * @example
 * Pending.is(start(never).state); // => true
 */
declare const Pending: ((cancel: Cancel) => Pending) & Recognizes<Pending>;
interface Canceled<E, A> {
    readonly tag: 'Canceled';
    readonly future: Future<E, A>;
}
/**
 * The state of a run that was canceled and has cleaned up. It holds the Future, to start again.
 *
 * @example
 * Canceled(never).future === never; // => true
 */
declare const Canceled: (<E, A>(future: Future<E, A>) => Canceled<E, A>) & Recognizes<Canceled<unknown, unknown>>;
interface Crashed {
    readonly tag: 'Crashed';
    readonly exception: Error;
}
/**
 * The state of a run in which something threw.
 *
 * @example
 * Crashed(new Error('bug')).exception.message; // => 'bug'
 */
declare const Crashed: ((exception: Error) => Crashed) & Recognizes<Crashed>;
interface Rejected<E> {
    readonly tag: 'Rejected';
    readonly reason: E;
}
/**
 * The state of a run that failed in an expected way.
 *
 * @example
 * Rejected('no tea'); // => { tag: 'Rejected', reason: 'no tea' }
 */
declare const Rejected: (<E>(reason: E) => Rejected<E>) & Recognizes<Rejected<unknown>>;
interface Resolved<A> {
    readonly tag: 'Resolved';
    readonly value: A;
}
/**
 * The state of a run that has its value.
 *
 * @example
 * Resolved('tea'); // => { tag: 'Resolved', value: 'tea' }
 */
declare const Resolved: (<A>(value: A) => Resolved<A>) & Recognizes<Resolved<unknown>>;
/** One function for each state. Each gets that state's field. */
interface Cases<E, A, R1, R2 = R1, R3 = R1, R4 = R1, R5 = R1, R6 = R1> {
    readonly Idle: () => R1;
    readonly Pending: (cancel: Cancel) => R2;
    readonly Canceled: (future: Future<E, A>) => R3;
    readonly Crashed: (exception: Error) => R4;
    readonly Rejected: (reason: E) => R5;
    readonly Resolved: (value: A) => R6;
}
/**
 * Calls the one function that matches a state, with that state's field. All six must be given.
 *
 * @example
 * const label = cata({
 *   Idle: () => 'ready',
 *   Pending: () => 'brewing',
 *   Canceled: () => 'stopped',
 *   Crashed: (error) => error.message,
 *   Rejected: (reason: string) => `no tea: ${reason}`,
 *   Resolved: (cups: number) => `${cups} cups`,
 * });
 * label(Resolved(2)); // => '2 cups'
 */
declare function cata<E, A, R1, R2, R3, R4, R5, R6>(cases: Cases<E, A, R1, R2, R3, R4, R5, R6>, ...rest: []): (state: State<E, A>) => R1 | R2 | R3 | R4 | R5 | R6;

/**
 * Turns call-site tracing on or off. A crash in steps that were built while it was on has their places added to its
 * `stack`, also across waits. Building is much slower while it is on.
 *
 * @example
 * debugMode(true);
 * const parsed = after(1)('{').map((text): unknown => JSON.parse(text));
 * debugMode(false);
 * await promise(parsed).catch((error) => error.stack.includes('from map, built')); // => true
 */
declare function debugMode(on: boolean): void;

/**
 * A Future that resolves with `value`, whatever it is: a Promise or a Future is not unwrapped.
 *
 * @example
 * await promise(resolve('tea')); // => 'tea'
 */
declare const resolve: <A>(value: A) => Future<never, A>;
/**
 * A Future that rejects with `reason`.
 *
 * @example
 * await promise(swap(reject('no tea'))); // => 'no tea'
 */
declare const reject: <E>(reason: E) => Future<E, never>;
/**
 * A Future that never settles. It holds no timer, so it does not keep a process alive.
 *
 * @example
 * await promise(race(never)(after(5)('tea'))); // => 'tea'
 */
declare const never: Future<never, never>;
/**
 * Builds the Future anew in each run.
 *
 * @example
 * let count = 0;
 * const next = lazy(() => resolve(++count));
 * [await promise(next), await promise(next)]; // => [1, 2]
 */
declare function lazy<E, A>(make: () => Future<E, A>): Future<E, A>;
declare function lazy<F extends AnyFuture>(make: () => F): Future<ReasonOf<F>, ValueOf<F>>;
/**
 * Calls `f` in each run, and resolves with what it returns. What it throws is a rejection, not a crash.
 *
 * @example
 * await promise(attempt(() => JSON.parse('[1]'))); // => [1]
 */
declare function attempt<E = unknown, A = unknown>(f: () => A): Future<E, A>;
/**
 * Turns a function that may throw into one that returns a Future, as `attempt` does.
 *
 * @example
 * await promise(encase(decodeURIComponent)('%').mapRej(String).swap()); // => 'URIError: URI malformed'
 */
declare function encase<E = unknown, A = unknown, X = unknown>(f: (value: X) => A, ...rest: []): (value: X) => Future<E, A>;
/**
 * Makes a Future from a function that takes a Node-style callback. After a cancel the callback does nothing.
 *
 * @example
 * await promise(node<Error, string>((done) => setTimeout(done, 5, null, 'tea'))); // => 'tea'
 */
declare function node<E = unknown, A = unknown>(f: (done: Nodeback<E, A>) => void): Future<E, A>;
/**
 * Runs a generator in which `yield* future` gives the Future's value. A rejection, crash or cancel ends the generator
 * through its `finally` blocks, not its `catch` blocks, and those may yield.
 *
 * @example
 * const order = go(function* () {
 *   const drink = yield* after(5)('tea');
 *   const cups = yield* resolve(2);
 *   return `${cups} cups of ${drink}`;
 * });
 * await promise(order); // => '2 cups of tea'
 */
declare function go<F extends AnyFuture = never, A = unknown, Sent = unknown>(generate: () => Iterator<F, A, Sent>): Future<ReasonOf<F>, A>;
declare function go<E, A>(generate: () => Iterator<Future<E, unknown>, A, never>): Future<E, A>;

/** The part of Node's `EventEmitter` that `once` uses. */
interface Emitter {
    on(name: string | symbol, listener: (value: unknown) => void): unknown;
    removeListener(name: string | symbol, listener: (value: unknown) => void): unknown;
}
/**
 * Waits for the next event of an `EventTarget`, or of an `EventEmitter`, whose `'error'` rejects. It resolves with the
 * listener's first argument. The listeners are removed however it ends.
 *
 * @example
 * const bell = new EventTarget();
 * const rung = promise(once('ring')(bell));
 * bell.dispatchEvent(new Event('ring'));
 * (await rung).type; // => 'ring'
 */
declare function once<A = unknown>(name: string | symbol, ...rest: []): <T extends Emitter | EventTarget>(target: T) => T extends Emitter ? Future<unknown, A> : Future<never, A & Event>;
/**
 * Starts the Future from a task given to `executor`. After a cancel the task does nothing.
 *
 * @example
 * const job = start(resolve('tea').pipe(runOn(queueMicrotask)));
 * job.state.tag; // => 'Pending'
 * await promise(job.result); // => 'tea'
 */
declare function runOn(executor: (task: () => void) => unknown, ...rest: []): Operator;
/**
 * Gives the event loop a turn, through `setImmediate` or else a `MessageChannel`. No other operator does so unasked, so
 * a long loop with no waits needs this to let timers, input and outside cancels in.
 *
 * @example
 * const spin = (): Future<never, never> => yieldNow.chain(spin);
 * await promise(race(spin())(after(5)('stopped'))); // => 'stopped'
 */
declare const yieldNow: Future<never, void>;

/** Fluture's name for the `Par` type. */
type ConcurrentFutureInstance<E, A> = Par<E, A>;
/** The type of the `Par` constructor. */
interface ConcurrentFutureTypeRep {
    <E, A>(future: Future<E, A>): Par<E, A>;
    readonly prototype: Par<unknown, unknown>;
    readonly 'fantasy-land/of': <E = never, A = unknown>(value: A) => Par<E, A>;
    readonly 'fantasy-land/zero': <E = never, A = never>() => Par<E, A>;
}
/** A Future whose `ap` runs both sides at once, and whose `alt` is a race. */
interface Par<out E, out A> {
    readonly sequential: Future<E, A>;
    readonly '@@type': 'lawful-future/ConcurrentFuture@1';
    '@@show'(): string;
    'fantasy-land/map'<B>(f: (value: A) => B): Par<E, B>;
    'fantasy-land/ap'<E2, B>(functions: Par<E2, (value: A) => B>): Par<E | E2, B>;
    'fantasy-land/alt'<E2, B>(rival: Par<E2, B>): Par<E | E2, A | B>;
}
/**
 * Wraps a Future as the concurrent Applicative, so that generic code such as Sanctuary's `traverse` runs its parts at
 * once. `seq` unwraps it.
 *
 * @example
 * const double = Par(after(5)((n: number) => n * 2));
 * await promise(seq(ap(Par(after(5)(21)))(double))); // => 42
 */
declare const Par: ConcurrentFutureTypeRep;
/**
 * Unwraps a `Par`.
 *
 * @example
 * await promise(seq(Par(resolve('tea')))); // => 'tea'
 */
declare function seq<E, A>(par: Par<E, A>): Future<E, A>;

/** Any value with Fantasy Land's `map`. */
interface Functor<A> {
    'fantasy-land/map'(f: (value: A) => unknown): unknown;
}
/** Any value with Fantasy Land's `bimap`. */
interface Bifunctor<E, A> {
    'fantasy-land/bimap'(f: (reason: E) => unknown, g: (value: A) => unknown): unknown;
}
/** `M` itself. When `pipe` looks for a callback's argument type it puts `any` for `M`, which would hide the rest. */
type Itself<M> = 0 extends 1 & M ? unknown : M;
/** What `map` makes of `M`. TypeScript cannot name a foreign type with another argument, so that is a `Functor`. */
type Mapped<M, B> = M extends Future<infer E, unknown> ? Future<E, B> : M extends Par<infer E, unknown> ? Par<E, B> : Functor<B>;
/**
 * Changes the value of a Future, a `Par` or any other Functor.
 *
 * @example
 * await promise(resolve(20).pipe(map((n) => n + 1))); // => 21
 */
declare function map<A, B>(f: (value: A) => B): <M>(source: Functor<A> & Itself<M>) => Mapped<M, B>;
/**
 * Goes on with the Future that `f` makes from the value. It takes any other Chain too.
 *
 * @example
 * await promise(resolve(21).pipe(chain((n) => after(5)(n * 2)))); // => 42
 */
declare function chain<E2, A, B>(f: (value: A) => Future<E2, B>): <E>(source: Future<E, A>) => Future<E | E2, B>;
declare function chain<A, F extends AnyFuture>(f: (value: A) => F): <E>(source: Future<E, A>) => Future<E | ReasonOf<F>, ValueOf<F>>;
declare function chain<A, M extends {
    'fantasy-land/chain': unknown;
}>(f: (value: A) => M): (source: Functor<A>) => M;
/**
 * Changes the reason with `f`, or the value with `g`. It takes any other Bifunctor too.
 *
 * @example
 * await promise(resolve(2).pipe(bimap(String)((n) => n * 2))); // => 4
 */
declare function bimap<E, E2>(f: (reason: E) => E2): <A, B>(g: (value: A) => B) => <M>(source: Bifunctor<E, A> & Itself<M>) => M extends AnyFuture ? Future<E2, B> : Bifunctor<E2, B>;
/**
 * `ap(argument)(functions)` runs `functions`, then `argument`, and applies the one's value to the other's. Two `Par`s
 * run at once. It takes any other Apply too.
 *
 * @example
 * await promise(ap(resolve(21))(resolve((n: number) => n * 2))); // => 42
 */
declare function ap<E, A>(argument: Future<E, A>): <B, E2 = E>(functions: Future<E2, (value: A) => B>) => Future<E | E2, B>;
declare function ap<E, A>(argument: Par<E, A>): <B, E2 = E>(functions: Par<E2, (value: A) => B>) => Par<E | E2, B>;
declare function ap<A>(argument: Functor<A> & {
    'fantasy-land/ap': unknown;
}): <B>(functions: Functor<(value: A) => B>) => Functor<B>;
/**
 * `alt(fallback)(future)` runs `fallback` if `future` rejects. Two `Par`s race. It takes any other Alt too.
 *
 * @example
 * await promise(reject('no tea').pipe(alt(resolve('coffee')))); // => 'coffee'
 */
declare function alt<E, A>(fallback: Future<E, A>): <B>(future: Future<unknown, B>) => Future<E, A | B>;
declare function alt<E, A>(rival: Par<E, A>): <E2, B>(par: Par<E2, B>) => Par<E | E2, A | B>;
declare function alt<M extends {
    'fantasy-land/alt': unknown;
}>(first: M): (second: M) => M;

/** An iterable or an async iterable. */
type Items<A> = Iterable<A> | AsyncIterable<A>;
interface ConcurrencyOptions {
    /** How many run at once: a whole number from 1, or `Infinity`. */
    readonly concurrency?: number | undefined;
}

/** A tuple, any iterable or a record of Futures. One Future is not a group, though it is iterable. */
type Group<G> = object & (readonly AnyFuture[] | [] | (Iterable<AnyFuture> & {
    fork?: never;
}) | {
    readonly [K in keyof G]: AnyFuture;
});
/** The union of a group's Futures. */
type MemberOf<G> = G extends Iterable<infer F> ? F : G[keyof G];
interface Parts<F> {
    value: ValueOf<F>;
    reason: ReasonOf<F>;
    state: Settled<ReasonOf<F>, ValueOf<F>>;
}
/** A group with each Future replaced by its value, reason or state. An iterable becomes an array. */
type Each<G, P extends 'value' | 'reason' | 'state'> = G extends readonly unknown[] ? {
    -readonly [K in keyof G]: Parts<G[K]>[P];
} : G extends Iterable<infer F> ? Parts<F>[P][] : {
    -readonly [K in keyof G]: Parts<G[K]>[P];
};
/** The winner of `select`: a union that `key` narrows. */
type Selected<G> = G extends readonly unknown[] ? {
    [K in keyof G]: {
        key: K extends `${infer N extends number}` ? N : number;
        value: ValueOf<G[K]>;
    };
}[number] : G extends Iterable<infer F> ? {
    key: number;
    value: ValueOf<F>;
} : {
    [K in keyof G]-?: {
        key: K extends number ? `${K}` : K;
        value: ValueOf<G[K]>;
    };
}[keyof G];

/**
 * Resolves with every value of a tuple, iterable or record, in its shape. The first rejection cancels the rest.
 *
 * @example
 * await promise(all({ drink: after(5)('tea'), cups: resolve(2) })); // => { drink: 'tea', cups: 2 }
 */
declare function all<G extends Group<G>>(group: G, options?: ConcurrencyOptions): Future<ReasonOf<MemberOf<G>>, Each<G, 'value'>>;
/**
 * Runs an array of Futures, at most `limit` at once, and resolves with their values in order. The first rejection
 * cancels the rest.
 *
 * @example
 * await promise(parallel(2)([after(10)('a'), after(5)('b'), resolve('c')])); // => ['a', 'b', 'c']
 */
declare function parallel(limit: number, ...rest: []): <E = never, A = never, F extends AnyFuture = Future<E, A>>(futures: readonly F[]) => Future<ReasonOf<F>, ValueOf<F>[]>;
/**
 * Resolves with a `Resolved` or `Rejected` state for each Future of the group. A crash cancels the rest.
 *
 * @example
 * await promise(allSettled([resolve(1), reject('no')])); // => [Resolved(1), Rejected('no')]
 */
declare function allSettled<G extends Group<G>>(group: G, options?: ConcurrencyOptions): Future<never, Each<G, 'state'>>;
/**
 * Resolves with the first value and cancels the rest. If all reject, it rejects with the reasons in the group's shape.
 *
 * @example
 * await promise(any([reject('no'), after(5)('tea')])); // => 'tea'
 * await promise(swap(any({ tea: reject('out'), coffee: reject('cold') }))); // => { tea: 'out', coffee: 'cold' }
 */
declare function any<G extends Group<G>>(group: G): Future<Each<G, 'reason'>, ValueOf<MemberOf<G>>>;
/**
 * Settles as the first Future of the group does, and cancels the rest. An empty group never settles.
 *
 * @example
 * await promise(raceAll([after(50)('slow'), after(5)('quick'), never])); // => 'quick'
 */
declare function raceAll<G extends Group<G>>(group: G): Future<ReasonOf<MemberOf<G>>, ValueOf<MemberOf<G>>>;
/**
 * Like `raceAll`, but resolves with `{ key, value }`, to tell which Future won.
 *
 * @example
 * await promise(select({ reply: after(5)('hello'), silence: sleep(50) })); // => { key: 'reply', value: 'hello' }
 */
declare function select<G extends Group<G>>(group: G): Future<ReasonOf<MemberOf<G>>, Selected<G>>;

/**
 * Tells whether a value is a Future, from this or another copy of the package.
 *
 * @example
 * [isFuture(resolve(1)), isFuture(Promise.resolve(1))]; // => [true, false]
 */
declare const isFuture: (value: unknown) => value is Future<unknown, unknown>;
/**
 * Tells whether a value is `never` itself. It cannot tell of other Futures that they will not settle.
 *
 * @example
 * [isNever(never), isNever(after(Infinity)(1)), isNever(resolve(1))]; // => [true, true, false]
 */
declare function isNever(value: unknown): boolean;
/**
 * The reason, in an array, where it is known without a run: that of `reject`, `rejectAfter` or a rejected `cache`.
 *
 * @example
 * [extractLeft(reject('no')), extractLeft(resolve(1))]; // => [['no'], []]
 */
declare function extractLeft<E, A>(future: Future<E, A>): E[];
/**
 * The value, in an array, where it is known without a run: that of `resolve`, `after` or a resolved `cache`.
 *
 * @example
 * [extractRight(resolve(1)), extractRight(never)]; // => [[1], []]
 */
declare function extractRight<E, A>(future: Future<E, A>): A[];

/**
 * Runs `f` for each item, one at a time unless `concurrency` says otherwise, and resolves with the values in input
 * order. Items are pulled as slots free up. A rejection or a cancel stops the running jobs, and closes the iterator.
 *
 * @example
 * await promise(traverse((ms: number) => after(ms)(ms * 2), { concurrency: 2 })([10, 5, 1])); // => [20, 10, 2]
 */
declare function traverse<X, F extends AnyFuture>(f: (item: X) => F, options?: ConcurrencyOptions): (items: Items<X>) => Future<ReasonOf<F>, ValueOf<F>[]>;
/**
 * Like `traverse`, but keeps no results, so it runs an endless source in constant memory.
 *
 * @example
 * const sent: string[] = [];
 * await promise(forEach((to: string) => attempt(() => sent.push(to)))(new Set(['ann', 'bo'])));
 * sent; // => ['ann', 'bo']
 */
declare function forEach<X, F extends AnyFuture>(f: (item: X) => F, options?: ConcurrencyOptions): (items: Items<X>) => Future<ReasonOf<F>, void>;
/**
 * Folds the items one after another, with a Future for each step. A rejection or a cancel closes the iterator.
 *
 * @example
 * await promise(reduce((sum: number, n: number) => after(1)(sum + n))(0)([1, 2, 3])); // => 6
 */
declare function reduce<S, X, F extends Future<unknown, S>>(f: (sum: S, item: X) => F, ...rest: []): (initial: S) => (items: Items<X>) => Future<ReasonOf<F>, S>;

/**
 * `race(b)(a)` starts `a`, then `b`, and settles as the first of them does. It goes on once the loser is canceled and
 * has cleaned up. If `a` needs no wait, `b` never starts.
 *
 * @example
 * await promise(race(after(5)('hare'))(after(50)('tortoise'))); // => 'hare'
 */
declare function race<E, A>(rival: Future<E, A>, ...rest: []): <E2, B>(future: Future<E2, B>) => Future<E | E2, A | B>;
/**
 * `both(left)(right)` starts `right`, then `left`, and resolves with `[left, right]`. A rejection cancels the other.
 *
 * @example
 * await promise(both(after(5)('tea'))(resolve(2))); // => ['tea', 2]
 */
declare function both<E, A>(left: Future<E, A>, ...rest: []): <B, E2 = E>(right: Future<E2, B>) => Future<E | E2, [A, B]>;
/**
 * Like `ap`, but `pap(argument)(functions)` runs the two at once. A rejection cancels the other.
 *
 * @example
 * await promise(pap(after(5)(21))(after(5)((n: number) => n * 2))); // => 42
 */
declare function pap<E, A>(argument: Future<E, A>, ...rest: []): <B, E2 = E>(functions: Future<E2, (value: A) => B>) => Future<E | E2, B>;

/**
 * Calls `f` in each run, and settles as its Promise does. A cancel stops the waiting but not the work: for that, use
 * `abortable`.
 *
 * @example
 * await promise(attemptP(() => Promise.resolve('tea'))); // => 'tea'
 */
declare function attemptP<E = unknown, A = unknown>(f: () => PromiseLike<A>): Future<E, A>;
/**
 * Turns a function that returns a Promise into one that returns a Future, as `attemptP` does.
 *
 * @example
 * const double = encaseP(async (n: number) => n * 2);
 * await promise(double(21)); // => 42
 */
declare function encaseP<E = unknown, A = unknown, X = unknown>(f: (value: X) => PromiseLike<A>, ...rest: []): (value: X) => Future<E, A>;
/**
 * Like `attemptP`, but gives `f` a signal. A cancel aborts the signal, and does not wait for the Promise.
 *
 * @example
 * let signal: AbortSignal | undefined;
 * const job = start(abortable((given) => new Promise(() => (signal = given))));
 * await job.cancel();
 * signal?.aborted; // => true
 */
declare function abortable<E = unknown, A = unknown>(f: (signal: AbortSignal) => PromiseLike<A>): Future<E, A>;

interface RetryOptions<E> {
    /** How many more tries there may be: a whole number from 0, or `Infinity`. */
    readonly times: number;
    /** The wait before each further try. `attempt` counts the tries so far, from 1. Without it there is no wait. */
    readonly delay?: number | ((attempt: number, reason: E) => number) | undefined;
    /** Which reasons are worth another try. */
    readonly while?: ((reason: E) => boolean) | undefined;
}
/**
 * Runs the Future again after a rejection that passes `while`, up to `times` more times, and then rejects with the last
 * reason. A crash is not retried. A cancel stops the try or the wait that is under way.
 *
 * @example
 * let tries = 0;
 * const flaky = lazy(() => (++tries < 3 ? reject('busy') : resolve('tea')));
 * await promise(flaky.pipe(retry({ times: 5, delay: 1 }))); // => 'tea'
 * tries; // => 3
 */
declare function retry<E0 = unknown>(options: RetryOptions<E0>, ...rest: []): <E extends E0, A>(future: Future<E, A> & Future<E0, unknown>) => Future<E, A>;
interface BackoffOptions {
    /** The first delay, in milliseconds. */
    readonly base: number;
    /** What each delay is multiplied by to give the next. It is 2 unless given. */
    readonly factor?: number | undefined;
    /** The longest delay. */
    readonly max?: number | undefined;
    /** The largest share of a delay that is taken off at random, from 0 to 1. `true` is 1. */
    readonly jitter?: boolean | number | undefined;
}
/**
 * Makes a `delay` function for `retry` that grows with each attempt.
 *
 * @example
 * [1, 2, 3, 4].map(backoff({ base: 100, max: 500 })); // => [100, 200, 400, 500]
 */
declare function backoff(options: BackoffOptions): (attempt: number) => number;
interface PollOptions<A> {
    /** The wait between the end of one run and the start of the next. */
    readonly interval: number;
    /** Whether the first run comes before the first wait. It does unless this is `false`. */
    readonly immediate?: boolean | undefined;
    /** Which value ends the polling. */
    readonly until?: ((value: A) => boolean) | undefined;
}
/**
 * Runs the Future again and again, never two at once, and resolves with the first value that passes `until`. A
 * rejection or a cancel ends it.
 *
 * @example
 * let degrees = 70;
 * const thermometer = lazy(() => resolve((degrees += 10)));
 * await promise(thermometer.pipe(poll({ interval: 1, until: (reading) => reading >= 100 }))); // => 100
 */
declare function poll<A0 = unknown>(options: PollOptions<A0>, ...rest: []): <E, A extends A0>(future: Future<E, A> & Future<unknown, A0>) => Future<E, A>;

/**
 * Calls `fetch` and then `read`, under one signal. A cancel closes the connection, also in the middle of the body.
 * An abort of `init.signal` is a rejection. As with `fetch`, an error status is not: check it in an `async` `read`,
 * whose rejection is the Future's. A throw from a plain `read` is a crash.
 *
 * @example
 * const getText = request((response) => response.text());
 * await promise(getText('data:,tea')); // => 'tea'
 */
declare function request<E = unknown, A = unknown>(read: (response: Response) => A | PromiseLike<A>, ...rest: []): (input: string | URL | Request, init?: RequestInit) => Future<E, A>;

/**
 * Calls `f` with the final state however the Future ends, and runs the Future that `f` returns, if any. That cannot be
 * canceled, and its rejection is a crash.
 *
 * @example
 * const endings: string[] = [];
 * await start(never.pipe(ensure((state) => endings.push(state.tag)))).cancel();
 * endings; // => ['Canceled']
 */
declare function ensure<E0 = unknown, A0 = unknown, R = unknown>(f: (state: FinalState<E0, A0>) => R & NoPromise<R>, ...rest: []): <E extends E0, A extends A0>(future: Future<E, A> & Future<E0, A0>) => Future<E, A>;
/**
 * Protects the Future from a cancel, which waits until it has finished and takes effect then.
 *
 * @example
 * const saved: string[] = [];
 * await start(uncancelable(sleep(5).map(() => saved.push('draft')))).cancel();
 * saved; // => ['draft']
 */
declare function uncancelable<E, A>(future: Future<E, A>): Future<E, A>;
/** The last step of `bracket` and `hook`: it takes the function that uses the resource. */
type WithResource<E, R> = <A = unknown, F extends AnyFuture = Future<E, A>>(use: (resource: R) => F) => Future<E | ReasonOf<F>, ValueOf<F>>;
/**
 * `bracket(acquire)(release)(use)` acquires a resource, uses it, and releases it however the use ends. Neither
 * `acquire` nor `release` can be canceled. `release` also gets the use's final state, to commit or roll back.
 *
 * @example
 * const log: string[] = [];
 * const transaction = bracket(resolve('db'))((db, state) =>
 *   attempt(() => log.push(`${Resolved.is(state) ? 'commit' : 'roll back'} ${db}`)),
 * );
 * await promise(swap(transaction(() => reject('conflict')))); // => 'conflict'
 * log; // => ['roll back db']
 */
declare function bracket<E, R>(acquire: Future<E, R>, ...rest: []): (release: (resource: R, state: FinalState<unknown, unknown>) => AnyFuture) => WithResource<E, R>;
/**
 * Like `bracket`, but `release` gets no state, and `acquire` can be canceled: it must then undo its own work.
 *
 * @example
 * const closed: string[] = [];
 * const withFile = hook(resolve('menu.txt'))((file) => attempt(() => closed.push(file)));
 * await promise(withFile((file) => resolve(file.length))); // => 8
 * closed; // => ['menu.txt']
 */
declare function hook<E, R>(acquire: Future<E, R>, ...rest: []): (release: (resource: R) => AnyFuture) => WithResource<E, R>;

/**
 * Resolves after `ms` milliseconds. A cancel clears the timer.
 *
 * @example
 * await promise(sleep(5).map(() => 'awake')); // => 'awake'
 */
declare function sleep(ms: number): Future<never, void>;
/**
 * Resolves with `value` after `ms` milliseconds. A cancel clears the timer.
 *
 * @example
 * await promise(after(5)('tea')); // => 'tea'
 */
declare function after(ms: number, ...rest: []): <A>(value: A) => Future<never, A>;
/**
 * Rejects with `reason` after `ms` milliseconds. A cancel clears the timer.
 *
 * @example
 * await promise(swap(rejectAfter(5)('too late'))); // => 'too late'
 */
declare function rejectAfter(ms: number, ...rest: []): <E>(reason: E) => Future<E, never>;
/**
 * Waits `ms` milliseconds, then runs the Future. A cancel during the wait means that it never starts.
 *
 * @example
 * await promise(resolve('tea').pipe(delay(10))); // => 'tea'
 */
declare function delay(ms: number, ...rest: []): Operator;
/**
 * Cancels the Future if it has not settled `ms` milliseconds after its first wait. Once it has cleaned up, rejects with
 * `TimeoutError`.
 *
 * @example
 * await promise(never.pipe(timeout(5), mapRej((error) => error.name), swap)); // => 'TimeoutError'
 */
declare function timeout(ms: number, ...rest: []): Operator<TimeoutError>;

/**
 * Changes the reason of a rejection.
 *
 * @example
 * await promise(reject(404).pipe(mapRej((status) => `HTTP ${status}`), swap)); // => 'HTTP 404'
 */
declare function mapRej<E, E2>(f: (reason: E) => E2, ...rest: []): <A>(future: Future<E, A>) => Future<E2, A>;
/**
 * After a rejection, goes on with the Future that `f` makes from the reason. A crash or a cancel passes it by.
 *
 * @example
 * await promise(reject('tea').pipe(chainRej((drink) => resolve(`out of ${drink}`)))); // => 'out of tea'
 */
declare function chainRej<E, E2, B>(f: (reason: E) => Future<E2, B>): <A>(future: Future<E, A>) => Future<E2, A | B>;
declare function chainRej<E, F extends AnyFuture>(f: (reason: E) => F): <A>(future: Future<E, A>) => Future<ReasonOf<F>, A | ValueOf<F>>;
/**
 * Goes on with the Future that `f` makes from a reason, or that `g` makes from a value.
 *
 * @example
 * await promise(reject('no').pipe(bichain(() => resolve('failed'))(() => resolve('worked')))); // => 'failed'
 */
declare function bichain<E, E2, B>(f: (reason: E) => Future<E2, B>): <A, G extends AnyFuture = Future<E2, B>>(g: (value: A) => G) => (future: Future<E, A>) => Future<E2 | ReasonOf<G>, B | ValueOf<G>>;
declare function bichain<E, F extends AnyFuture>(f: (reason: E) => F): <A, G extends AnyFuture>(g: (value: A) => G) => (future: Future<E, A>) => Future<ReasonOf<F | G>, ValueOf<F | G>>;
/**
 * Resolves with `f` of a reason, or `g` of a value.
 *
 * @example
 * await promise(reject('no').pipe(coalesce(Rejected)(Resolved))); // => { tag: 'Rejected', reason: 'no' }
 */
declare function coalesce<E, B>(f: (reason: E) => B, ...rest: []): <A, C = B>(g: (value: A) => C) => (future: Future<E, A>) => Future<never, B | C>;
/**
 * Turns a rejection into a value, and a value into a rejection.
 *
 * @example
 * await promise(swap(reject('no tea'))); // => 'no tea'
 */
declare function swap<E, A>(future: Future<E, A>): Future<A, E>;
/**
 * `and(next)(future)` runs `next` once `future` has resolved, and drops the first value.
 *
 * @example
 * await promise(resolve('kettle').pipe(and(resolve('tea')))); // => 'tea'
 */
declare function and<E, A>(next: Future<E, A>, ...rest: []): <E2>(future: Future<E2, unknown>) => Future<E | E2, A>;
/**
 * Runs `step` after a resolve or a rejection, and keeps that result unless `step` rejects. It does not run after a
 * crash or a cancel: for cleanup, use `ensure`.
 *
 * @example
 * await promise(resolve('tea').pipe(lastly(resolve('wash up')))); // => 'tea'
 */
declare function lastly<E>(step: Future<E, unknown>, ...rest: []): <A, E2 = E>(future: Future<E2, A>) => Future<E | E2, A>;
/**
 * Shows the value to `f` and keeps it. If `f` returns a Future, that is run first, and may reject.
 *
 * @example
 * const seen: string[] = [];
 * await promise(resolve('tea').pipe(tap((drink) => seen.push(drink)))); // => 'tea'
 * seen; // => ['tea']
 */
declare function tap<X, R>(f: (value: X) => R & NoPromise<R>, ...rest: []): <E, A extends X>(future: Future<E, A> & Future<unknown, X>) => Future<E | ReasonOf<R>, A>;
/**
 * Shows the reason to `f` and keeps it. If `f` returns a Future, that is run first, and its rejection replaces the
 * reason.
 *
 * @example
 * const seen: string[] = [];
 * await promise(reject('no tea').pipe(tapRej((reason) => seen.push(reason)), swap)); // => 'no tea'
 * seen; // => ['no tea']
 */
declare function tapRej<X, R>(f: (reason: X) => R & NoPromise<R>, ...rest: []): <E extends X, A>(future: Future<E, A> & Future<X, unknown>) => Future<E | ReasonOf<R>, A>;

/**
 * Shares one run of the Future among all who run the result, and remembers how it ended. When the last waiter is
 * canceled the source is canceled too, and nothing is remembered.
 *
 * @example
 * let runs = 0;
 * const config = cache(sleep(5).map(() => ++runs));
 * await promise(all([config, config])); // => [1, 1]
 */
declare function cache<E, A>(future: Future<E, A>): Future<E, A>;

/** A queue between runs. Each value goes to one taker. Iterating takes values until it is closed and empty. */
interface Channel<A> extends AsyncIterable<A> {
    /** Adds a value, and waits while the channel is full. A `put` that is canceled as it waits adds nothing. */
    readonly put: (value: A) => Future<ClosedError, void>;
    /** Takes the oldest value, and waits while there is none. A `take` that is canceled as it waits takes nothing. */
    readonly take: Future<ClosedError, A>;
    /** Refuses further values, those of waiting `put`s too. What is buffered can still be taken. */
    readonly close: () => void;
}
/**
 * Makes a queue that holds up to `capacity` values, a whole number from 1 or `Infinity`. A canceled `take` loses no
 * value.
 *
 * @example
 * const orders = channel<string>(1);
 * const kitchen = reduce((made: string[], order: string) => resolve([...made, order]))([])(orders);
 * const counter = forEach(orders.put)(['tea', 'cake']).pipe(ensure(orders.close));
 * await promise(all([kitchen, counter])); // => [['tea', 'cake'], undefined]
 */
declare function channel<A = unknown>(capacity: number): Channel<A>;

/** A result that is settled from outside. Its functions work detached, and return whether they came first. */
interface Deferred<E, A> extends Disposable {
    /** Waits for the result. Canceling a waiter changes nothing for the others. */
    readonly future: Future<E | CancelError, A>;
    /** `Pending`, and then a final state. It is the same object until it changes. */
    readonly state: State<E | CancelError, A>;
    readonly resolve: (value: A) => boolean;
    readonly reject: (reason: E) => boolean;
    /** Rejects the waiters with a `CancelError` whose `cause` is `reason`. */
    readonly cancel: (reason?: unknown) => boolean;
}
/**
 * Makes a result to settle from outside, for any number of waiters. `cancel`, or leaving a `using` block, rejects them
 * with `CancelError`.
 *
 * @example
 * const answer = deferred<never, number>();
 * const doubled = promise(answer.future.map((n) => n * 2));
 * [answer.resolve(21), answer.resolve(0)]; // => [true, false]
 * await doubled; // => 42
 */
declare function deferred<E = unknown, A = unknown>(): Deferred<E, A>;

/** Wraps a Future so that it runs only while it holds a slot. */
interface Limiter {
    <E, A>(future: Future<E, A>): Future<E, A>;
    /** How many slots are taken. */
    readonly active: number;
    /** How many runs wait for a slot. */
    readonly waiting: number;
}
/**
 * Lets at most `n` Futures run at once across all its users, first come first served. A slot is freed however its
 * Future ends, once its cleanup has finished. A Future that asks for a second slot while it holds one can deadlock.
 *
 * @example
 * const limit = limiter(2);
 * const jobs = promise(all([1, 2, 3].map((n) => limit(after(5)(n)))));
 * [limit.active, limit.waiting]; // => [2, 1]
 * await jobs; // => [1, 2, 3]
 */
declare function limiter(n: number): Limiter;

/**
 * An async iterable of the Futures' states, in the order that they finish. Each loop over it is a new run. Leaving the
 * loop cancels the rest and waits for their cleanup. A crash does the same, and is thrown from the loop.
 *
 * @example
 * const states = [];
 * for await (const state of completions([after(20)('slow'), rejectAfter(1)('quick')])) states.push(state);
 * states; // => [Rejected('quick'), Resolved('slow')]
 */
declare function completions<F extends AnyFuture>(futures: Items<F>, options?: ConcurrencyOptions): AsyncIterable<Settled<ReasonOf<F>, ValueOf<F>>>;

/**
 * `fork(onRejected)(onResolved)(future)` runs the Future, and returns the function that cancels it. A crash is thrown:
 * from this call, or later as an uncaught error.
 *
 * @example
 * const served: string[] = [];
 * resolve('tea').pipe(fork(console.error)((drink) => served.push(drink)));
 * served; // => ['tea']
 */
declare function fork<E>(onRejected: RejectFunction<E>, ...rest: []): <A>(onResolved: ResolveFunction<A>) => (future: Future<E, A>) => Cancel;
/**
 * Like `fork`, with a first function that receives a crash.
 *
 * @example
 * const crashes: string[] = [];
 * const buggy = resolve('{').map((text): unknown => JSON.parse(text));
 * forkCatch((error) => crashes.push(error.name))(console.error)(console.log)(buggy);
 * crashes; // => ['SyntaxError']
 */
declare function forkCatch(onCrash: RecoverFunction, ...rest: []): <E>(onRejected: RejectFunction<E>) => <A>(onResolved: ResolveFunction<A>) => (future: Future<E, A>) => Cancel;
/**
 * Runs a Future that cannot reject, and returns the function that cancels it. A rejection is thrown, like a crash.
 *
 * @example
 * const served: string[] = [];
 * resolve('tea').pipe(value((drink) => served.push(drink)));
 * served; // => ['tea']
 */
declare function value<A>(onResolved: ResolveFunction<A>, ...rest: []): (future: Future<never, A>) => Cancel;
/**
 * Runs the Future into a Node-style callback, and returns the function that cancels it. A crash is thrown.
 *
 * @example
 * const calls: unknown[] = [];
 * resolve('tea').pipe(done((error, drink) => calls.push([error, drink])));
 * calls; // => [[null, 'tea']]
 */
declare function done<E, A>(callback: Nodeback<E, A>, ...rest: []): (future: Future<E, A>) => Cancel;

/**
 * Runs the Future, and returns the function that cancels it. The listener gets `Idle`, then `Pending` if the run
 * waits, then one final state. `Canceled` comes when cleanup has finished.
 *
 * @example
 * const tags: string[] = [];
 * const cancel = observe((state) => tags.push(state.tag))(never);
 * cancel();
 * tags; // => ['Idle', 'Pending', 'Canceled']
 */
declare function observe<E, A>(listener: (state: State<E, A>) => void, ...rest: []): (future: Future<E, A>) => Cancel;

/**
 * Runs the Future now, and returns a Promise that a rejection or a crash rejects. An abort cancels the run, and rejects
 * with `signal.reason` once cleanup has finished. Being a Promise, it unwraps a value that is a Promise.
 *
 * @example
 * await promise(after(5)('tea')); // => 'tea'
 * await promise(never, { signal: AbortSignal.abort('closed') }).catch((reason) => reason); // => 'closed'
 */
declare function promise<A>(future: Future<unknown, A>, options?: RunOptions): Promise<A>;

/** Work that is running, or has ended. Its functions work detached. */
interface Execution<out E, out A> extends AsyncDisposable {
    /** `Pending`, and then a final state. It is the same object until it changes. */
    readonly state: State<E, A>;
    /** Calls `listener` now and on each change. Returns the function that unsubscribes. */
    readonly subscribe: (listener: (state: State<E, A>) => void) => () => void;
    /** Waits for the outcome. Canceling a waiter leaves the work running. Canceled work rejects with `CancelError`. */
    readonly result: Future<E | CancelError, A>;
    /** Cancels at once. The Promise resolves when cleanup has finished, however that went: `state` tells. */
    readonly cancel: (reason?: unknown) => Promise<void>;
}
/**
 * Runs the Future now, and returns a handle to watch, await or cancel it. `await using` cancels it too. A crash that no
 * one ever reads from the handle becomes an uncaught error, when the handle is collected or the process exits.
 *
 * @example
 * const brewing = start(after(5)('tea'));
 * brewing.state.tag; // => 'Pending'
 * await promise(brewing.result); // => 'tea'
 */
declare function start<E, A>(future: Future<E, A>, options?: RunOptions): Execution<E, A>;

export { CancelError, Canceled, ClosedError, Crashed, Future, Idle, Par, Pending, Rejected, Resolved, TimeoutError, abortable, after, all, allSettled, alt, and, any, ap, attempt, attemptP, backoff, bichain, bimap, both, bracket, cache, cata, chain, chainRej, channel, coalesce, completions, debugMode, Future as default, deferred, delay, done, encase, encaseP, ensure, extractLeft, extractRight, forEach, fork, forkCatch, go, hook, isFuture, isNever, lastly, lazy, limiter, map, mapRej, never, node, observe, once, pap, parallel, poll, promise, race, raceAll, reduce, reject, rejectAfter, request, resolve, retry, runOn, select, seq, sleep, start, swap, tap, tapRej, timeout, traverse, uncancelable, value, yieldNow };
export type { BackoffOptions, Bifunctor, Cancel, Cases, Channel, Computation, ConcurrencyOptions, ConcurrentFutureInstance, ConcurrentFutureTypeRep, Deferred, Emitter, Execution, FinalState, ForkOptions, Functor, FutureInstance, FutureTypeRep, Limiter, Nodeback, PollOptions, ReasonOf, Recognizes, RecoverFunction, RejectFunction, ResolveFunction, RetryOptions, RunOptions, Settled, State, ValueOf, WithResource };
