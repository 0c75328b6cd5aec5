// Lints the manual and the doc comments' examples. A line that is wrong on purpose says so, with `Wrong: rule-name`.
import { Linter } from 'eslint';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { parser } from 'typescript-eslint';
import plugin from '../../src/tools/eslint/index.js';
import { ROOT } from '../support/process.js';
import { pageExamples, sourceExamples } from './extract.js';
import { topLevelNames } from './instrument.js';
import { createProject, requireLibrariesOf } from './project.js';

const OPTIONS = {
  strict: true,
  allowJs: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  types: ['node'],
  typeRoots: [join(ROOT, 'node_modules/@types')],
};

const examples = [...pageExamples(), ...sourceExamples()];
const { folder, remove } = createProject();
afterAll(remove);

function exportedNames() {
  const path = join(ROOT, 'dist/index.d.ts');
  const program = ts.createProgram([path], { noLib: true, noResolve: true, types: [] });
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)));
  return exported.map(({ name }) => name).filter((name) => name !== 'default');
}

function lintExamples() {
  const names = exportedNames();
  const modules = examples.map(({ file, code, isTyped, hasExports }, index) => {
    const own = topLevelNames(code);
    const imported = hasExports ? names.filter((name) => !own.includes(name)) : [];
    const text = `${code}\nimport { ${imported.join(', ')} } from 'lawful-future';\n`;
    const path = join(folder, `${index}.${isTyped ? 'mts' : 'mjs'}`);
    writeFileSync(path, text);
    return { file, path, text };
  });

  const programs = [
    ts.createProgram(
      modules.map(({ path }) => path),
      OPTIONS,
    ),
  ];
  const config = {
    ...plugin.configs.recommended,
    files: ['*.m[tj]s'],
    languageOptions: { parser, parserOptions: { programs } },
  };
  const linter = new Linter({ cwd: folder });
  return modules.flatMap(({ file, path, text }) =>
    linter.verify(text, config, path).map(({ ruleId, line, message }) => ({
      file,
      line,
      rule: ruleId?.replace('lawful-future/', '') ?? message,
      text: text.split('\n')[line - 1]?.trim(),
    })),
  );
}

const marked = examples.flatMap(({ file, code }) =>
  code.split('\n').flatMap((text, index) => {
    const [, rule] = text.match(/\/[/*] Wrong: (no-[a-z-]+)/) ?? [];
    return rule ? [{ file, line: index + 1, rule, text: text.trim() }] : [];
  }),
);

let reports;
beforeAll(() => {
  reports = lintExamples();
});

test('the rules see the types of every library that the manual imports', () => {
  for (const { code } of examples) expect(() => requireLibrariesOf(code)).not.toThrow();
});

test('the rules report each line that the manual calls wrong', () => {
  expect(reports).toEqual(expect.arrayContaining(marked));
});

test('the manual shows a mistake for each rule', () => {
  expect([...new Set(marked.map(({ rule }) => rule))].sort()).toEqual(Object.keys(plugin.rules).sort());
});

test('the rules report nothing else in the manual or the doc comments', () => {
  const isMarked = (report) =>
    marked.some(({ file, line, rule }) => file === report.file && line === report.line && rule === report.rule);
  expect(reports.filter((report) => !isMarked(report))).toEqual([]);
});
