import { Code, type Node } from './node.js';
import { isCrash } from './outcome.js';
import { expectCurried, expectFunction, expectFuture, hasMethod, refuse } from './refuse.js';
import type { Cancel, Future } from './types.js';

export interface Idle {
  readonly tag: 'Idle';
}
export interface Pending {
  readonly tag: 'Pending';
  readonly cancel: Cancel;
}
export interface Canceled<E, A> {
  readonly tag: 'Canceled';
  readonly future: Future<E, A>;
}
export interface Crashed {
  readonly tag: 'Crashed';
  readonly exception: Error;
}
export interface Rejected<E> {
  readonly tag: 'Rejected';
  readonly reason: E;
}
export interface Resolved<A> {
  readonly tag: 'Resolved';
  readonly value: A;
}

/** The two expected ways for a run to end. */
export type Settled<E, A> = Rejected<E> | Resolved<A>;

/** The four ways for a run to end. */
export type FinalState<E, A> = Canceled<E, A> | Crashed | Settled<E, A>;

/** Where a run stands. Its `tag` tells the six apart. */
export type State<E, A> = Idle | Pending | FinalState<E, A>;

/** Tests any value for being the state `S`, and narrows a `State` to it. */
export interface Recognizes<S> {
  readonly is: <T>(value: T) => value is unknown extends T ? T & S : Extract<T, S>;
}

type AnyState = State<unknown, unknown>;

function recognizing<T extends object, S extends AnyState>(tag: S['tag'], target: T): T & Recognizes<S> {
  // Casts: any value can be asked for a property, and defineProperty's type does not show what it adds.
  const is = (value: unknown): boolean => (value as AnyState | undefined)?.tag === tag;
  return Object.defineProperty(target, 'is', { value: is }) as T & Recognizes<S>;
}

/**
 * The state before a run starts.
 *
 * @example
 * Idle.is(Idle); // => true
 */
export const Idle: Idle & Recognizes<Idle> = /*#__PURE__*/ recognizing<Idle, Idle>('Idle', { tag: 'Idle' });

/**
 * The state of a run that waits. It holds the function that cancels the run.
 *
 * @example
 * Pending.is(start(never).state); // => true
 */
export const Pending: ((cancel: Cancel) => Pending) & Recognizes<Pending> = /*#__PURE__*/ recognizing(
  'Pending',
  (cancel: Cancel): Pending => ({ tag: 'Pending', cancel: expectFunction('Pending', cancel) }),
);

/**
 * The state of a run that was canceled and has cleaned up. It holds the Future, to start again.
 *
 * @example
 * Canceled(never).future === never; // => true
 */
export const Canceled: (<E, A>(future: Future<E, A>) => Canceled<E, A>) & Recognizes<Canceled<unknown, unknown>> =
  /*#__PURE__*/ recognizing('Canceled', <E, A>(future: Future<E, A>): Canceled<E, A> => ({
    tag: 'Canceled',
    future: expectFuture('Canceled', future),
  }));

/**
 * The state of a run in which something threw.
 *
 * @example
 * Crashed(new Error('bug')).exception.message; // => 'bug'
 */
export const Crashed: ((exception: Error) => Crashed) & Recognizes<Crashed> = /*#__PURE__*/ recognizing(
  'Crashed',
  (exception: Error): Crashed => ({ tag: 'Crashed', exception }),
);

/**
 * The state of a run that failed in an expected way.
 *
 * @example
 * Rejected('no tea'); // => { tag: 'Rejected', reason: 'no tea' }
 */
export const Rejected: (<E>(reason: E) => Rejected<E>) & Recognizes<Rejected<unknown>> = /*#__PURE__*/ recognizing(
  'Rejected',
  <E>(reason: E): Rejected<E> => ({ tag: 'Rejected', reason }),
);

/**
 * The state of a run that has its value.
 *
 * @example
 * Resolved('tea'); // => { tag: 'Resolved', value: 'tea' }
 */
export const Resolved: (<A>(value: A) => Resolved<A>) & Recognizes<Resolved<unknown>> = /*#__PURE__*/ recognizing(
  'Resolved',
  <A>(value: A): Resolved<A> => ({ tag: 'Resolved', value }),
);

/** The state in which `future` ended. Like a node, it fits every `E` and `A`. */
export function stateOf(outcome: Node, future: Node): FinalState<never, never> {
  if (isCrash(outcome)) return Crashed(outcome.a);
  if (outcome.op.code === Code.Canceled) return Canceled(future);
  // Cast: the outcome came from `future`, whose types the caller's signature gives.
  const value = outcome.a as never;
  return outcome.op.code === Code.Rejected ? Rejected(value) : Resolved(value);
}

/** One function for each state. Each gets that state's field. */
export interface Cases<E, A, R1, R2 = R1, R3 = R1, R4 = R1, R5 = R1, R6 = R1> {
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
export function cata<E, A, R1, R2, R3, R4, R5, R6>(
  cases: Cases<E, A, R1, R2, R3, R4, R5, R6>,
  ...rest: []
): (state: State<E, A>) => R1 | R2 | R3 | R4 | R5 | R6 {
  expectCurried('cata', rest);
  for (const tag of ['Idle', 'Pending', 'Canceled', 'Crashed', 'Rejected', 'Resolved']) {
    if (!hasMethod(cases, tag)) refuse('cata', `a function for ${tag}`, cases);
  }
  return (state) => {
    switch (state?.tag) {
      case 'Idle':
        return cases.Idle();
      case 'Pending':
        return cases.Pending(state.cancel);
      case 'Canceled':
        return cases.Canceled(state.future);
      case 'Crashed':
        return cases.Crashed(state.exception);
      case 'Rejected':
        return cases.Rejected(state.reason);
      case 'Resolved':
        return cases.Resolved(state.value);
      default:
        return refuse('cata', 'a State', state);
    }
  };
}
