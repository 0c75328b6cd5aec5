// Runs docs/testing.md's test files, and the built tester, under each runner in a new project.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProject, requireLibrariesOf } from '../docs/project.js';
import { ROOT, startNode, startScript } from '../support/process.js';

const PAGE = readFileSync(join(ROOT, 'docs/testing.md'), 'utf8');
const FILES = [...PAGE.matchAll(/^```[cm]js\n(\/\/ (\S+)[^]*?)^```$/gm)].map(([, code, name]) => [name, code]);

const NAMES = '{ all, attemptP, cache, never, sleep }';

/** Fake timers are on from before the tester is loaded, wherever the runner allows that. */
const testerTests = (advance) => `
const unchecked = (program) => () => ({ future: program(), check() {} });
const messageOf = (...args) => cancelAtEveryWait(...args).then(String, (error) => error.message);

test('it passes a sound program', async () => {
  const program = () => {
    const shared = cache(sleep(3_600_000).map(() => 1));
    return all([shared, shared, attemptP(async () => 1)]);
  };
  assert.equal(await messageOf(unchecked(program), { timeout: 60_000, advance: () => ${advance} }), '5');
});

test('its report starts at the line of the wait', async () => {
  const leak = () => attemptP(async () => 1);
  const message = await messageOf(() => ({ future: leak(), check: ({ tag }) => assert.equal(tag, 'Resolved') }));
  assert.match(message, /from attemptP, built\\n +at leak .*tester\\.test\\.[cm]js:\\d+/);
  assert.doesNotMatch(message, /dist.(index|testing)/);
});

test('its limit goes by the real clock', async () => {
  assert.match(await messageOf(unchecked(() => never), { timeout: 5 }), /did not end within 5 ms/);
});
`;

const IMPORTS = `
import assert from 'node:assert/strict';
import ${NAMES} from 'lawful-future';
import { cancelAtEveryWait } from 'lawful-future/testing';
`;

const projects = [];
afterAll(() => projects.forEach((project) => project.remove()));

async function runInProject(files, args) {
  const project = createProject();
  projects.push(project);
  const cwd = project.folder;
  for (const [file, text] of files) writeFileSync(join(cwd, file), text);
  const { code, stdout, stderr } = await startNode(args, { cwd, env: { ...process.env, NO_COLOR: '1' } }).exited;
  return `${stdout}${stderr}\nexit ${code}`;
}

const pageFiles = (extension) => FILES.filter(([name]) => name.endsWith(extension));

test.concurrent("Jest passes the page's test and the tester's, with fake timers on throughout", async () => {
  const config = {
    transform: {},
    testMatch: ['**/*.test.cjs'],
    testTimeout: 60_000,
    fakeTimers: { enableGlobally: true },
  };
  const requires = IMPORTS.replace(/import (.*) from (.*);/g, 'const $1 = require($2);');
  const files = [
    ...pageFiles('.cjs'),
    ['package.json', JSON.stringify({ jest: config })],
    ['tester.test.cjs', requires + testerTests('jest.advanceTimersToNextTimerAsync()')],
  ];
  const output = await runInProject(files, [join(ROOT, 'node_modules/jest/bin/jest.js'), '-i']);
  expect(output).toMatch(/Tests: +4 passed, 4 total[^]*exit 0$/);
});

test.concurrent("Vitest passes the page's test and the tester's, with fake timers on throughout", async () => {
  requireLibrariesOf("import 'vitest';");
  // A linked package is otherwise compiled as the project's own code, which an installed one is not.
  const config = `{ testTimeout: 60_000, setupFiles: ['./setup.mjs'], server: { deps: { external: [/dist/] } } }`;
  const files = [
    ...pageFiles('.mjs'),
    ['package.json', '{}'],
    ['vitest.config.mjs', `export default { test: ${config} };`],
    ['setup.mjs', `import { vi } from 'vitest'; vi.useFakeTimers();`],
    [
      'tester.test.mjs',
      `import { test, vi } from 'vitest';${IMPORTS}${testerTests('vi.advanceTimersToNextTimerAsync()')}`,
    ],
  ];
  const output = await runInProject(files, ['node_modules/vitest/vitest.mjs', 'run', '--maxWorkers=1']);
  expect(output).toMatch(/Tests +4 passed \(4\)[^]*exit 0$/);
});

test.concurrent("node:test passes the tester's tests, with its mock timers on", async () => {
  const prelude = `import { mock, test } from 'node:test'; mock.timers.enable({ apis: ['setTimeout'] });`;
  const files = [['tester.test.mjs', prelude + IMPORTS + testerTests('mock.timers.runAll()')]];
  const output = await runInProject(files, ['--test-reporter=tap', 'tester.test.mjs']);
  expect(output).toMatch(/# pass 3\n# fail 0[^]*exit 0$/);
});

test.concurrent('a crash that comes after the tester has given up is an uncaught error', async () => {
  const { code, stdout, stderr } = await startScript(`
    import { deferred, ensure, never } from 'lawful-future';
    import { cancelAtEveryWait } from 'lawful-future/testing';
    const slow = deferred();
    const setup = () => ({ future: never.pipe(ensure(() => slow.future)), check() {} });
    await cancelAtEveryWait(setup, { timeout: 5 }).catch((error) => console.log(error.message));
    slow.reject(new Error('too late'));`).exited;
  expect(stdout).toContain('still did not end');
  expect([code, stderr]).toEqual([1, expect.stringContaining('Error: too late')]);
});
