// Run by `npm run test:released`: what 80bc93e documented and declared must work with today's package.
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { blocksOf, docExamplesOf } from '../docs/extract.js';
import { createWorkspace } from '../docs/workspace.js';
import { ROOT } from '../support/process.js';
import { comparison } from './compare-types.js';

const FIXTURES = 'test/released/80bc93e-interface';
const ENTRIES = {
  index: 'lawful-future',
  node: 'lawful-future/node',
  sanctuary: 'lawful-future/sanctuary',
  laws: 'lawful-future/laws',
};

/** To accept what used to be refused breaks no program. */
const UNUSED_EXPECT_ERROR = 2578;

const read = (file) => readFileSync(join(ROOT, FIXTURES, file), 'utf8');

const scratch = mkdtempSync(join(tmpdir(), 'lawful-future-released-'));
symlinkSync(join(ROOT, 'node_modules'), join(scratch, 'node_modules'), 'junction');
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** A user's project with a copy of the built package, in which each `[file, text, replacement]` has been applied. */
function createProject(...edits) {
  const folder = mkdtempSync(join(scratch, 'user-'));
  const installed = join(folder, 'node_modules/lawful-future');
  mkdirSync(installed, { recursive: true });
  for (const path of ['dist', 'package.json']) cpSync(join(ROOT, path), join(installed, path), { recursive: true });
  for (const [file, text, replacement] of edits) {
    const path = join(installed, 'dist', file);
    writeFileSync(path, readFileSync(path, 'utf8').replace(text, replacement));
  }
  return { folder, installed };
}

/** Compiles the comparison of each entry, and the released type tests, as modules of the given type. */
function typeProblems({ folder }, type) {
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type }));
  cpSync(join(ROOT, FIXTURES, 'uses'), folder, { recursive: true });
  for (const [name, entry] of Object.entries(ENTRIES)) {
    writeFileSync(join(folder, `${name}-comparison.ts`), comparison(read(`${name}.d.ts`), entry));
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
    .filter(({ code }) => code !== UNUSED_EXPECT_ERROR)
    .map(({ file, start, messageText }) => {
      const line = file?.text.split('\n')[file.getLineAndCharacterOfPosition(start).line];
      return `${file?.fileName}: ${line}\n${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
    })
    .join('\n\n');
}

describe('the released types', () => {
  test.each(['module', 'commonjs'])('can be used as released, in a project of type %s', (type) => {
    expect(typeProblems(createProject(), type)).toBe('');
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
      problems = typeProblems(createProject(...BREAKS.map(([, edit]) => ['index.d.ts', ...edit])), 'module');
    });

    test.each(BREAKS)('%s', (_, __, problem) => expect(problems).toMatch(problem));
  });
});

describe('the released examples', () => {
  const examples = [
    ...blocksOf(`${FIXTURES}/manual.md`, read('manual.md')),
    ...Object.keys(ENTRIES).flatMap((name) => docExamplesOf(`${FIXTURES}/${name}.d.ts`, read(`${name}.d.ts`))),
  ];
  let workspace;
  beforeAll(() => void (workspace = createWorkspace(examples)));
  afterAll(() => workspace.remove());

  test('are all found', () => expect(examples).toHaveLength(133));

  for (const example of examples) {
    test.concurrent(`${example.place} compiles, runs and gives what it shows`, async () => {
      expect(await workspace.problemsOf(example)).toBe('');
    });
  }

  test('fail against a package that behaves differently', async () => {
    const example = examples.findLast(({ code }) => code.includes('tea.map((drink) => drink.toUpperCase())'));
    const edit = ['index.js', /$/, '\nFuture.prototype.map = function () { return this; };'];
    const broken = createWorkspace([example], createProject(edit).installed);
    expect(await broken.problemsOf(example).finally(broken.remove)).toMatch(/shows 'TEA', but gives 'tea'/);
  });
});
