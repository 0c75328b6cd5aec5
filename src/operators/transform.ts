import { build, handler, operator, withFunction, withFuture } from '../core/build.js';
import type { Node, Op } from '../core/node.js';
import { rejected, resolved } from '../core/outcome.js';
import {
  expectCurried,
  expectFunction,
  expectFuture,
  optionalFuture,
  returnedFuture,
  type Callback,
} from '../core/refuse.js';
import { chained, CHAIN_REJ, COALESCE, MAP_REJ, SWAP } from '../core/steps.js';
import type { AnyFuture, Future, ReasonOf, ValueOf } from '../core/types.js';

/**
 * Changes the reason of a rejection.
 *
 * @example
 * await promise(reject(404).pipe(mapRej((status) => `HTTP ${status}`), swap)); // => 'HTTP 404'
 */
export function mapRej<E, E2>(f: (reason: E) => E2, ...rest: []): <A>(future: Future<E, A>) => Future<E2, A> {
  return withFunction(MAP_REJ, f, rest);
}

/**
 * After a rejection, goes on with the Future that `f` makes from the reason. A crash or a cancel passes it by.
 *
 * @example
 * await promise(reject('tea').pipe(chainRej((drink) => resolve(`out of ${drink}`)))); // => 'out of tea'
 */
export function chainRej<E, E2, B>(f: (reason: E) => Future<E2, B>): <A>(future: Future<E, A>) => Future<E2, A | B>;
export function chainRej<E, F extends AnyFuture>(
  f: (reason: E) => F,
): <A>(future: Future<E, A>) => Future<ReasonOf<F>, A | ValueOf<F>>;
export function chainRej(f: Callback, ...rest: []): (future: AnyFuture) => AnyFuture {
  return withFunction(CHAIN_REJ, f, rest);
}

function withFunctions(op: Op<Callback, Callback>, f: Callback, rest: []): (g: unknown) => (future: unknown) => Node {
  expectCurried(op.name, rest);
  expectFunction(op.name, f);
  return (g) => operator(op, f, expectFunction(op.name, g));
}

const BICHAIN = /*#__PURE__*/ handler<Callback, Callback>('bichain', 2, ({ a: f, b: g }, isRejected, value) =>
  returnedFuture('bichain', (isRejected ? f : g)(value)),
);

/**
 * Goes on with the Future that `f` makes from a reason, or that `g` makes from a value.
 *
 * @example
 * await promise(reject('no').pipe(bichain(() => resolve('failed'))(() => resolve('worked')))); // => 'failed'
 */
export function bichain<E, E2, B>(
  f: (reason: E) => Future<E2, B>,
): <A, G extends AnyFuture = Future<E2, B>>(
  g: (value: A) => G,
) => (future: Future<E, A>) => Future<E2 | ReasonOf<G>, B | ValueOf<G>>;
export function bichain<E, F extends AnyFuture>(
  f: (reason: E) => F,
): <A, G extends AnyFuture>(g: (value: A) => G) => (future: Future<E, A>) => Future<ReasonOf<F | G>, ValueOf<F | G>>;
export function bichain(f: Callback, ...rest: []): (g: never) => unknown {
  return withFunctions(BICHAIN, f, rest);
}

/**
 * Resolves with `f` of a reason, or `g` of a value.
 *
 * @example
 * await promise(reject('no').pipe(coalesce(Rejected)(Resolved))); // => { tag: 'Rejected', reason: 'no' }
 */
export function coalesce<E, B>(
  f: (reason: E) => B,
  ...rest: []
): <A, C = B>(g: (value: A) => C) => (future: Future<E, A>) => Future<never, B | C> {
  return withFunctions(COALESCE, f, rest);
}

/**
 * Turns a rejection into a value, and a value into a rejection.
 *
 * @example
 * await promise(swap(reject('no tea'))); // => 'no tea'
 */
export function swap<E, A>(future: Future<E, A>): Future<A, E> {
  return build(SWAP, undefined, undefined, expectFuture('swap', future));
}

const AND = /*#__PURE__*/ handler<Node>('and', 1, ({ a: next }, isRejected) => (isRejected ? undefined : next));

/**
 * `and(next)(future)` runs `next` once `future` has resolved, and drops the first value.
 *
 * @example
 * await promise(resolve('kettle').pipe(and(resolve('tea')))); // => 'tea'
 */
export function and<E, A>(next: Future<E, A>, ...rest: []): <E2>(future: Future<E2, unknown>) => Future<E | E2, A> {
  return withFuture(AND, next, rest);
}

/** Runs `step`, and unless it fails goes on with the earlier ending. */
function keeping(step: Node | undefined, isRejected: unknown, value: unknown): Node | undefined {
  return step && chained(step, () => (isRejected ? rejected : resolved)(value));
}

const LASTLY = /*#__PURE__*/ handler<Node>('lastly', 1, ({ a: step }, isRejected, value) =>
  keeping(step, isRejected, value),
);

/**
 * Runs `step` after a resolve or a rejection, and keeps that result unless `step` rejects. It does not run after a
 * crash or a cancel: for cleanup, use `ensure`.
 *
 * @example
 * await promise(resolve('tea').pipe(lastly(resolve('wash up')))); // => 'tea'
 */
export function lastly<E>(step: Future<E, unknown>, ...rest: []): <E2, A>(future: Future<E2, A>) => Future<E | E2, A> {
  return withFuture(LASTLY, step, rest);
}

function tapping(name: string, onRejected: boolean): Op<Callback> {
  return handler<Callback>(name, 1, ({ a: f }, isRejected, value) =>
    !!isRejected === onRejected ? keeping(optionalFuture(name, f(value)), isRejected, value) : undefined,
  );
}

const TAP = /*#__PURE__*/ tapping('tap', false);
const TAP_REJ = /*#__PURE__*/ tapping('tapRej', true);

/**
 * Shows the value to `f` and keeps it. If `f` returns a Future, that is run first, and may reject.
 *
 * @example
 * const seen: string[] = [];
 * await promise(resolve('tea').pipe(tap((drink) => seen.push(drink)))); // => 'tea'
 * seen; // => ['tea']
 */
export function tap<X, R>(
  f: (value: X) => R,
  ...rest: []
): <E, A extends X>(future: Future<E, A> & Future<unknown, X>) => Future<E | ReasonOf<R>, A> {
  return withFunction(TAP, f, rest);
}

/**
 * Shows the reason to `f` and keeps it. If `f` returns a Future, that is run first, and its rejection replaces the
 * reason.
 *
 * @example
 * const seen: string[] = [];
 * await promise(reject('no tea').pipe(tapRej((reason) => seen.push(reason)), swap)); // => 'no tea'
 * seen; // => ['no tea']
 */
export function tapRej<X, R>(
  f: (reason: X) => R,
  ...rest: []
): <E extends X, A>(future: Future<E, A> & Future<X, unknown>) => Future<E | ReasonOf<R>, A> {
  return withFunction(TAP_REJ, f, rest);
}
