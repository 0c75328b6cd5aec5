// The five operators that take any Fantasy Land value, and hand it to its own method if it is not a Future.
import { operator } from '../core/build.js';
import { traced } from '../core/debug.js';
import { isAnyFuture, Node, nodeOf, type Op } from '../core/node.js';
import { hasMethod } from '../core/probe.js';
import { expectCurried, expectFunction, firstFunction, refuseAsFuture, type Callback } from '../core/refuse.js';
import { ALT, AP, BIMAP, CHAIN, MAP } from '../core/steps.js';
import type { AnyFuture, Future, ReasonOf, ValueOf } from '../core/types.js';
import { isPar, ownPar, type Par, type ParOfAnyVersion } from '../concurrent/par.js';
import type { ItemOf, Source, SourceReason } from '../sources/types.js';

/** Any value with Fantasy Land's `map`. */
export interface Functor<A> {
  'fantasy-land/map'(f: (value: A) => unknown): unknown;
}

/** Any value with Fantasy Land's `bimap`. */
export interface Bifunctor<E, A> {
  'fantasy-land/bimap'(f: (reason: E) => unknown, g: (value: A) => unknown): unknown;
}

/** It has a name because the compiler prints it when the function given to `chain` returns a plain value. */
type FutureOrOtherChain = { 'fantasy-land/chain': unknown };

/** A Future's `chain` takes only a function that returns a Future. */
type NotAFuture = {
  readonly chainRej?: 'To chain a Future, return a Future';
};

/** `M` itself. When `pipe` looks for a callback's argument type it puts `any` for `M`, which would hide the rest. */
type Itself<M> = 0 extends 1 & M ? unknown : M;

/** What `map` makes of `M`. TypeScript cannot name a foreign type with another argument, so that is a `Functor`. */
export type Mapped<M, B> =
  M extends Future<infer E, unknown>
    ? Future<E, B>
    : M extends ParOfAnyVersion<infer E, unknown>
      ? Par<E, B>
      : M extends Source<infer E, unknown>
        ? Source<E, B>
        : Functor<B>;

function expectMethod(name: string, value: unknown): Record<string, (...args: unknown[]) => unknown> {
  const key = `fantasy-land/${name}`;
  return hasMethod(value, key) ? value : refuseAsFuture(name, `a value with ${key} or a Future`, value);
}

function viaMethod(name: string, receiver: unknown, ...args: unknown[]): unknown {
  return expectMethod(name, receiver)[`fantasy-land/${name}`]!(...args);
}

function dispatching<X>(op: Op<X>, argument: X): (inner: unknown) => unknown {
  const step = traced(op);
  return (inner) =>
    isAnyFuture(inner)
      ? new Node(step, argument, nodeOf(inner))
      : viaMethod(op.name, isPar(inner) ? ownPar(op.name, inner) : inner, ...op.printed(argument));
}

/**
 * Changes the value of a Future, a `Par`, a `Source` or any other Functor.
 *
 * @example
 * await promise(resolve(20).pipe(map((n) => n + 1))); // => 21
 */
export function map<A, B>(f: (value: A) => B): <M>(functor: Functor<A> & Itself<M>) => Mapped<M, B>;
export function map(f: Callback, ...rest: []): (inner: never) => unknown {
  return dispatching(MAP, firstFunction('map', f, rest));
}

/**
 * Goes on with the Future that `f` makes from the value. It takes a `Source`, or any other Chain, too.
 *
 * @example
 * await promise(resolve(21).pipe(chain((n) => after(5)(n * 2)))); // => 42
 */
export function chain<E2, A, B>(
  f: (value: A) => Future<E2, B>,
): <E>(future: Future<E, A> & Functor<A>) => Future<E | E2, B>;
// The `Functor` above types `f`'s parameter in a Source's `pipe` too: the compiler infers it from the first overload.
export function chain<A, F extends AnyFuture>(
  f: (value: A) => F,
): <E>(future: Future<E, A>) => Future<E | ReasonOf<F>, ValueOf<F>>;
export function chain<A, S extends Source<unknown, unknown>>(
  f: (item: A) => S,
): <E>(items: Source<E, A>) => Source<E | SourceReason<S>, ItemOf<S>>;
export function chain<A, M extends FutureOrOtherChain>(f: (value: A) => M): (other: Functor<A> & NotAFuture) => M;
export function chain(f: Callback, ...rest: []): (inner: never) => unknown {
  return dispatching(CHAIN, firstFunction('chain', f, rest));
}

/**
 * Changes the reason with `f`, or the value with `g`. It takes any other Bifunctor too.
 *
 * @example
 * await promise(resolve(2).pipe(bimap(String)((n) => n * 2))); // => 4
 */
export function bimap<E, E2>(
  f: (reason: E) => E2,
): <A, B>(
  g: (value: A) => B,
) => <M>(bifunctor: Bifunctor<E, A> & Itself<M>) => M extends AnyFuture ? Future<E2, B> : Bifunctor<E2, B>;
export function bimap(f: Callback, ...rest: []): (g: never) => unknown {
  firstFunction('bimap', f, rest);
  return (g) => dispatching(BIMAP, [f, expectFunction('bimap', g)]);
}

/** The shape of `ap` and `alt`, whose two arguments are of one type. */
function pairing(op: Op<Node>, first: unknown, rest: []): (second: unknown) => unknown {
  const { name } = op;
  expectCurried(name, rest);
  if (isAnyFuture(first)) return operator(op, nodeOf(first));
  expectMethod(name, first);
  // `alt(b)(a)` tries `a` first, for a Par as for a Future. Any other type gets Fluture's order.
  if (op === ALT && isPar(first)) return (second) => viaMethod(name, ownPar(name, second), first);
  const receiver = isPar(first) ? ownPar(name, first) : first;
  return (second) => viaMethod(name, receiver, expectMethod(name, second));
}

/**
 * `ap(argument)(functions)` runs `functions`, then `argument`, and applies the one's value to the other's. Two `Par`s
 * run at once. It takes any other Apply too.
 *
 * @example
 * await promise(ap(resolve(21))(resolve((n: number) => n * 2))); // => 42
 */
export function ap<E, A>(
  argument: Future<E, A>,
): <B, E2 = E>(functions: Future<E2, (value: A) => B>) => Future<E | E2, B>;
export function ap<E, A>(
  argument: ParOfAnyVersion<E, A>,
): <B, E2 = E>(functions: ParOfAnyVersion<E2, (value: A) => B>) => Par<E | E2, B>;
export function ap<A>(
  argument: Functor<A> & { 'fantasy-land/ap': unknown },
): <B>(functions: Functor<(value: A) => B>) => Functor<B>;
export function ap(argument: unknown, ...rest: []): (functions: never) => unknown {
  return pairing(AP, argument, rest);
}

/**
 * `alt(fallback)(future)` runs `fallback` if `future` rejects. Two `Par`s race. It takes any other Alt too.
 *
 * @example
 * await promise(reject('no tea').pipe(alt(resolve('coffee')))); // => 'coffee'
 */
export function alt<E, A>(fallback: Future<E, A>): <B>(future: Future<unknown, B>) => Future<E, A | B>;
export function alt<E, A>(rival: ParOfAnyVersion<E, A>): <E2, B>(par: ParOfAnyVersion<E2, B>) => Par<E | E2, A | B>;
export function alt<M extends { 'fantasy-land/alt': unknown }>(first: M): (second: M) => M;
export function alt(fallback: unknown, ...rest: []): (future: never) => unknown {
  return pairing(ALT, fallback, rest);
}
