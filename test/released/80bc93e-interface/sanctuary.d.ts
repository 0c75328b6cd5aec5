/** A sanctuary-def type. That package ships no declarations. */
type Type = object;
/**
 * The sanctuary-def type of Futures, given the type of the reason and then that of the value.
 *
 * @example
 * import $ from 'sanctuary-def';
 * import { FutureType } from 'lawful-future/sanctuary';
 *
 * $.test([])(FutureType($.String)($.Number))(resolve(1)); // => true
 */
declare const FutureType: (reason: Type) => (value: Type) => Type;
/**
 * The sanctuary-def type of `Par`s, given the type of the reason and then that of the value.
 *
 * @example
 * import $ from 'sanctuary-def';
 * import { ParType } from 'lawful-future/sanctuary';
 *
 * $.test([])(ParType($.String)($.Number))(Par(resolve('one'))); // => false
 */
declare const ParType: (reason: Type) => (value: Type) => Type;
/**
 * Both types, to add to Sanctuary's environment.
 *
 * @example
 * import sanctuary from 'sanctuary';
 * import { env } from 'lawful-future/sanctuary';
 *
 * const S = sanctuary.create({ checkTypes: true, env: sanctuary.env.concat(env) });
 * await promise(S.map(S.add(1))(resolve(41))); // => 42
 */
declare const env: Type[];

export { FutureType, ParType, env };
export type { Type };
