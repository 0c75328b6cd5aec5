import { Code, isNode } from '../core/node.js';
import { expectFuture, fieldOf } from '../core/refuse.js';
import type { Future } from '../core/types.js';
import { remembered } from '../shared/cache.js';

/**
 * Tells whether a value is a Future, from this or another copy of the package.
 *
 * @example
 * [isFuture(resolve(1)), isFuture(Promise.resolve(1))]; // => [true, false]
 */
export const isFuture: (value: unknown) => value is Future<unknown, unknown> = isNode;

/**
 * Tells whether a value is `never` itself. It cannot tell of other Futures that they will not settle.
 *
 * @example
 * [isNever(never), isNever(after(Infinity)(1)), isNever(resolve(1))]; // => [true, true, false]
 */
export function isNever(value: unknown): boolean {
  return isNode(value) && value.op.label === 'never';
}

function extract(name: string, future: unknown, code: Code, delayed: string): unknown[] {
  const node = expectFuture(name, future);
  const { op, a } = remembered(node) ?? node;
  return op.code === code ? [a] : op.label === delayed ? [fieldOf(a, 1)] : [];
}

/**
 * The reason, in an array, where it is known without a run: that of `reject`, `rejectAfter` or a rejected `cache`.
 *
 * @example
 * [extractLeft(reject('no')), extractLeft(resolve(1))]; // => [['no'], []]
 */
export function extractLeft<E, A>(future: Future<E, A>): E[];
export function extractLeft(future: unknown): unknown[] {
  return extract('extractLeft', future, Code.Rejected, 'rejectAfter');
}

/**
 * The value, in an array, where it is known without a run: that of `resolve`, `after` or a resolved `cache`.
 *
 * @example
 * [extractRight(resolve(1)), extractRight(never)]; // => [[1], []]
 */
export function extractRight<E, A>(future: Future<E, A>): A[];
export function extractRight(future: unknown): unknown[] {
  return extract('extractRight', future, Code.Resolved, 'after');
}
