import { isAnyFuture, nodeOf } from '../core/node.js';
import { resolved } from '../core/outcome.js';
import { fieldOf } from '../core/probe.js';
import { expectFunction, expectFuture, refuse, type Callback } from '../core/refuse.js';
import { show } from '../core/show.js';
import { typeRep } from '../core/type-rep.js';
import type { AnyFuture, Fn, Future, ReasonOf, ValueOf } from '../core/types.js';
import { NEVER } from '../runtime/wait.js';
import { applying } from './pair.js';

const PAR_TYPE = 'lawful-future/ConcurrentFuture@1';

/** What is taken for a Par. One from a version before 1.0.0 has no `map`, `ap` or `pipe`. */
export type ParOfAnyVersion<E, A> = {
  readonly sequential: Future<E, A>;
  readonly '@@type': 'lawful-future/ConcurrentFuture@1';
};

/** One Par type for a union of them. */
type JoinedPar<P> = [P] extends [{ readonly sequential: infer F }] ? Par<ReasonOf<F>, ValueOf<F>> : never;

/** A Future whose `ap` runs both sides at once, and whose `alt` is a race. */
export interface Par<out E, out A> {
  /** Changes the value. */
  map<B>(f: (value: A) => B): Par<E, B>;

  /** Runs this Par for a function and `argument` for a value, both at once, and applies the one to the other. */
  ap<E1, E2, X, B>(this: Par<E1, (value: X) => B>, argument: ParOfAnyVersion<E2, X>): Par<E1 | E2, B>;

  /** Passes this Par through the functions, left to right. */
  pipe<T>(this: T): JoinedPar<T>;
  pipe<T, B>(this: T, b: Fn<JoinedPar<T>, B>): B;
  pipe<T, B, C>(this: T, b: Fn<JoinedPar<T>, B>, c: Fn<B, C>): C;
  pipe<T, B, C, D>(this: T, b: Fn<JoinedPar<T>, B>, c: Fn<B, C>, d: Fn<C, D>): D;
  pipe<T, B, C, D, F>(this: T, b: Fn<JoinedPar<T>, B>, c: Fn<B, C>, d: Fn<C, D>, f: Fn<D, F>): F;
  pipe<T, B, C, D, F, G>(this: T, b: Fn<JoinedPar<T>, B>, c: Fn<B, C>, d: Fn<C, D>, f: Fn<D, F>, g: Fn<F, G>): G;
  pipe<T, B, C, D, F, G, H>(
    this: T,
    b: Fn<JoinedPar<T>, B>,
    c: Fn<B, C>,
    d: Fn<C, D>,
    f: Fn<D, F>,
    g: Fn<F, G>,
    h: Fn<G, H>,
  ): H;
  // prettier-ignore
  pipe<T, B, C, D, F, G, H, I>(
    this: T, b: Fn<JoinedPar<T>, B>, c: Fn<B, C>, d: Fn<C, D>, f: Fn<D, F>, g: Fn<F, G>, h: Fn<G, H>, i: Fn<H, I>,
  ): I;
  // prettier-ignore
  pipe<T, B, C, D, F, G, H, I, J>(
    this: T, b: Fn<JoinedPar<T>, B>, c: Fn<B, C>, d: Fn<C, D>, f: Fn<D, F>, g: Fn<F, G>, h: Fn<G, H>, i: Fn<H, I>, j: Fn<I, J>,
  ): J;
  // prettier-ignore
  pipe<T, B, C, D, F, G, H, I, J, K>(
    this: T, b: Fn<JoinedPar<T>, B>, c: Fn<B, C>, d: Fn<C, D>, f: Fn<D, F>, g: Fn<F, G>, h: Fn<G, H>, i: Fn<H, I>, j: Fn<I, J>,
    k: Fn<J, K>,
  ): K;
  // prettier-ignore
  pipe<T, B, C, D, F, G, H, I, J, K, L>(
    this: T, b: Fn<JoinedPar<T>, B>, c: Fn<B, C>, d: Fn<C, D>, f: Fn<D, F>, g: Fn<F, G>, h: Fn<G, H>, i: Fn<H, I>, j: Fn<I, J>,
    k: Fn<J, K>, l: Fn<K, L>,
  ): L;

  readonly sequential: Future<E, A>;
  readonly '@@type': 'lawful-future/ConcurrentFuture@1';
  '@@show'(): string;
  'fantasy-land/map'<B>(f: (value: A) => B): Par<E, B>;
  'fantasy-land/ap'<E2, B>(functions: ParOfAnyVersion<E2, (value: A) => B>): Par<E | E2, B>;
  'fantasy-land/alt'<E2, B>(rival: ParOfAnyVersion<E2, B>): Par<E | E2, A | B>;
}

/** Fluture's name for the `Par` type. */
export type ConcurrentFutureInstance<E, A> = Par<E, A>;

/** The type of the `Par` constructor. */
export interface ConcurrentFutureTypeRep {
  <E, A>(future: Future<E, A>): Par<E, A>;
  readonly prototype: Par<unknown, unknown>;
  readonly '@@type': 'lawful-future/ConcurrentFuture@1';

  /** A Par that resolves with `value`. */
  readonly of: <A>(value: A) => Par<never, A>;

  readonly 'fantasy-land/of': <E = never, A = unknown>(value: A) => Par<E, A>;
  readonly 'fantasy-land/zero': <E = never, A = never>() => Par<E, A>;
}

// The class's own name is the one that a debugger shows.
const Wrapper = class Par {
  constructor(readonly sequential: AnyFuture) {}
};
type Wrapper = InstanceType<typeof Wrapper>;

export function isPar(value: unknown): value is ParOfAnyVersion<never, never> {
  return fieldOf(value, '@@type') === PAR_TYPE && fieldOf(value, 'sequential') !== undefined;
}

function expectPar(name: string, value: unknown): ParOfAnyVersion<never, never> {
  return isPar(value) ? value : refuse(name, 'a Par', value, isAnyFuture(value) ? 'Wrap it in Par.' : undefined);
}

/** A Par of any version as one of this version, whose methods take them all. */
export function ownPar(name: string, value: unknown): object {
  return new Wrapper(expectPar(name, value).sequential);
}

function toString(this: Wrapper): string {
  return `Par (${show(this.sequential)})`;
}

const construct = function Par(future: unknown): Wrapper {
  return new Wrapper(expectFuture('Par', future));
};

function applied(functions: Wrapper, argument: Wrapper): Wrapper {
  return new Wrapper(applying('ap', nodeOf(argument.sequential))(functions.sequential));
}

function parType(): ConcurrentFutureTypeRep {
  const methods: ThisType<Wrapper> = {
    map(f: Callback): Wrapper {
      return new Wrapper(this.sequential.map(f));
    },
    ap(argument: unknown): Wrapper {
      return applied(this, expectPar('ap', argument));
    },
    pipe(...fns: Callback[]): unknown {
      return fns.reduce<unknown>((value, f) => expectFunction('pipe', f)(value), this);
    },
    'fantasy-land/map'(f: Callback): Wrapper {
      return new Wrapper(this.sequential.map(f));
    },
    'fantasy-land/ap'(functions: unknown): Wrapper {
      return applied(expectPar('ap', functions), this);
    },
    'fantasy-land/alt'(rival: unknown): Wrapper {
      return new Wrapper(nodeOf(this.sequential).concat(expectPar('alt', rival).sequential));
    },
  };
  const statics = {
    of: (value: unknown) => new Wrapper(resolved(value)),
    'fantasy-land/of': (value: unknown) => new Wrapper(resolved(value)),
    'fantasy-land/zero': () => new Wrapper(NEVER),
  };
  return typeRep({ constructor: construct, prototype: Wrapper.prototype, type: PAR_TYPE, toString, methods, statics });
}

/**
 * Wraps a Future as the concurrent Applicative: its `ap` runs both sides at once, and so does generic code such as
 * Sanctuary's `traverse`. `seq` unwraps it.
 *
 * @example
 * const order = (drink: string) => (cups: number) => `${cups} cups of ${drink}`;
 * const [drink, cups] = [Par(after(5)('tea')), Par(after(5)(2))];
 * await promise(Par.of(order).ap(drink).ap(cups).pipe(seq)); // => '2 cups of tea'
 */
export const Par: ConcurrentFutureTypeRep = /*#__PURE__*/ parType();

/**
 * Unwraps a `Par`.
 *
 * @example
 * await promise(seq(Par(resolve('tea')))); // => 'tea'
 */
export function seq<E, A>(par: ParOfAnyVersion<E, A>): Future<E, A> {
  return expectPar('seq', par).sequential;
}
