import { Kind } from '../core/kind.js';
import { extract } from '../core/known.js';
import { isAnyFuture, isNode } from '../core/node.js';
import { expectFuture } from '../core/refuse.js';
import type { Future } from '../core/types.js';

/**
 * Tells whether a value is a Future, from any copy or version of the package.
 *
 * @example
 * [isFuture(resolve(1)), isFuture(Promise.resolve(1))]; // => [true, false]
 */
export function isFuture(value: unknown): value is Future<unknown, unknown> {
  return isAnyFuture(value);
}

/**
 * Tells whether a value is `never` itself. It cannot tell of other Futures that they will not settle.
 *
 * @example
 * [isNever(never), isNever(after(Infinity)(1)), isNever(resolve(1))]; // => [true, true, false]
 */
export function isNever(value: unknown): boolean {
  if (isNode(value) && value.op.kind !== Kind.Foreign) return value.op.kind === Kind.Never;
  // Of another version's Future, only the print is public.
  return isAnyFuture(value) && value.toString() === 'never';
}

/**
 * The reason, in an array, where it is known without a run: that of `reject`, `rejectAfter` or a rejected `cache`.
 *
 * @example
 * [extractLeft(reject('no')), extractLeft(resolve(1))]; // => [['no'], []]
 */
export function extractLeft<E, A>(future: Future<E, A>): E[];
export function extractLeft(future: unknown): unknown[] {
  return extract(expectFuture('extractLeft', future), Kind.Rejected);
}

/**
 * The value, in an array, where it is known without a run: that of `resolve`, `after` or a resolved `cache`.
 *
 * @example
 * [extractRight(resolve(1)), extractRight(never)]; // => [[1], []]
 */
export function extractRight<E, A>(future: Future<E, A>): A[];
export function extractRight(future: unknown): unknown[] {
  return extract(expectFuture('extractRight', future), Kind.Resolved);
}
