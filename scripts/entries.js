/**
 * The package's entries: each one's name in dist/, and its source. A new one also needs `exports` and `typesVersions`
 * in package.json. `directive` heads the built files, as the bundler keeps none of the source's.
 */
export const ENTRIES = {
  index: { source: 'src/index' },
  node: { source: 'src/interop/node' },
  sanctuary: { source: 'src/interop/sanctuary' },
  laws: { source: 'laws/index' },
  eslint: { source: 'src/tools/eslint/index' },
  react: { source: 'src/interop/react', directive: "'use client';" },
  testing: { source: 'src/tools/testing' },
};
