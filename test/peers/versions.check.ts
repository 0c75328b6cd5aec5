// Run by `npm run check versions`, which also runs the lint rules' and the hooks' own tests on these folders' versions.
// `npm test` covers the root's versions.
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createProject } from '../released/project.js';
import { ROOT, startNode } from '../support/process.js';

/** Runs Node in a project that has the peers that `chosen` lists by folder, and the root's others. */
function runWith(chosen, args) {
  const { folder } = createProject();
  cpSync(join(__dirname, 'programs'), folder, { recursive: true });
  for (const [from, names] of Object.entries(chosen)) {
    for (const name of names) {
      const path = join(folder, 'node_modules', name);
      mkdirSync(dirname(path), { recursive: true });
      symlinkSync(join(__dirname, from, 'node_modules', name), path, 'junction');
    }
  }
  return startNode(args, { cwd: folder }).exited;
}

describe.each([
  ['oldest', '3.0.0', ['fast-check', 'sanctuary-type-classes']],
  ['later', '5.0.1', ['fast-check']],
])('with the %s peers, fast-check %s among them', (from, version, peers) => {
  test.concurrent('the laws pass lawful types, and catch a lawless one', async () => {
    const ended = await runWith({ [from]: peers }, ['laws.mjs']);
    expect(ended).toMatchObject({ code: 0, stdout: `works with fast-check ${version}\n`, stderr: '' });
  });

  test.concurrent('`await fc.assert(law.property)` compiles', async () => {
    const flags = '--noEmit --strict --module nodenext --target es2022 laws.mts'.split(' ');
    const ended = await runWith({ [from]: peers }, [join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags]);
    expect(ended).toMatchObject({ code: 0, stdout: '' });
  });
});

test.concurrent('the oldest sanctuary-def checks Futures, Pars and Sources', async () => {
  const ended = await runWith({ oldest: ['sanctuary-def'] }, ['sanctuary.mjs']);
  expect(ended).toMatchObject({ code: 0, stdout: 'works\n', stderr: '' });
});

describe.each([
  ['laws', 'fast-check', 'needs fast-check 3.0.0 or later, but found 2.25.0'],
  ['laws', 'sanctuary-type-classes', 'needs sanctuary-type-classes 8.0.0 or later, but found 7.2.0'],
  ['react', 'react', 'expected React 18 or later, but got "17.0.2"'],
  ['sanctuary', 'sanctuary-def', 'cannot use the sanctuary-def that is installed'],
  ['eslint', 'eslint', 'needs eslint 8.57 or later, but 8.56.0 is installed'],
  ['eslint', 'typescript', 'needs typescript 5.2 or later, and before 7.0, but 5.1.6 is installed'],
])('lawful-future/%s refuses an older %s by name', (entry, peer, message) => {
  test.concurrent.each(['import', 'require'])('as it loads by %s', async (load) => {
    const ended = await runWith({ refused: [peer] }, ['--eval', `${load}('lawful-future/${entry}')`]);
    expect(ended).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(`Error: lawful-future/${entry} ${message}`),
    });
  });
});

test.concurrent('lawful-future/eslint refuses an older typescript-eslint by name, as a rule starts', async () => {
  // That parser runs only under ESLint 8.
  const ended = await runWith({ refused: ['@typescript-eslint/parser'], oldest: ['eslint'] }, ['lint.cjs']);
  const message = 'lawful-future/eslint needs typescript-eslint 8.0 or later, but 7.18.0 is installed';
  expect(ended).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
});
