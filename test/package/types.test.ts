import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tool, usePackedProject } from './install.js';

const project = usePackedProject('fast-check', '@types/node');

const IN_BROWSER = { lib: ['es2022', 'dom'], types: [] };
const IN_NODE = { lib: ['es2022'], types: ['node'] };

/** Compiles copies of the named files of ./consumer/types, and gives what the compiler printed. */
function compile(names, extension, options, otherFiles = []) {
  const folder = join(project.folder, 'types');
  const files = names.map((name) => `${name}-copy.${extension}`);
  names.forEach((name, index) => copyFileSync(join(folder, `${name}.ts`), join(folder, files[index])));
  const compilerOptions = {
    strict: true,
    target: 'es2022',
    skipLibCheck: false,
    skipDefaultLibCheck: true,
    ...options,
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: [...files, ...otherFiles] }));
  return project.node(tool('tsc'), '--project', folder);
}

describe.each([
  ['an ES module', 'mts', { module: 'nodenext', ...IN_NODE }, []],
  ['CommonJS', 'cts', { module: 'nodenext', ...IN_BROWSER }, ['constructor.cts', 'wrapper.cts']],
  ['a bundler', 'ts', { module: 'esnext', moduleResolution: 'bundler', ...IN_BROWSER }, []],
])('in %s', (_, extension, options, otherFiles) => {
  test('every entry has types that pass a strict compiler, and refuse wrong uses', async () => {
    expect(await compile(['entries'], extension, { ...options, noEmit: true }, otherFiles)).toBe('');
  });

  test("a library's declarations can name every inferred type, through the public entries", async () => {
    const emitting = { ...options, skipLibCheck: true, declaration: true, emitDeclarationOnly: true };
    await compile(['inferred'], extension, emitting);
    const declarations = readFileSync(join(project.folder, `types/inferred-copy.d.${extension}`), 'utf8');
    expect(declarations).toMatch(/const future: F(\.Future)?<never, number>/);
    expect(declarations).not.toMatch(/node_modules|\/dist\/|[:<,] any\b/);
  });
});
