// The constructor and the methods. They live above `core`, because `fork` and `concat` need the runtime.
import { build } from './core/build.js';
import { Kind } from './core/kind.js';
import { extract } from './core/known.js';
import { MARK, Node, TYPE } from './core/node.js';
import { rejected, resolved, rethrow } from './core/outcome.js';
import { expectFunction, expectFuture, expectOptions, refuse, returnedFuture, type Callback } from './core/refuse.js';
import { show } from './core/show.js';
import { ALT, AP, BIMAP, CHAIN, CHAIN_REJ, COALESCE, MAP, MAP_REJ, OR_ELSE, SWAP } from './core/steps.js';
import { typeRep } from './core/type-rep.js';
import type * as types from './core/types.js';
import { triggerOf } from './outside/signals.js';
import { RACE } from './runtime/group.js';
import { Handlers, launch } from './runtime/launch.js';
import { COMPUTATION, COMPUTATION_WITH_CLEANUP, NEVER } from './runtime/wait.js';

// `cleanup` has a default so that `length` is 1: Ramda goes by it.
const construct = function Future(
  computation: types.Computation<unknown, unknown>,
  cleanup: types.Cancel | undefined = undefined,
): Node {
  expectFunction('Future', computation);
  if (typeof cleanup !== 'function') return build(COMPUTATION, computation);
  return build(COMPUTATION_WITH_CLEANUP, { computation, cleanup });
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
class Yielding {
  done = false;
  private hasYielded = false;

  constructor(public value: unknown) {}

  /** Gives the Future, and then ends with the value that was sent back. */
  next(sent: unknown): this {
    if (this.hasYielded) {
      this.done = true;
      this.value = sent;
    }
    this.hasYielded = true;
    return this;
  }
}

function toString(this: Node): string {
  return show(this);
}

const empty = (): Node => NEVER;

function folded(name: string, inner: Node, f: unknown, g: unknown): Node {
  return build(COALESCE, [expectFunction(name, f), expectFunction(name, g)], inner);
}

function mapMethod(this: Node, f: unknown): Node {
  return build(MAP, expectFunction('map', f), this);
}

function chainMethod(this: Node, f: unknown): Node {
  return build(CHAIN, expectFunction('chain', f), this);
}

function bimapMethod(this: Node, f: unknown, g: unknown): Node {
  return build(BIMAP, [expectFunction('bimap', f), expectFunction('bimap', g)], this);
}

const methods: ThisType<Node> = {
  [MARK]: true,
  map: mapMethod,
  chain: chainMethod,
  bimap: bimapMethod,
  ap(argument: unknown): Node {
    return build(AP, expectFuture('ap', argument), this);
  },
  mapRej(f: unknown): Node {
    return build(MAP_REJ, expectFunction('mapRej', f), this);
  },
  chainRej(f: unknown): Node {
    return build(CHAIN_REJ, expectFunction('chainRej', f), this);
  },
  swap(): Node {
    return build(SWAP, undefined, this);
  },
  pipe(...fns: Callback[]): unknown {
    return fns.reduce<unknown>((value, f) => expectFunction('pipe', f)(value), this);
  },
  fork(onRejected: Callback, onResolved: Callback, options?: types.ForkOptions): types.Cancel {
    const { onCrash = rethrow, signal } = expectOptions('fork', options, ['onCrash', 'signal']);
    const handlers = new Handlers(
      expectFunction('fork', onRejected),
      expectFunction('fork', onResolved),
      expectFunction('fork', onCrash),
    );
    return launch(this, handlers, triggerOf(signal));
  },
  extractLeft(): unknown[] {
    return extract(this, Kind.Rejected);
  },
  extractRight(): unknown[] {
    return extract(this, Kind.Resolved);
  },
  [Symbol.iterator](): Yielding {
    return new Yielding(this);
  },

  // data.future's.
  of: resolved,
  rejected,
  empty,
  orElse(f: unknown): Node {
    return build(OR_ELSE, expectFunction('orElse', f), this);
  },
  rejectedMap(f: unknown): Node {
    return build(MAP_REJ, expectFunction('rejectedMap', f), this);
  },
  fold(f: unknown, g: unknown): Node {
    return folded('fold', this, f, g);
  },
  cata(handlers: { Rejected: Callback; Resolved: Callback }): Node {
    const { Rejected, Resolved } = expectOptions('cata', handlers);
    return folded('cata', this, Rejected, Resolved);
  },
  concat(other: unknown): Node {
    return build(RACE, expectFuture('concat', other), this);
  },

  'fantasy-land/map': mapMethod,
  'fantasy-land/chain': chainMethod,
  'fantasy-land/bimap': bimapMethod,
  'fantasy-land/alt'(fallback: unknown): Node {
    return build(ALT, expectFuture('alt', fallback), this);
  },
  'fantasy-land/ap'(functions: unknown): Node {
    return build(AP, this, expectFuture('ap', functions));
  },
};

const statics = { of: resolved, rejected, empty, 'fantasy-land/of': resolved, 'fantasy-land/chainRec': chainRec };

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
export const Future: types.FutureTypeRep = typeRep({
  constructor: construct,
  prototype: Node.prototype,
  type: TYPE,
  toString,
  methods,
  statics,
});
