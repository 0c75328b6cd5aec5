// The value `Source`, and the methods.
import { MARK } from '../core/node.js';
import { expectFunction, refuse, type Callback } from '../core/refuse.js';
import { asFunction } from '../core/steps.js';
import { instanceOf, typeRep } from '../core/type-rep.js';
import { expectItems, readerOf, type Items } from '../outside/items.js';
import { isReadable, type Readable } from '../outside/reader.js';
import { Flattening } from './flatten.js';
import { iteratorOf } from './for-await.js';
import { Filtering, Mapping } from './transform.js';
import type * as types from './types.js';

const SOURCE_TYPE = 'lawful-future/Source@1';

/** Like a node, it fits every `E` and `A`. */
type AnySource = types.Source<never, never> & Readable;

/** `name` is for printing. `open` starts a pass. */
export function sourceOf(name: string, open: Readable[typeof MARK]): AnySource {
  const own = { '@@type': SOURCE_TYPE, '@@show': () => `${name} (…)`, [MARK]: open };
  return instanceOf(Source, own);
}

export function isSource(value: unknown): value is types.Source<unknown, unknown> {
  return isReadable(value) && '@@type' in value;
}

function from(given: unknown): AnySource {
  const items = expectItems('Source.from', given);
  return sourceOf('Source.from', (depth) => readerOf('Source.from', items, depth));
}

function of(item: unknown): AnySource {
  return sourceOf('Source.of', () => readerOf('Source.of', [item]));
}

function empty(): AnySource {
  return sourceOf('Source.empty', () => readerOf('Source.empty', []));
}

function map(this: Items<unknown>, given: unknown): AnySource {
  const f = expectFunction('map', given);
  return sourceOf('map', (depth) => new Mapping(readerOf('map', this, depth), f));
}

function filter(this: Items<unknown>, given: unknown): AnySource {
  const test = expectFunction('filter', given);
  return sourceOf('filter', (depth) => new Filtering(readerOf('filter', this, depth), test));
}

function chain(this: Items<unknown>, given: unknown): AnySource {
  const f = expectFunction('chain', given);
  return sourceOf('chain', (depth) => new Flattening([{ name: 'chain', items: this, f }], depth));
}

function concat(this: Items<unknown>, given: unknown): AnySource {
  const next = expectItems('concat', given);
  return sourceOf(
    'concat',
    (depth) =>
      new Flattening(
        [next, this].map((items) => ({ name: 'concat', items })),
        depth,
      ),
  );
}

function ap(this: Items<unknown>, functions: unknown): AnySource {
  return chain.call(expectItems('ap', functions), (f: unknown) => map.call(this, asFunction('ap', f)));
}

function toString(this: AnySource): string {
  return this['@@show']();
}

const construct = function Source(given: unknown): never {
  return refuse('Source', 'not to be called', given, 'Make one with produce, source or Source.from.');
};

function sourceType(): types.SourceTypeRep {
  const methods: ThisType<AnySource> = {
    map,
    filter,
    chain,
    concat,
    pipe(...fns: Callback[]): unknown {
      return fns.reduce<unknown>((value, f) => expectFunction('pipe', f)(value), this);
    },
    [Symbol.asyncIterator](): AsyncIterator<unknown> {
      return iteratorOf(this);
    },
    'fantasy-land/map': map,
    'fantasy-land/ap': ap,
    'fantasy-land/chain': chain,
    'fantasy-land/filter': filter,
    'fantasy-land/concat': concat,
  };
  const statics = { of, empty, from, 'fantasy-land/of': of, 'fantasy-land/empty': empty };
  return typeRep({ constructor: construct, prototype: {}, type: SOURCE_TYPE, toString, methods, statics });
}

export type Source<E, A> = types.Source<E, A>;

/**
 * Makes a Source of items that you have. To make one with Futures use `produce`, and to open a stream use `source`. It
 * is also the type representative of Sources, which are a Fantasy Land Monad, Monoid and Filterable.
 *
 * @example
 * const drinks = Source.from(['tea', 'coffee']).concat(Source.of('cocoa'));
 * await promise(traverse(resolve)(drinks.filter((drink) => drink.startsWith('c')))); // => ['coffee', 'cocoa']
 */
export const Source: types.SourceTypeRep = /*#__PURE__*/ sourceType();
