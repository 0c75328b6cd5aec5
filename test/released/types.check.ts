// Run by `npm run check released`: what compiled against a release compiles against today's package.
import { readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../support/process.js';
import { comparison } from './compare-types.js';
import { createProject } from './project.js';
import { release, VERSIONS } from './releases.js';

/** To accept what used to be refused breaks no program. */
const UNUSED_EXPECT_ERROR = 2578;

/** The type tests were written as ES modules. As CommonJS their `await` is out of place, but its types are still checked. */
const TOP_LEVEL_AWAIT = 1309;

/** The type tests import the source, where a user imports the package. */
const asUser = (code) =>
  code
    .replaceAll('../../src/index.js', 'lawful-future')
    .replace(/\.\.\/\.\.\/src\/\w+\/(\w+)[\w-]*\.js/g, 'lawful-future/$1');

/** Compiles the comparison of each entry, and the released type tests, as modules of the given type. */
function typeProblems(version, { folder }, type) {
  const { entries, filesIn, read } = release(version);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type }));
  const uses = [...filesIn('test/types', /(\.types|^fixtures)\.ts$/), ...filesIn('test/package/consumer/types', /ts$/)];
  for (const file of uses) writeFileSync(join(folder, basename(file)), asUser(read(file)));
  for (const [name, entry] of entries) {
    writeFileSync(join(folder, `${name}-comparison.ts`), comparison(read(`dist/${name}.d.ts`), entry, version));
  }
  const files = readdirSync(folder).filter((file) => /\.c?ts$/.test(file));
  const program = ts.createProgram(
    files.map((file) => join(folder, file)),
    {
      strict: true,
      noUncheckedIndexedAccess: true,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.NodeNext,
      types: ['node'],
      typeRoots: [join(ROOT, 'node_modules/@types')],
      skipLibCheck: true,
    },
  );
  return ts
    .getPreEmitDiagnostics(program)
    .filter(({ code }) => code !== UNUSED_EXPECT_ERROR && code !== TOP_LEVEL_AWAIT)
    .map(({ file, start, messageText }) => {
      const line = file?.text.split('\n')[file.getLineAndCharacterOfPosition(start).line];
      return `${file?.fileName}: ${line}\n${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
    })
    .join('\n\n');
}

describe.each(VERSIONS)('the types of %s', (version) => {
  test.each(['module', 'commonjs'])('can be used as released, in a project of type %s', (type) => {
    expect(typeProblems(version, createProject(), type)).toBe('');
  });

  describe('cannot, says the check, after', () => {
    const BREAKS = [
      ['a value is removed', [/(^export \{.*) yieldNow,?/m, '$1'], /no exported member (named )?'yieldNow'/],
      ['a type is removed', [/(^export type \{.*) Nodeback,/m, '$1'], /'Nodeback'/],
      ['a method is removed', [/^ +rejectedMap</m, 'gone<'], /'rejectedMap' is missing/],
      ['a parameter is narrowed', [/(function debugMode\(\w+\??: )boolean/, '$1true'], /\(debugMode\) satisfies/],
      ['an option becomes required', ['interface BackoffOptions {', '$& added: 1;'], /'added' is missing/],
    ];
    let problems;
    beforeAll(() => {
      problems = typeProblems(version, createProject(...BREAKS.map(([, edit]) => ['index.d.ts', ...edit])), 'module');
    });

    test.each(BREAKS)('%s', (_, __, problem) => expect(problems).toMatch(problem));
  });
});
