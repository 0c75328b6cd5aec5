import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tool, usePackedProject } from '../package/install.js';
import { startNode } from '../support/process.js';

const project = usePackedProject('eslint', 'typescript', 'typescript-eslint', '@typescript-eslint/utils');

const CONFIG = `
import { defineConfig } from 'eslint/config';
import lawfulFuture from 'lawful-future/eslint';
import ts from 'typescript-eslint';

export default defineConfig({
  files: ['**/*.{ts,cts}'],
  extends: [ts.configs.base, lawfulFuture.configs.recommended],
  languageOptions: { parserOptions: { projectService: true } },
});`;

/** A comment names the rule that is to report its line. */
const PROGRAM = `
import { attemptP, go, promise, resolve, type Future } from 'lawful-future';
const tea = resolve('tea');
export async function main() {
  tea.map(String); // no-dropped-future
  await tea; // no-await-future
  await promise(go(function* () { return tea; }).map(String)); // no-returned-future
  await promise(tea.map(async (drink) => drink)); // no-async-map
  const read: Future<never, number> = attemptP(async () => 1); // no-assumed-reason
  return promise(go(function* () { return yield* read; }));
}`;

test('in a new project, the recommended config reports each mistake, in ES modules and in CommonJS', async () => {
  const write = (name, text) => writeFileSync(join(project.folder, name), text);
  const files = ['app.cts', 'app.ts'];
  for (const name of files) write(name, PROGRAM);
  write('eslint.config.js', CONFIG);
  const compilerOptions = { strict: true, module: 'nodenext', lib: ['es2022', 'dom'], types: [] };
  write('tsconfig.json', JSON.stringify({ compilerOptions, files }));

  const { code, stdout, stderr } = await startNode([tool('eslint'), '--format=json', ...files], { cwd: project.folder })
    .exited;
  expect([code, stderr]).toEqual([1, '']);
  const expected = PROGRAM.split('\n').flatMap((line, index) =>
    line.includes('// ') ? [[index + 1, `lawful-future/${line.split('// ')[1]}`]] : [],
  );
  const reported = JSON.parse(stdout).map(({ messages }) => messages.map(({ line, ruleId }) => [line, ruleId]));
  expect(reported).toEqual([expected, expected]);
});
