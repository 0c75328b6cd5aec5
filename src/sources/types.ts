import type { Fn, Future } from '../core/types.js';
import type { Items } from '../streams/items.js';

/** What a Source type, or each of a union of them, fails with. Other items name no reason. */
export type SourceReason<S> = S extends Source<infer E, unknown> ? E : never;

/** The items of a Source type, or of any other iterable. */
export type ItemOf<S> = S extends AsyncIterable<infer A> ? A : S extends Iterable<infer A> ? A : never;

/** What `forEach` and its like give, where the compiler cannot see the reason of the Source that they are given. */
export type Drained<E, A> = Future<E, A> & { readonly '~drained'?: true };

/** What a step of `pipe` gives for its input. */
type Out<In, Result> =
  Result extends Future<infer E, infer A>
    ? '~drained' extends keyof Result
      ? Future<E | SourceReason<In>, A>
      : Result
    : Result;

/** A Future is iterable only for the sake of `yield*`. The compiler prints the hint when it is given one. */
export type NoFuture<S> = S extends { readonly chainRej: unknown } ? 'Use mapEach to make items of Futures' : unknown;

/** Items of type `X`, for a test that takes any `A`. In a pipe, the compiler infers `A` from the second part. */
export type Tested<E, X, A> = (Source<E, X> | Items<X>) & Items<A>;

/** An operator that keeps the type of the items. */
export type ItemsOperator<Added = never> = <A, E = never>(items: Source<E, A> | Items<A>) => Source<E | Added, A>;

/**
 * Many values, later: items of type `A`, and perhaps a failure with an `E`. Nothing runs until it is read, by `forEach`,
 * `traverse`, `reduce`, `writeTo` or `for await`. Each pass is a new run.
 */
export interface Source<out E, out A> extends AsyncIterable<A> {
  /** Changes each item. For a function that returns a Future, use `mapEach`. */
  map<B>(f: (item: A) => B): Source<E, B>;

  /** Reads the Source, or the other items, that `f` makes from each item, one after another. */
  chain<S extends Items<unknown>>(f: (item: A) => S & NoFuture<S>): Source<E | SourceReason<S>, ItemOf<S>>;

  /** Keeps the items that pass the test. */
  filter<B extends A>(test: (item: A) => item is B): Source<E, B>;
  filter(test: (item: A) => unknown): Source<E, A>;

  /** Goes on with `next` when these items have ended. */
  concat<S extends Items<unknown>>(next: S & NoFuture<S>): Source<E | SourceReason<S>, A | ItemOf<S>>;

  /** Passes this Source through the functions, left to right. */
  pipe<T>(this: T): T;
  pipe<T, B>(this: T, b: Fn<T, B>): Out<T, B>;
  pipe<T, B, C>(this: T, b: Fn<T, B>, c: Fn<Out<T, B>, C>): Out<B, C>;
  pipe<T, B, C, D>(this: T, b: Fn<T, B>, c: Fn<Out<T, B>, C>, d: Fn<Out<B, C>, D>): Out<C, D>;
  pipe<T, B, C, D, F>(this: T, b: Fn<T, B>, c: Fn<Out<T, B>, C>, d: Fn<Out<B, C>, D>, f: Fn<Out<C, D>, F>): Out<D, F>;
  // prettier-ignore
  pipe<T, B, C, D, F, G>(
    this: T, b: Fn<T, B>, c: Fn<Out<T, B>, C>, d: Fn<Out<B, C>, D>, f: Fn<Out<C, D>, F>, g: Fn<Out<D, F>, G>,
  ): Out<F, G>;
  // prettier-ignore
  pipe<T, B, C, D, F, G, H>(
    this: T, b: Fn<T, B>, c: Fn<Out<T, B>, C>, d: Fn<Out<B, C>, D>, f: Fn<Out<C, D>, F>, g: Fn<Out<D, F>, G>,
    h: Fn<Out<F, G>, H>,
  ): Out<G, H>;
  // prettier-ignore
  pipe<T, B, C, D, F, G, H, I>(
    this: T, b: Fn<T, B>, c: Fn<Out<T, B>, C>, d: Fn<Out<B, C>, D>, f: Fn<Out<C, D>, F>, g: Fn<Out<D, F>, G>,
    h: Fn<Out<F, G>, H>, i: Fn<Out<G, H>, I>,
  ): Out<H, I>;
  // prettier-ignore
  pipe<T, B, C, D, F, G, H, I, J>(
    this: T, b: Fn<T, B>, c: Fn<Out<T, B>, C>, d: Fn<Out<B, C>, D>, f: Fn<Out<C, D>, F>, g: Fn<Out<D, F>, G>,
    h: Fn<Out<F, G>, H>, i: Fn<Out<G, H>, I>, j: Fn<Out<H, I>, J>,
  ): Out<I, J>;
  // prettier-ignore
  pipe<T, B, C, D, F, G, H, I, J, K>(
    this: T, b: Fn<T, B>, c: Fn<Out<T, B>, C>, d: Fn<Out<B, C>, D>, f: Fn<Out<C, D>, F>, g: Fn<Out<D, F>, G>,
    h: Fn<Out<F, G>, H>, i: Fn<Out<G, H>, I>, j: Fn<Out<H, I>, J>, k: Fn<Out<I, J>, K>,
  ): Out<J, K>;
  // prettier-ignore
  pipe<T, B, C, D, F, G, H, I, J, K, L>(
    this: T, b: Fn<T, B>, c: Fn<Out<T, B>, C>, d: Fn<Out<B, C>, D>, f: Fn<Out<C, D>, F>, g: Fn<Out<D, F>, G>,
    h: Fn<Out<F, G>, H>, i: Fn<Out<G, H>, I>, j: Fn<Out<H, I>, J>, k: Fn<Out<I, J>, K>, l: Fn<Out<J, K>, L>,
  ): Out<K, L>;

  /** Starts a pass. A rejection is thrown from the loop. Leaving the loop closes the pass, and waits for that. */
  [Symbol.asyncIterator](): AsyncIterableIterator<A>;

  readonly '@@type': 'lawful-future/Source@1';
  '@@show'(): string;
  'fantasy-land/map'<B>(f: (item: A) => B): Source<E, B>;
  'fantasy-land/ap'<E2, B>(functions: Source<E2, (item: A) => B>): Source<E | E2, B>;
  'fantasy-land/chain'<E2, B>(f: (item: A) => Source<E2, B>): Source<E | E2, B>;
  'fantasy-land/filter'(test: (item: A) => boolean): Source<E, A>;
  'fantasy-land/concat'<E2, B>(next: Source<E2, B>): Source<E | E2, A | B>;

  /** Only for the compiler. It is never set. */
  readonly '~types'?: { readonly reason: E; readonly item: A };
}

/** The type of the value `Source`. Its functions need no `this`. */
export interface SourceTypeRep {
  readonly prototype: Source<unknown, unknown>;
  readonly '@@type': 'lawful-future/Source@1';
  [Symbol.hasInstance](value: unknown): boolean;

  /** A Source of one item. */
  readonly of: <A>(item: A) => Source<never, A>;

  /** A Source with no items. */
  readonly empty: () => Source<never, never>;

  /** The items as a Source. Their failure is a crash: to name a reason, or to open them anew in each pass, use `source`. */
  readonly from: ItemsOperator;

  readonly 'fantasy-land/of': <A>(item: A) => Source<never, A>;
  readonly 'fantasy-land/empty': () => Source<never, never>;
}
