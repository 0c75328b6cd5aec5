// The value `Source`, and the methods.
import { MARK } from '../core/node.js';
import { isFromCollection } from '../core/probe.js';
import { advisers, expectFunction, refuse, type Callback } from '../core/refuse.js';
import { asFunction } from '../core/steps.js';
import { instanceOf, typeRep } from '../core/type-rep.js';
import { expectItems, readerOf } from '../streams/items.js';
import { isReadable, type Readable } from '../streams/reader.js';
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

// They are members of objects, as a bundler renames a top-level function whose name is taken, and libraries read names.
const sourceStatics = {
  of: (item: unknown): AnySource => sourceOf('Source.of', () => readerOf('Source.of', [item])),
  empty: (): AnySource => sourceOf('Source.empty', () => readerOf('Source.empty', [])),
  from: (given: unknown): AnySource => {
    const items = expectItems('Source.from', given);
    return sourceOf('Source.from', (depth) => readerOf('Source.from', items, depth));
  },
};

const sourceMethods = {
  map(this: AnySource, given: unknown): AnySource {
    const f = expectFunction('map', given);
    return sourceOf('map', (depth) => new Mapping(readerOf('map', this, depth), f));
  },
  filter(this: AnySource, given: unknown): AnySource {
    const test = expectFunction('filter', given);
    return sourceOf('filter', (depth) => new Filtering(readerOf('filter', this, depth), test));
  },
  chain(this: AnySource, given: unknown): AnySource {
    const f = expectFunction('chain', given);
    return sourceOf('chain', (depth) => new Flattening([{ name: 'chain', items: this, f }], depth));
  },
  concat(this: AnySource, given: unknown, ...rest: unknown[]): AnySource {
    if (rest.length > 0 && !isFromCollection(rest))
      refuse('concat', 'no second argument', rest[0], 'Write source.concat(a).concat(b).');
    const lastFirst = [expectItems('concat', given), this];
    return sourceOf(
      'concat',
      (depth) =>
        new Flattening(
          lastFirst.map((items) => ({ name: 'concat', items })),
          depth,
        ),
    );
  },
  pipe(this: AnySource, ...fns: Callback[]): unknown {
    return fns.reduce<unknown>((value, f) => expectFunction('pipe', f)(value), this);
  },
  'fantasy-land/ap'(this: AnySource, functions: unknown): unknown {
    return Source.from(expectItems('ap', functions)).chain((f) => this.map(asFunction('ap', f)));
  },
};

/** What to write in place of giving a Source to the Future's operator `name`. */
function adviceFor(name: string): string {
  if (name === 'timeout')
    return 'Use idleTimeout to limit the wait for each item, or put the timeout around the reading: source.pipe(forEach(f), timeout(ms)).';
  if (['chainRej', 'mapRej', 'retry'].includes(name)) return 'Use resumeWith for the rejection of a Source.';
  return 'To get a Future, read the Source with forEach, traverse, reduce or writeTo.';
}

function sourceType(): types.SourceTypeRep {
  advisers.onSource = (name, got) => (isSource(got) ? adviceFor(name) : undefined);
  const constructor = function Source(given: unknown): never {
    return refuse('Source', 'not to be called', given, 'Make one with produce, source or Source.from.');
  };
  function toString(this: AnySource): string {
    return this['@@show']();
  }
  /* eslint-disable @typescript-eslint/unbound-method -- they stay methods */
  const methods = {
    ...sourceMethods,
    [Symbol.asyncIterator](this: AnySource): AsyncIterator<unknown> {
      // A deep copy, such as Ramda's, has the methods and lacks the mark.
      if (!isReadable(this))
        refuse('Source', 'a Source', this, 'This is a copy of one. Use the original: it never changes.');
      return iteratorOf(this);
    },
    'fantasy-land/map': sourceMethods.map,
    'fantasy-land/chain': sourceMethods.chain,
    'fantasy-land/filter': sourceMethods.filter,
    'fantasy-land/concat': sourceMethods.concat,
  };
  /* eslint-enable */
  const statics = { ...sourceStatics, 'fantasy-land/of': sourceStatics.of, 'fantasy-land/empty': sourceStatics.empty };
  return typeRep({ constructor, prototype: {}, type: SOURCE_TYPE, toString, methods, statics });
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
