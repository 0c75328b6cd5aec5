import { isCrashed } from './crash.js';
import type { Node } from './node.js';
import { isRejected, isResolved } from './outcome.js';
import { fieldOf, hasMethod } from './probe.js';
import { expectCurried, expectFunction, expectFuture, refuse } from './refuse.js';
import type { AnyFuture, Cancel, Future } from './types.js';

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

// A generic constructor lists this as a member: in an intersection with `Recognizes`, `map(Resolved)` would infer nothing.
type Is<S> = Recognizes<S>['is'];

function recognizing<T extends object, S>(tag: string, target: T): T & Recognizes<S> {
  const is = (value: unknown): boolean => fieldOf(value, 'tag') === tag;
  // Cast: defineProperty's type does not show what it adds.
  return Object.defineProperty(target, 'is', { value: is }) as T & Recognizes<S>;
}

function variant<Constructor>(tag: string, field: string, check?: (name: string, value: unknown) => void): Constructor {
  const construct = (value: unknown): object => {
    check?.(tag, value);
    return { tag, [field]: value };
  };
  // Cast: each constructor's own type names the tag and the field.
  return recognizing(tag, construct) as Constructor;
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
export const Pending: ((cancel: Cancel) => Pending) & Recognizes<Pending> = /*#__PURE__*/ variant(
  'Pending',
  'cancel',
  expectFunction,
);

/**
 * The state of a run that was canceled and has cleaned up. It holds the Future, to start again.
 *
 * @example
 * Canceled(never).future === never; // => true
 */
export const Canceled: { <E, A>(future: Future<E, A>): Canceled<E, A>; readonly is: Is<Canceled<unknown, unknown>> } =
  /*#__PURE__*/ variant('Canceled', 'future', expectFuture);

/**
 * The state of a run in which something threw.
 *
 * @example
 * Crashed(new Error('bug')).exception.message; // => 'bug'
 */
export const Crashed: ((exception: Error) => Crashed) & Recognizes<Crashed> = /*#__PURE__*/ variant(
  'Crashed',
  'exception',
);

/**
 * The state of a run that failed in an expected way.
 *
 * @example
 * Rejected('no tea'); // => { tag: 'Rejected', reason: 'no tea' }
 */
export const Rejected: { <E>(reason: E): Rejected<E>; readonly is: Is<Rejected<unknown>> } = /*#__PURE__*/ variant(
  'Rejected',
  'reason',
);

/**
 * The state of a run that has its value.
 *
 * @example
 * Resolved('tea'); // => { tag: 'Resolved', value: 'tea' }
 */
export const Resolved: { <A>(value: A): Resolved<A>; readonly is: Is<Resolved<unknown>> } = /*#__PURE__*/ variant(
  'Resolved',
  'value',
);

/** The state in which `future` ended. Like a node, it fits every `E` and `A`. */
export function stateOf(outcome: Node, future: AnyFuture): FinalState<never, never> {
  // Casts: the outcome came from `future`, whose types the caller's signature gives.
  if (isResolved(outcome)) return { tag: 'Resolved', value: outcome.argument as never };
  if (isRejected(outcome)) return { tag: 'Rejected', reason: outcome.argument as never };
  if (isCrashed(outcome)) return { tag: 'Crashed', exception: outcome.argument.error };
  return { tag: 'Canceled', future: future as Node };
}

const TAGS = ['Idle', 'Pending', 'Canceled', 'Crashed', 'Rejected', 'Resolved'];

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
  for (const tag of TAGS) if (!hasMethod(cases, tag)) refuse('cata', `a function for ${tag}`, cases);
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
