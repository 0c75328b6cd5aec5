// Bundles what tsc left in .build/. Each entry comes as ESM, as CommonJS and as declarations for both.
import { readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import terser from '@rollup/plugin-terser';
import { dts } from 'rollup-plugin-dts';
import { buildId } from './scripts/build-id.js';
import { constructorDeclarations } from './scripts/constructor-declarations.js';
import { ENTRIES } from './scripts/entries.js';

const require = createRequire(import.meta.url);
// The peers are named in `peerDependenciesMeta` alone. That is enough for pnpm and Yarn to link them. In
// `peerDependencies`, npm would refuse other versions, and install a project's development tools in production.
const { version, peerDependenciesMeta } = require('./package.json');

const MAIN = resolve('.build/src/index.js');
const DISPOSABLE = '/// <reference lib="esnext.disposable" preserve="true" />';
const CODE = { sourcemap: true, generatedCode: 'es2015', intro: `const BUILD_ID = '${buildId(version, 'src')}';` };

/** Hands tsc's source maps on, so that the bundle's lead to the TypeScript. */
const compiled = {
  name: 'compiled',
  load(id) {
    if (!id.startsWith(resolve('.build'))) return null;
    return { code: readFileSync(id, 'utf8'), map: readFileSync(`${id}.map`, 'utf8') };
  },
};

/** The method names are inlined, so the laws need no third peer. */
const methodNames = {
  name: 'method-names',
  resolveId: (id) => (id === 'fantasy-land' ? join(dirname(require.resolve(id)), 'index.mjs') : null),
};

/** The source has the interfaces `Future` and `Source`, and an alias of each name. Users should not see `Future$1`. */
const oneFutureType = {
  name: 'one-future-type',
  renderChunk: (types) =>
    types.replace(/^type (Future|Source)<E, A> = \1\$1<E, A>;\n/gm, '').replace(/\b(Future|Source)\$1/g, '$1'),
};

const asConstructor = { name: 'as-constructor', renderChunk: constructorDeclarations };

/** `require` gives a lone default export itself, and its declarations must say so. */
const loneDefault = {
  name: 'lone-default',
  renderChunk: (types) => types.replace(/^export \{ (\w+) as default \};$/m, 'export = $1;'),
};

/** Node finds a CommonJS module's named exports by reading its text. */
async function namedExports() {
  const names = Object.keys(await import('./dist/index.js')).filter((name) => name !== 'default');
  return `0 && (module.exports = { ${names.join(', ')} });`;
}

const isPeer = (id) => Object.keys(peerDependenciesMeta).some((peer) => id === peer || id.startsWith(`${peer}/`));

function failOnWarning(warning) {
  if (warning.code !== 'MODULE_LEVEL_DIRECTIVE') throw new Error(warning.message);
}

const mainEntry = [
  { input: MAIN, plugins: [compiled], output: { ...CODE, file: 'dist/index.js' } },
  {
    input: 'scripts/constructor.js',
    plugins: [compiled],
    output: [
      { ...CODE, file: 'dist/index.cjs', format: 'cjs', footer: namedExports },
      {
        ...CODE,
        file: 'dist/lawful-future.umd.js',
        format: 'umd',
        name: 'Future',
        plugins: [terser({ compress: false, keep_classnames: true, keep_fnames: true })],
      },
    ],
  },
  {
    input: '.build/src/index.d.ts',
    plugins: [dts(), oneFutureType],
    output: [
      { file: 'dist/index.d.ts', banner: DISPOSABLE },
      { file: 'dist/index.d.cts', banner: DISPOSABLE, plugins: [asConstructor] },
    ],
  },
];

/** It loads the main entry from beside it, so that it works under any package name. */
function otherEntry([name, { source, directive }]) {
  const imports = {
    external: (id, importer) => isPeer(id) || (!!importer && resolve(dirname(importer), id) === MAIN),
    makeAbsoluteExternalsRelative: true,
  };
  const esm = { paths: { [MAIN]: './index.js' } };
  const cjs = { paths: { [MAIN]: './index.cjs' } };
  const code = { ...CODE, banner: directive, intro: `${CODE.intro}\nconst PACKAGE_VERSION = '${version}';` };
  return [
    {
      ...imports,
      input: `.build/${source}.js`,
      plugins: [compiled, methodNames],
      output: [
        { ...code, ...esm, file: `dist/${name}.js` },
        { ...code, ...cjs, file: `dist/${name}.cjs`, format: 'cjs' },
      ],
    },
    {
      ...imports,
      input: `.build/${source}.d.ts`,
      plugins: [dts()],
      output: [
        { ...esm, file: `dist/${name}.d.ts` },
        { ...cjs, file: `dist/${name}.d.cts`, plugins: [loneDefault] },
      ],
    },
  ];
}

const otherEntries = Object.entries(ENTRIES).filter(([name]) => name !== 'index');

rmSync('dist', { recursive: true, force: true });

export default [...mainEntry, ...otherEntries.flatMap(otherEntry)].map((each) => ({ ...each, onwarn: failOnWarning }));
