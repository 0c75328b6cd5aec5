// Compiled as an ES module, as CommonJS and for a bundler.
import Default, { after, Future, promise, timeout, TimeoutError, type Execution, type State } from 'lawful-future';
import plugin from 'lawful-future/eslint';
import { start } from 'lawful-future/index.js';
import { functorLaws, futureSubject, type Law } from 'lawful-future/laws';
import { runMain } from 'lawful-future/node';
import { useFuture } from 'lawful-future/react';
import { env, FutureType } from 'lawful-future/sanctuary';
import { cancelAtEveryWait } from 'lawful-future/testing';

const tea: Future<TimeoutError, string> = after(1)('tea').pipe(timeout(5));
const made: Future<never, number> = new Default<never, number>((_, resolve) => resolve(1));
const running: Execution<TimeoutError, string> = start(tea);
const state: State<TimeoutError, string> = running.state;
const laws: Law[] = functorLaws(futureSubject);
export const used: unknown[] = [made, state, laws, Future.of(1), new TimeoutError().name, env.length];
export const shown: State<TimeoutError, string> = useFuture(() => tea, []);
export const rules: Record<string, string> = plugin.configs.recommended.rules;
export const runs: Promise<number> = cancelAtEveryWait(() => ({ future: tea, check() {} }));

runMain(tea);

// @ts-expect-error The value is a string.
export const wrong: Promise<number> = promise(tea);
// @ts-expect-error A Promise is not a Future.
runMain(promise(tea));
// @ts-expect-error A Promise is not a Future.
useFuture(() => promise(tea), []);
// @ts-expect-error A number is not a Subject.
functorLaws(1);
// @ts-expect-error A number is not a type.
FutureType(1);
