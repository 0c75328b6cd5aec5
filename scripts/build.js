// Compiles with tsc, and bundles each entry with Rollup as ESM, as CommonJS and as declarations for both.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { transform } from 'esbuild';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import { compact, shortCore } from './compact.js';
import { constructorDeclarations } from './constructor-declarations.js';

const require = createRequire(import.meta.url);

const ENTRIES = {
  index: 'src/index',
  node: 'src/interop/node',
  sanctuary: 'src/interop/sanctuary',
  laws: 'laws/index',
};
const PEERS = Object.keys(require('../package.json').peerDependencies);
const DISPOSABLE = '/// <reference lib="esnext.disposable" preserve="true" />';

const compiled = resolve(mkdtempSync('.build-'));
const staged = join(compiled, 'dist');
const main = join(compiled, 'src/index.js');

/** The other entries load the main one from beside them, so that they work under any package name. */
async function bundle(input, plugins, outputs) {
  const build = await rollup({
    input: join(compiled, input),
    external: (id, importer) => PEERS.includes(id) || (!!importer && resolve(dirname(importer), id) === main),
    makeAbsoluteExternalsRelative: true,
    plugins,
    onwarn(warning) {
      throw new Error(warning.message);
    },
  });
  for (const { file, mainAs, ...options } of outputs) {
    await build.write({ file: join(staged, file), paths: { [main]: mainAs }, ...options });
  }
}

// The method names are inlined, so the laws need no third peer.
const methodNames = {
  name: 'method-names',
  resolveId: (id) => (id === 'fantasy-land' ? join(dirname(require.resolve(id)), 'index.mjs') : null),
};

/** `require` and the script tag give the constructor, carrying every export. */
async function bundleConstructor() {
  const entry = "import * as api from './dist/index.js';\nexport default Object.assign(api.Future, { ...api });\n";
  writeFileSync(join(compiled, 'constructor.js'), entry);
  const build = await rollup({ input: join(compiled, 'constructor.js') });
  const names = Object.keys(await import(pathToFileURL(join(staged, 'index.js'))));
  // Node finds a CommonJS module's named exports by reading its text.
  const footer = `0 && (module.exports = { ${names.filter((name) => name !== 'default').join(', ')} });`;
  await build.write({ file: join(staged, 'index.cjs'), format: 'cjs', footer });
  const { output } = await build.generate({ format: 'umd', name: 'Future' });
  const { code } = await transform(output[0].code, { minify: true });
  writeFileSync(join(staged, 'lawful-future.umd.js'), code);
}

try {
  const tsc = require.resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--noEmit', 'false', '--declaration', '--outDir', compiled], {
    stdio: 'inherit',
  });
  writeFileSync(join(compiled, 'package.json'), '{ "type": "module" }');

  for (const [name, path] of Object.entries(ENTRIES)) {
    const isMain = name === 'index';
    const esm = { file: `${name}.js`, mainAs: './index.js' };
    const cjs = { file: `${name}.cjs`, mainAs: './index.cjs', format: 'cjs' };
    await bundle(`${path}.js`, isMain ? [compact] : [shortCore, methodNames], isMain ? [esm] : [esm, cjs]);
    const esmTypes = { file: `${name}.d.ts`, mainAs: './index.js', banner: isMain ? DISPOSABLE : '' };
    const cjsTypes = { file: `${name}.d.cts`, mainAs: './index.cjs' };
    await bundle(`${path}.d.ts`, [dts()], isMain ? [esmTypes] : [esmTypes, cjsTypes]);
  }
  await bundleConstructor();
  // The source has the interface `Future` and an alias of that name, so the bundler renames the interface.
  const declarations = readFileSync(join(staged, 'index.d.ts'), 'utf8')
    .replace('type Future<E, A> = Future$1<E, A>;\n', '')
    .replaceAll('Future$1', 'Future');
  writeFileSync(join(staged, 'index.d.ts'), declarations);
  writeFileSync(join(staged, 'index.d.cts'), constructorDeclarations(declarations));

  rmSync('dist', { recursive: true, force: true });
  renameSync(staged, 'dist');
} finally {
  rmSync(compiled, { recursive: true, force: true });
}
