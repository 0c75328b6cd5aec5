// A folder in which examples are compiled and run as a user's modules are, against the built package.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT, startNode } from '../support/process.js';
import { instrument, parse, topLevelNames } from './instrument.js';
import { createProject, requireLibrariesOf } from './project.js';

const UNTYPED_PACKAGES = ['sanctuary', 'sanctuary-def', 'sanctuary-type-classes', 'ramda', 'data.future'];

/** A limit for an example that never ends, not a speed target. */
const HUNG_MS = 60_000;

const OPTIONS = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  moduleDetection: ts.ModuleDetectionKind.Force,
  types: ['node'],
  skipLibCheck: true,
  noEmit: true,
};

function mainExports() {
  return parse(readFileSync(join(ROOT, 'dist/index.d.ts'), 'utf8'))
    .statements.filter(ts.isExportDeclaration)
    .flatMap(({ exportClause }) => exportClause.elements.map(({ name }) => name.text))
    .filter((name) => name !== 'default');
}

/** The import goes last, where it moves no line. */
function withExports(code, names) {
  const own = topLevelNames(code);
  return `${code}\nimport { ${names.filter((name) => !own.includes(name)).join(', ')} } from 'lawful-future';\n`;
}

function describeDiagnostic(origin, { file, start, messageText }) {
  const { line } = file.getLineAndCharacterOfPosition(start);
  return `${origin}:${line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
}

export function createWorkspace(examples, packageFolder = ROOT) {
  const { folder, remove } = createProject(packageFolder);

  const write = (name, text) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  const names = mainExports();
  const codes = examples.map(({ code, hasExports }) => (hasExports ? withExports(code, names) : code));
  const paths = examples.map(({ isTyped }, index) => isTyped && write(`${index}.mts`, codes[index]));
  const ambient = write('ambient.d.ts', UNTYPED_PACKAGES.map((name) => `declare module '${name}';\n`).join(''));
  const program = ts.createProgram([ambient, ...paths.filter(Boolean)], {
    ...OPTIONS,
    typeRoots: [join(ROOT, 'node_modules/@types')],
  });

  function compile(index) {
    if (!paths[index]) return [];
    const source = program.getSourceFile(paths[index]);
    return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map((diagnostic) =>
      describeDiagnostic(examples[index].file, diagnostic),
    );
  }

  // Each has a process to itself, as it may exit, leave work running or turn on debug mode.
  async function run(index) {
    const { file, place, isTyped } = examples[index];
    const { code, lines } = instrument(codes[index]);
    const compilerOptions = { target: OPTIONS.target, module: ts.ModuleKind.ES2022 };
    const compiled = write(`${index}.mjs`, isTyped ? ts.transpileModule(code, { compilerOptions }).outputText : code);
    const args = [join(__dirname, 'run-example.js'), compiled, file, ...lines.map(String)];
    const ended = await startNode(args, { timeout: HUNG_MS, killSignal: 'SIGKILL' }).exited;
    return ended.code === 0 ? [] : [`${place} ended with ${ended.code ?? ended.signal}\n${ended.stderr}`];
  }

  return {
    /** Its compile errors, and then what went wrong in its run. */
    async problemsOf(example) {
      requireLibrariesOf(example.code);
      const index = examples.indexOf(example);
      return [...compile(index), ...(await run(index))].join('\n');
    },
    remove,
  };
}
