import { nodeOf } from '../core/node.js';
import { resolved } from '../core/outcome.js';
import { fieldOf } from '../core/probe.js';
import { expectFuture, refuse, type Callback } from '../core/refuse.js';
import { show } from '../core/show.js';
import { typeRep } from '../core/type-rep.js';
import type { AnyFuture, Future } from '../core/types.js';
import { NEVER } from '../runtime/wait.js';
import { applying } from './pair.js';

const PAR_TYPE = 'lawful-future/ConcurrentFuture@1';

/** A Future whose `ap` runs both sides at once, and whose `alt` is a race. */
export interface Par<out E, out A> {
  readonly sequential: Future<E, A>;
  readonly '@@type': 'lawful-future/ConcurrentFuture@1';
  '@@show'(): string;
  'fantasy-land/map'<B>(f: (value: A) => B): Par<E, B>;
  'fantasy-land/ap'<E2, B>(functions: Par<E2, (value: A) => B>): Par<E | E2, B>;
  'fantasy-land/alt'<E2, B>(rival: Par<E2, B>): Par<E | E2, A | B>;
}

/** Fluture's name for the `Par` type. */
export type ConcurrentFutureInstance<E, A> = Par<E, A>;

/** The type of the `Par` constructor. */
export interface ConcurrentFutureTypeRep {
  <E, A>(future: Future<E, A>): Par<E, A>;
  readonly prototype: Par<unknown, unknown>;
  readonly '@@type': 'lawful-future/ConcurrentFuture@1';
  readonly 'fantasy-land/of': <E = never, A = unknown>(value: A) => Par<E, A>;
  readonly 'fantasy-land/zero': <E = never, A = never>() => Par<E, A>;
}

// The class's own name is the one that a debugger shows.
const Wrapper = class Par {
  constructor(readonly sequential: AnyFuture) {}
};
type Wrapper = InstanceType<typeof Wrapper>;

export function isPar(value: unknown): value is Par<never, never> {
  return fieldOf(value, '@@type') === PAR_TYPE && fieldOf(value, 'sequential') !== undefined;
}

function expectPar(name: string, value: unknown): Par<never, never> {
  return isPar(value) ? value : refuse(name, 'a Par', value);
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

function parType(): ConcurrentFutureTypeRep {
  const methods: ThisType<Par<never, never>> = {
    'fantasy-land/map'(f: Callback): Wrapper {
      return new Wrapper(this.sequential.map(f));
    },
    'fantasy-land/ap'(functions: unknown): Wrapper {
      return new Wrapper(applying('ap', nodeOf(this.sequential))(expectPar('ap', functions).sequential));
    },
    'fantasy-land/alt'(rival: unknown): Wrapper {
      return new Wrapper(nodeOf(this.sequential).concat(expectPar('alt', rival).sequential));
    },
  };
  const statics = {
    'fantasy-land/of': (value: unknown) => new Wrapper(resolved(value)),
    'fantasy-land/zero': () => new Wrapper(NEVER),
  };
  return typeRep({ constructor: construct, prototype: Wrapper.prototype, type: PAR_TYPE, toString, methods, statics });
}

/**
 * Wraps a Future as the concurrent Applicative, so that generic code such as Sanctuary's `traverse` runs its parts at
 * once. `seq` unwraps it.
 *
 * @example
 * const double = Par(after(5)((n: number) => n * 2));
 * await promise(seq(ap(Par(after(5)(21)))(double))); // => 42
 */
export const Par: ConcurrentFutureTypeRep = /*#__PURE__*/ parType();

/**
 * Unwraps a `Par`.
 *
 * @example
 * await promise(seq(Par(resolve('tea')))); // => 'tea'
 */
export function seq<E, A>(par: Par<E, A>): Future<E, A> {
  return expectPar('seq', par).sequential;
}
