// @types/sanctuary exports neither Either nor Maybe, and their members do not show what they hold, so the two are read
// off its global `S`. That is there once a program imports sanctuary, and the published declarations import nothing.
import type {} from 'sanctuary';
import { fieldOf } from '../core/probe.js';
import { expectCurried, refuse } from '../core/refuse.js';
import { reject, resolve, type Future } from '../index.js';

/* eslint-disable @typescript-eslint/ban-ts-comment -- only a user who lacks @types/sanctuary gets the error */
/** @ts-ignore Without the types of sanctuary, this is any value. */
type Either<E, A> = ReturnType<ReturnType<typeof S.encase<E, unknown, A>>>;
/** @ts-ignore Without the types of sanctuary, this is any value. */
type Maybe<A> = ReturnType<typeof S.Just<A>>;
/* eslint-enable @typescript-eslint/ban-ts-comment */

/**
 * Rejects with the value of a `Left`, and resolves with that of a `Right`. `future.fold(S.Left, S.Right)` leads back.
 *
 * @example
 * import S from 'sanctuary';
 * import { eitherToFuture } from 'lawful-future/sanctuary';
 *
 * await promise(eitherToFuture(S.Right('tea'))); // => 'tea'
 * await promise(swap(eitherToFuture(S.Left('no tea')))); // => 'no tea'
 */
export function eitherToFuture<E, A>(either: Either<E, A>): Future<E, A>;
export function eitherToFuture(either: unknown): Future<unknown, unknown> {
  if (fieldOf(either, 'isRight') === true) return resolve(fieldOf(either, 'value'));
  if (fieldOf(either, 'isLeft') === true) return reject(fieldOf(either, 'value'));
  return refuse('eitherToFuture', "one of Sanctuary's Eithers", either);
}

/**
 * Rejects with `reason` for `Nothing`, and resolves with the value of a `Just`.
 *
 * @example
 * import S from 'sanctuary';
 * import { maybeToFuture } from 'lawful-future/sanctuary';
 *
 * const required = maybeToFuture('NotANumber');
 * await promise(required(S.parseInt(10)('21'))); // => 21
 * await promise(swap(required(S.parseInt(10)('tea')))); // => 'NotANumber'
 */
export function maybeToFuture<const E>(reason: E, ...rest: []): <A>(maybe: Maybe<A>) => Future<E, A>;
export function maybeToFuture(reason: unknown, ...rest: []): unknown {
  expectCurried('maybeToFuture', rest);
  return (maybe: unknown): Future<unknown, unknown> => {
    if (fieldOf(maybe, 'isJust') === true) return resolve(fieldOf(maybe, 'value'));
    if (fieldOf(maybe, 'isNothing') === true) return reject(reason);
    return refuse('maybeToFuture', "one of Sanctuary's Maybes", maybe);
  };
}
