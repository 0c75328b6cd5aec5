import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as laws from '../../laws/index.js';
import * as main from '../../src/index.js';
import * as node from '../../src/interop/node.js';
import * as react from '../../src/interop/react.js';
import * as sanctuary from '../../src/interop/sanctuary.js';
import * as testing from '../../src/tools/testing.js';
import { ROOT, startNode } from '../support/process.js';

const page = readFileSync(join(ROOT, 'docs/api.md'), 'utf8');
const generate = (cwd) => startNode([join(ROOT, 'scripts/api-docs.js'), '--print'], { cwd }).exited;

test('the API reference is up to date: if not, run `npm run docs`', async () => {
  const { stdout, stderr } = await generate(ROOT);
  expect(stderr).toBe('');
  expect(page).toBe(stdout);
});

test('the API reference has a section for every export of every entry', () => {
  const names = [main, node, react, sanctuary, testing, laws].flatMap(Object.keys).filter((name) => name !== 'default');
  expect(names.filter((name) => !page.includes(`\n### ${name}\n`))).toEqual([]);
});

const entryOf = (name) => page.split(`\n### ${name}\n\n`)[1].split('\n##')[0];

test('an operator opens with a signature that can be read, and still shows its declared type', () => {
  expect(entryOf('memoize')).toMatch(/^```text\nmemoize :: \(a -> Future e b[^]*\nfunction memoize</);
});

test.each([
  ['Future', 'chain<F extends AnyFuture>(', 1],
  ['runMain', 'function runMain(', 1],
  ['rateLimiter', 'function rateLimiter(', 1],
  ['alt', 'function alt<', 3],
])('the entry of %s shows an overload only if it takes a call that those before it do not', (name, start, count) => {
  expect(entryOf(name).split(start)).toHaveLength(count + 1);
});

test('an export with no doc comment stops the reference from being made', async () => {
  const copy = mkdtempSync(join(tmpdir(), 'lawful-future-reference-'));
  try {
    for (const path of ['dist', 'package.json']) cpSync(join(ROOT, path), join(copy, path), { recursive: true });
    writeFileSync(join(copy, 'dist/node.d.ts'), 'declare function runMain(): void;\nexport { runMain };\n');
    expect(await generate(copy)).toMatchObject({ code: 1, stderr: expect.stringContaining('runMain has no doc') });
  } finally {
    rmSync(copy, { recursive: true });
  }
});
