import { build, derived, operator } from '../core/build.js';
import { Kind, type Settlement } from '../core/kind.js';
import { define, oneArgument, type Node, type Op } from '../core/node.js';
import {
  expectFunction,
  expectFuture,
  firstFunction,
  firstFuture,
  optionalFuture,
  type Callback,
} from '../core/refuse.js';
import { BICHAIN, CHAIN_REJ, chained, COALESCE, MAP_REJ, SWAP, type Pair } from '../core/steps.js';
import type { AnyFuture, Future, NoPromise, ReasonOf, ValueOf } from '../core/types.js';
import { CHAIN_CRASH } from '../runtime/recover.js';

/**
 * Changes the reason of a rejection.
 *
 * @example
 * await promise(reject(404).pipe(mapRej((status) => `HTTP ${status}`), swap)); // => 'HTTP 404'
 */
export function mapRej<E, E2>(f: (reason: E) => E2, ...rest: []): <A>(future: Future<E, A>) => Future<E2, A> {
  return operator(MAP_REJ, firstFunction('mapRej', f, rest));
}

/**
 * After a rejection, goes on with the Future that `f` makes from the reason. It does not see a crash.
 *
 * @example
 * await promise(reject('tea').pipe(chainRej((drink) => resolve(`out of ${drink}`)))); // => 'out of tea'
 */
export function chainRej<E, E2, B>(f: (reason: E) => Future<E2, B>): <A>(future: Future<E, A>) => Future<E2, A | B>;
export function chainRej<E, F extends AnyFuture>(
  f: (reason: E) => F,
): <A>(future: Future<E, A>) => Future<ReasonOf<F>, A | ValueOf<F>>;
export function chainRej(f: Callback, ...rest: []): (future: AnyFuture) => AnyFuture {
  return operator(CHAIN_REJ, firstFunction('chainRej', f, rest));
}

/**
 * After a crash inside the Future, and after its cleanup, goes on with the Future that `f` makes from the error. That
 * crash is reported nowhere else. It does not stop a cancel, and does not see a crash in a canceled run's cleanup.
 *
 * @example
 * const job = resolve('{').map((text): unknown => JSON.parse(text));
 * await promise(job.pipe(chainCrash((error) => resolve(error.name)))); // => 'SyntaxError'
 */
export function chainCrash<F extends AnyFuture>(
  f: (error: Error) => F,
  ...rest: []
): <E, A>(future: Future<E, A>) => Future<E | ReasonOf<F>, A | ValueOf<F>> {
  return operator(CHAIN_CRASH, firstFunction('chainCrash', f, rest));
}

function withFunctions(op: Op<Pair>, f: Callback, rest: []): (g: unknown) => (future: unknown) => Node {
  firstFunction(op.name, f, rest);
  return (g) => operator(op, [f, expectFunction(op.name, g)]);
}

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
  return build(SWAP, undefined, expectFuture('swap', future));
}

const AND = /*#__PURE__*/ derived<Node>('and', (next, inner) => chained(inner, () => next));

/**
 * `and(next)(future)` runs `next` once `future` has resolved, and drops the first value.
 *
 * @example
 * await promise(resolve('kettle').pipe(and(resolve('tea')))); // => 'tea'
 */
export function and<E, A>(next: Future<E, A>, ...rest: []): <E2>(future: Future<E2, unknown>) => Future<E | E2, A> {
  return operator(AND, firstFuture('and', next, rest));
}

/** Runs `step`, and unless it fails goes on with the earlier ending. */
function keeping(step: Node | undefined, outcome: Node): Node {
  return step === undefined ? outcome : chained(step, () => outcome);
}

const LASTLY = /*#__PURE__*/ define<Node>({ kind: Kind.Handle, name: 'lastly', printed: oneArgument, leave: keeping });

/**
 * Runs `step` after a resolve or a rejection, and keeps that result unless `step` rejects. It does not run after a
 * crash or a cancel: for cleanup, use `ensure`.
 *
 * @example
 * await promise(resolve('tea').pipe(lastly(resolve('wash up')))); // => 'tea'
 */
export function lastly<E>(
  step: Future<E, unknown>,
  ...rest: []
): <A, E2 = E>(future: Future<E2, A>) => Future<E | E2, A> {
  return operator(LASTLY, firstFuture('lastly', step, rest));
}

function tapping(name: string, on: Settlement): Op<Callback> {
  return define<Callback>({
    kind: Kind.Handle,
    name,
    printed: oneArgument,
    leave: (f, outcome) =>
      outcome.op.kind === on ? keeping(optionalFuture(name, f(outcome.argument)), outcome) : outcome,
  });
}

const TAP = /*#__PURE__*/ tapping('tap', Kind.Resolved);
const TAP_REJ = /*#__PURE__*/ tapping('tapRej', Kind.Rejected);

/**
 * Shows the value to `f` and keeps it. If `f` returns a Future, that is run first, and may reject.
 *
 * @example
 * const seen: string[] = [];
 * await promise(resolve('tea').pipe(tap((drink) => seen.push(drink)))); // => 'tea'
 * seen; // => ['tea']
 */
export function tap<X, R>(
  f: (value: X) => R & NoPromise<R>,
  ...rest: []
): <E, A extends X>(future: Future<E, A> & Future<unknown, X>) => Future<E | ReasonOf<R>, A> {
  return operator(TAP, firstFunction('tap', f, rest));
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
  f: (reason: X) => R & NoPromise<R>,
  ...rest: []
): <E extends X, A>(future: Future<E, A> & Future<X, unknown>) => Future<E | ReasonOf<R>, A> {
  return operator(TAP_REJ, firstFunction('tapRej', f, rest));
}
