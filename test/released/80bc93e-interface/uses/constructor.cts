// eslint-disable-next-line @typescript-eslint/no-require-imports
import Future = require('lawful-future');
import type * as esm from 'lawful-future' with { 'resolution-mode': 'import' };

const tea: Future<never, string> = Future<never, string>((_, resolve) => resolve('tea'));
const limited: Future.Future<Future.TimeoutError, string> = Future.timeout(5)(tea);
export const state: Future.State<Future.TimeoutError, string> = Future.start(limited).state;

// The two copies' types are one type.
export const imported: esm.Future<esm.TimeoutError, string> = limited;
export const required: Future<Future.TimeoutError, string> = imported;

// @ts-expect-error The value is a string.
export const wrong: Future<never, number> = tea;
