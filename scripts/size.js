// Guards tree-shaking: each program is bundled from dist/ by esbuild, minified, and gzipped.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const PROGRAMS = [
  {
    name: 'Future, map, chain and fork, as methods',
    budget: 6200,
    code: `import { Future } from 'lawful-future';
      Future((_, resolve) => resolve(1)).map((n) => n + 1).chain(Future.of).fork(console.error, console.log);`,
  },
  {
    name: 'The same, as curried functions',
    budget: 6500,
    code: `import { Future, map, chain, fork } from 'lawful-future';
      fork(console.error)(console.log)(chain(Future.of)(map((n) => n + 1)(Future((_, resolve) => resolve(1)))));`,
  },
  {
    name: "An application's usual imports",
    budget: 10_000,
    code: "export { go, all, attemptP, promise, timeout, retry, bracket } from 'lawful-future';",
  },
  { name: 'The whole main entry', budget: 35_000, code: "export * from 'lawful-future';" },
];

for (const { name, budget, code } of PROGRAMS) {
  const { outputFiles } = await build({
    stdin: { contents: code, resolveDir: process.cwd() },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  if (process.argv.includes('--print')) console.log(outputFiles[0].text);
  const bytes = gzipSync(outputFiles[0].contents).length;
  console.log(`${name}: ${bytes} bytes, ${bytes > budget ? 'OVER' : 'within'} the budget of ${budget}`);
  if (bytes > budget) process.exitCode = 1;
}
