import { derived, operator } from '../core/build.js';
import { rejected } from '../core/outcome.js';
import { fieldOf } from '../core/probe.js';
import { expectCurried, expectFunction, isOptions, refuse, returnedFuture, type Callback } from '../core/refuse.js';
import { recovered } from '../core/steps.js';
import type { AnyFuture, Future, ReasonOf, ValueOf } from '../core/types.js';

type Literal<S> = S extends string ? (string extends S ? never : S) : never;
type LiteralAt<E, Field extends string> = E extends { readonly [F in Field]: infer S } ? Literal<S> : never;

/** The keys by which the reasons `E` can be handled. */
type NameOf<E> = Literal<E> | LiteralAt<E, 'name'> | LiteralAt<E, '_tag'>;

/** One reason, whose field may be a union of names, with only `Names` left in that field. */
type Narrowed<E, Field extends string, Names> = [Names] extends [never]
  ? never
  : [LiteralAt<E, Field>] extends [Names]
    ? E
    : E & { readonly [F in Field]: Names };

/** The reasons that the handler `K` gets. */
type Named<E, K> = E extends string
  ? Extract<E, K>
  : Narrowed<E, 'name', Extract<LiteralAt<E, 'name'>, K>> | Narrowed<E, '_tag', Extract<LiteralAt<E, '_tag'>, K>>;

type Without<E, Field extends string, K> = E extends unknown
  ? [Extract<LiteralAt<E, Field>, K>] extends [never]
    ? E
    : Narrowed<E, Field, Exclude<LiteralAt<E, Field>, K>>
  : never;

/** The reasons that pass the handlers `K`. */
type Unhandled<E, K> = Without<Without<Exclude<E, K>, 'name', K>, '_tag', K>;

/** The keys that are sure to have a handler. */
type Handled<H> = { [K in keyof H]-?: undefined extends H[K] ? never : Literal<K> }[keyof H];

type HandlerResult<H> = {
  [K in keyof H]-?: H[K] extends ((reason: never) => infer F) | undefined ? F : never;
}[keyof H];

/** Where the Future is not known yet, a handler may declare any reason. That is checked once the Future is given. */
type Handlers<E> = unknown extends E
  ? Record<string, { handle(reason: unknown): AnyFuture }['handle']>
  : { readonly [K in NameOf<E>]?: (reason: Named<E, K>) => AnyFuture };

type Complaint<E, K, Handler> =
  K extends NameOf<E>
    ? Handler extends ((reason: Named<E, K>) => unknown) | undefined
      ? never
      : `The handler for ${K} does not take that reason`
    : unknown extends E
      ? 'A reason of type unknown hides the others. Name it first, with mapRej'
      : `No reason has the literal name or _tag ${K & string}`;

type Complaints<E, H> = 0 extends 1 & E ? never : { [K in keyof H]-?: Complaint<E, K, H[K]> }[keyof H];

/** Refuses a Future that the handlers do not fit, with a sentence that says why. */
type Fitting<E, H> = [Complaints<E, H>] extends [never] ? unknown : Complaints<E, H>;

function handlerFor(reason: unknown, handlers: ReadonlyMap<unknown, Callback>): Callback | undefined {
  if (typeof reason === 'string') return handlers.get(reason);
  return handlers.get(fieldOf(reason, 'name')) ?? handlers.get(fieldOf(reason, '_tag'));
}

/**
 * Handles rejections by name: the reason's `name`, or else its `_tag`, or the string that it is. A handler gets its
 * reason and returns the Future to go on with. Any other reason passes, as does a crash or a cancel. What is handled
 * leaves the Future's error type, and a key that the type lacks does not compile.
 *
 * @example
 * const price = never.pipe(timeout(5), rescue({ TimeoutError: () => resolve('ask at the counter') }));
 * await promise(price); // => 'ask at the counter'
 */
export function rescue<H extends Handlers<E0>, E0 = unknown>(
  handlers: H & Handlers<E0>,
  ...rest: []
): <E extends E0, A>(
  future: Future<E, A> & Future<E0, unknown> & Fitting<E, H>,
) => Future<Unhandled<E, Handled<H>> | ReasonOf<HandlerResult<H>>, A | ValueOf<HandlerResult<H>>>;
export function rescue(handlers: object, ...rest: []): unknown {
  expectCurried('rescue', rest);
  if (!isOptions(handlers)) refuse('rescue', 'an object with a function for each name', handlers);
  // A Map, so that a reason such as 'toString' finds nothing inherited.
  const byName = new Map<unknown, Callback>();
  for (const [name, handler] of Object.entries<unknown>({ ...handlers })) {
    byName.set(name, expectFunction('rescue', handler, `a function for ${name}`));
  }
  const recover = (reason: unknown): AnyFuture => {
    const handler = handlerFor(reason, byName);
    return handler ? returnedFuture('rescue', handler(reason)) : rejected(reason);
  };
  const op = derived('rescue', (_, inner) => recovered(inner, recover));
  return operator(op, handlers);
}
