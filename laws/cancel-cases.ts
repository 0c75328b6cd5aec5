// What the laws of cancellation are checked on, and when the cancels come.
import type * as fc from 'fast-check';
import { cleanups, comparingAt, futureArbitrary, type AnyFuture } from './futures.js';
import { functionsTo } from './generated-functions.js';
import { integers, type Compare } from './law.js';

export const futures: fc.Arbitrary<AnyFuture> = futureArbitrary(integers);
export const uses: fc.Arbitrary<(value: unknown) => AnyFuture> = functionsTo(futures);
export const releases: fc.Arbitrary<(value: unknown) => AnyFuture> = functionsTo(cleanups);

export const uncanceled: Compare<AnyFuture> = comparingAt([undefined]);

/** Left alone, and canceled at each time at which a generated program can still be running. */
export const always: Compare<AnyFuture> = comparingAt([undefined, ...Array(16).keys()]);
