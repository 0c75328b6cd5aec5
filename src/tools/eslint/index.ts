import { noAssumedReason } from './no-assumed-reason.js';
import { noAsyncMap } from './no-async-map.js';
import { noAwaitFuture } from './no-await-future.js';
import { noDroppedFuture } from './no-dropped-future.js';
import { noReturnedFuture } from './no-returned-future.js';

const rules = {
  'no-assumed-reason': noAssumedReason,
  'no-async-map': noAsyncMap,
  'no-await-future': noAwaitFuture,
  'no-dropped-future': noDroppedFuture,
  'no-returned-future': noReturnedFuture,
};

/** The rules are left out of the type, as ESLint's `defineConfig` does not take typescript-eslint's type for them. */
interface Plugin {
  readonly meta: { readonly name: string };
  readonly configs: {
    readonly recommended: {
      name: string;
      plugins: Record<string, { meta: { name: string } }>;
      rules: Record<string, 'error'>;
    };
  };
}

const base = { meta: { name: 'lawful-future' }, rules };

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
