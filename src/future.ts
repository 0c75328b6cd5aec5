// The constructor and the methods. They live above `core`, because `fork` and `concat` need the runtime.
import { build, typeRep } from './core/build.js';
import { Arity, Node, TYPE, type Op } from './core/node.js';
import { rejected, resolved, rethrow } from './core/outcome.js';
import { expectFunction, expectFuture, expectOptions, refuse, returnedFuture, type Callback } from './core/refuse.js';
import { show } from './core/show.js';
import { ALT, AP, BIMAP, CHAIN, CHAIN_REJ, COALESCE, MAP, MAP_REJ, OR_ELSE, SWAP } from './core/steps.js';
import { COMPUTATION, NEVER } from './runtime/computation.js';
import { RACE } from './runtime/group.js';
import { launch } from './runtime/launch.js';
import type * as types from './core/types.js';

function withCleanup(computation: types.Computation<unknown, unknown>, cleanup: types.Cancel): typeof computation {
  return (reject, resolve) => {
    const stop = computation(reject, resolve);
    return typeof stop === 'function' ? stop : cleanup;
  };
}

const construct = function Future(computation: types.Computation<unknown, unknown>, cleanup?: types.Cancel): Node {
  expectFunction('Future', computation);
  return build(COMPUTATION, typeof cleanup === 'function' ? withCleanup(computation, cleanup) : computation);
};

type Step = (next: Callback, done: Callback, value: unknown) => unknown;

function chainRec(step: Step, initial: unknown): types.AnyFuture {
  expectFunction('chainRec', step);
  const next = (value: unknown): IteratorResult<unknown> => ({ done: false, value });
  const done = (value: unknown): IteratorResult<unknown> => ({ done: true, value });
  const loop = (result: IteratorResult<unknown>): types.AnyFuture => {
    if (typeof result?.done !== 'boolean') refuse('chainRec', 'a Future of next(x) or done(x)', result);
    return result.done
      ? resolved(result.value)
      : returnedFuture('chainRec', step(next, done, result.value)).chain(loop);
  };
  return resolved(next(initial)).chain(loop);
}

/** What `yield* future` steps through. It is its own result, which saves two objects for each step of a generator. */
interface Yielding {
  next: typeof yieldOnce;
  done: boolean | undefined;
  value: unknown;
}

/** Gives the Future, and then ends with the value that was sent back. */
function yieldOnce(this: Yielding, sent: unknown): Yielding {
  this.done = this.done !== undefined;
  if (this.done) this.value = sent;
  return this;
}

/** The method that applies `op` to its receiver. `check` is for each of the op's arguments. */
function method(
  op: Op,
  check: (name: string, value: unknown) => unknown = expectFunction,
  name = op.label,
): (this: Node, a?: unknown, b?: unknown) => Node {
  return function (a, b) {
    return build(op, op.arity === Arity.Many ? [check(name, a), check(name, b)] : op.arity && check(name, a), this);
  };
}

function toString(this: Node): string {
  return show(this);
}

const methods: ThisType<Node> = {
  map: method(MAP),
  chain: method(CHAIN),
  ap: method(AP, expectFuture),
  bimap: method(BIMAP),
  mapRej: method(MAP_REJ),
  chainRej: method(CHAIN_REJ),
  swap: method(SWAP),
  pipe(...fns: Callback[]): unknown {
    return fns.reduce<unknown>((value, f) => expectFunction('pipe', f)(value), this);
  },
  fork(onRejected: Callback, onResolved: Callback, options?: types.ForkOptions): types.Cancel {
    const { onCrash = rethrow, signal } = expectOptions('fork', options);
    return launch(
      this,
      [expectFunction('fork', onResolved), expectFunction('fork', onRejected), expectFunction('fork', onCrash)],
      signal,
    );
  },

  orElse: method(OR_ELSE),
  rejectedMap: method(MAP_REJ, expectFunction, 'rejectedMap'),
  fold: method(COALESCE, expectFunction, 'fold'),
  cata(handlers: { Rejected: Callback; Resolved: Callback }): Node {
    const { Rejected, Resolved } = expectOptions('cata', handlers);
    return method(COALESCE, expectFunction, 'cata').call(this, Rejected, Resolved);
  },
  concat: method(RACE, expectFuture, 'concat'),

  'fantasy-land/map': method(MAP),
  'fantasy-land/chain': method(CHAIN),
  'fantasy-land/bimap': method(BIMAP),
  'fantasy-land/alt': method(ALT, expectFuture),
  'fantasy-land/ap'(functions: unknown): unknown {
    return expectFuture('ap', functions).ap(this);
  },

  [Symbol.iterator](): Yielding {
    return { next: yieldOnce, done: undefined, value: this };
  },
};

export type Future<E, A> = types.Future<E, A>;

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
export const Future: types.FutureTypeRep = typeRep(construct, Node.prototype, TYPE, toString, methods, {
  of: resolved,
  rejected,
  empty: () => NEVER,
  'fantasy-land/of': resolved,
  'fantasy-land/chainRec': chainRec,
});
