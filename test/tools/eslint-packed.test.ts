import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { version } from '../../package.json';
import { pageExamples } from '../docs/extract.js';
import { tool, usePackedProject } from '../package/install.js';
import { startNode } from '../support/process.js';

const project = usePackedProject('eslint', 'typescript', 'typescript-eslint', '@typescript-eslint/utils');

/** The manual's own. */
const { code: CONFIG } = pageExamples().find(
  ({ code }) => code.includes('// eslint.config.js') && code.includes('lawfulFuture'),
);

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
  const files = ['a.cts', 'b.mts', 'c.ts', 'd.tsx'];
  for (const name of files) write(name, PROGRAM);
  write('eslint.config.js', CONFIG);
  const compilerOptions = { strict: true, module: 'nodenext', lib: ['es2022', 'dom'], types: [], jsx: 'preserve' };
  write('tsconfig.json', JSON.stringify({ compilerOptions, files }));

  const { code, stdout, stderr } = await startNode([tool('eslint'), '--format=json', ...files], { cwd: project.folder })
    .exited;
  expect([code, stderr]).toEqual([1, '']);
  const expected = PROGRAM.split('\n').flatMap((line, index) =>
    line.includes('// ') ? [[index + 1, `lawful-future/${line.split('// ')[1]}`]] : [],
  );
  const reported = JSON.parse(stdout).map(({ messages }) => messages.map(({ line, ruleId }) => [line, ruleId]));
  expect(reported).toEqual(files.map(() => expected));

  const [, page, section] = JSON.parse(stdout)[0].messages[0].message.match(/ See (.*)#(.*)$/);
  expect([page, section]).toEqual(['node_modules/lawful-future/docs/lint.md', 'no-dropped-future']);
  expect(existsSync(join(project.folder, page))).toBe(true);
});

describe.each([
  ['require', "require('lawful-future/eslint')"],
  ['import', "(await import('lawful-future/eslint')).default"],
])('with %s', (_, plugin) => {
  const printed = (expression) => project.node('--eval', `(async () => console.log(${expression}))()`);

  test("a rule's URL leads to the installed manual", async () => {
    expect(await printed(`url.fileURLToPath(${plugin}.rules['no-async-map'].meta.docs.url)`)).toBe(
      join(project.folder, 'node_modules/lawful-future/docs/lint.md\n'),
    );
  });

  test("the plugin has the package's version, by which eslint --cache notices an upgrade", async () => {
    expect(await printed(`${plugin}.configs.recommended.plugins['lawful-future'].meta.version`)).toBe(`${version}\n`);
  });
});
