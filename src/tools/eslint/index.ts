import { Linter } from 'eslint';
import ts from 'typescript';
import { noAssumedReason } from './no-assumed-reason.js';
import { noAsyncMap } from './no-async-map.js';
import { noAwaitFuture } from './no-await-future.js';
import { noCatchAroundYield } from './no-catch-around-yield.js';
import { noDroppedFuture } from './no-dropped-future.js';
import { noEagerPromise } from './no-eager-promise.js';
import { noFutureCondition } from './no-future-condition.js';
import { noFuturesInSource } from './no-futures-in-source.js';
import { noLeakyAcquire } from './no-leaky-acquire.js';
import { noNestedFuture } from './no-nested-future.js';
import { noPromiseValue } from './no-promise-value.js';
import { noReturnedFuture } from './no-returned-future.js';
import { noWaitInFinally } from './no-wait-in-finally.js';
import { expectVersion } from './peers.js';
import { linked, type Rule } from './rule.js';

expectVersion('eslint', Linter.version);
expectVersion('typescript', ts.version);

const RULES: Record<string, Rule<string>> = {
  'no-assumed-reason': noAssumedReason,
  'no-async-map': noAsyncMap,
  'no-await-future': noAwaitFuture,
  'no-catch-around-yield': noCatchAroundYield,
  'no-dropped-future': noDroppedFuture,
  'no-eager-promise': noEagerPromise,
  'no-future-condition': noFutureCondition,
  'no-futures-in-source': noFuturesInSource,
  'no-leaky-acquire': noLeakyAcquire,
  'no-nested-future': noNestedFuture,
  'no-promise-value': noPromiseValue,
  'no-returned-future': noReturnedFuture,
  'no-wait-in-finally': noWaitInFinally,
};

const rules = Object.fromEntries(Object.entries(RULES).map(([name, rule]) => [name, linked(name, rule)]));

/** The rules are left out of the type, as ESLint's `defineConfig` does not take typescript-eslint's type for them. */
interface Plugin {
  readonly meta: { readonly name: string; readonly version: string };
  readonly configs: {
    readonly recommended: {
      name: string;
      plugins: Record<string, { meta: { name: string } }>;
      rules: Record<string, 'error'>;
    };
  };
}

/** The build defines it. */
declare const PACKAGE_VERSION: string | undefined;

// `eslint --cache` notices an upgrade by the version.
const version = typeof PACKAGE_VERSION === 'string' ? PACKAGE_VERSION : 'source';

const base = { meta: { name: 'lawful-future', version }, rules };

const recommended = {
  name: 'lawful-future/recommended',
  plugins: { 'lawful-future': base },
  rules: Object.fromEntries(Object.keys(rules).map((name) => [`lawful-future/${name}`, 'error' as const])),
};

/**
 * An ESLint plugin that reports what compiles and is wrong, such as a Future that nothing runs. Its rules need
 * typescript-eslint's parser, with type information. `configs.recommended` turns them all on.
 *
 * @example
 * import lawfulFuture from 'lawful-future/eslint';
 * lawfulFuture.configs.recommended.rules['lawful-future/no-dropped-future']; // => 'error'
 */
const plugin: Plugin = Object.assign(base, { configs: { recommended } });

export default plugin;
