import $ from 'sanctuary-def';
import { extractLeft, extractRight, isFuture, Par, seq, Source, type Future } from '../index.js';
import { expectUsableDef } from './sanctuary-peer.js';

export { eitherToFuture, maybeToFuture } from './sanctuary-conversions.js';

expectUsableDef($);

/** A sanctuary-def type. That package ships no declarations. */
export type Type = object;

const DOCS = '';

/**
 * The sanctuary-def type of Futures, given the type of the reason and then that of the value.
 *
 * @example
 * import $ from 'sanctuary-def';
 * import { FutureType } from 'lawful-future/sanctuary';
 *
 * $.test([])(FutureType($.String)($.Number))(resolve(1)); // => true
 */
export const FutureType: (reason: Type) => (value: Type) => Type = $.BinaryType('Future')(DOCS)([])(isFuture)<
  Future<unknown, unknown>
>(extractLeft)(extractRight);

const PAR_TYPE = Par.prototype['@@type'];

/**
 * The sanctuary-def type of `Par`s, given the type of the reason and then that of the value.
 *
 * @example
 * import $ from 'sanctuary-def';
 * import { ParType } from 'lawful-future/sanctuary';
 *
 * $.test([])(ParType($.String)($.Number))(Par(resolve('one'))); // => false
 */
export const ParType: (reason: Type) => (value: Type) => Type = $.BinaryType('ConcurrentFuture')(DOCS)([])(
  (value) => value?.['@@type'] === PAR_TYPE && 'sequential' in value,
)<Par<unknown, unknown>>((par) => extractLeft(seq(par)))((par) => extractRight(seq(par)));

/**
 * fluture-sanctuary-types' name for `ParType`.
 *
 * @example
 * import $ from 'sanctuary-def';
 * import { ConcurrentFutureType } from 'lawful-future/sanctuary';
 *
 * $.test([])(ConcurrentFutureType($.String)($.Number))(Par(resolve(1))); // => true
 */
export const ConcurrentFutureType: (reason: Type) => (value: Type) => Type = ParType;

const SOURCE_TYPE = Source['@@type'];

/** A check runs nothing, so it sees no reason and no item. */
const unseen = (): unknown[] => [];

/**
 * The sanctuary-def type of Sources, given the type of the reason and then that of the items.
 *
 * @example
 * import $ from 'sanctuary-def';
 * import { SourceType } from 'lawful-future/sanctuary';
 *
 * $.test([])(SourceType($.String)($.Number))(Source.of(1)); // => true
 */
export const SourceType: (reason: Type) => (item: Type) => Type = $.BinaryType('Source')(DOCS)([])(
  (value) => typeof value === 'object' && value?.['@@type'] === SOURCE_TYPE,
)(unseen)(unseen);

/**
 * The three types, to add to Sanctuary's environment.
 *
 * @example
 * import sanctuary from 'sanctuary';
 * import { env } from 'lawful-future/sanctuary';
 *
 * const S = sanctuary.create({ checkTypes: true, env: sanctuary.env.concat(env) });
 * await promise(S.map(S.add(1))(resolve(41))); // => 42
 */
export const env: Type[] = [FutureType, ParType, SourceType].map((type) => type($.Unknown)($.Unknown));
