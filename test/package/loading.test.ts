import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import * as api from '../../src/index.js';
import scenarios from './consumer/mixing.cjs';
import { PEERS, tool, usePackedProject } from './install.js';

const project = usePackedProject();
const evaluate = (source) => project.node('--input-type=module', '--eval', source);

describe('the packed package, with nothing beside it', () => {
  test('installs no other package', () => {
    const installed = readdirSync(join(project.folder, 'node_modules')).filter((name) => !name.startsWith('.'));
    expect(installed).toEqual(['lawful-future']);
  });

  test('holds the build, the docs, the recipes and the licence, and nothing else', () => {
    const outside = project.files.filter((path) => !/^(dist|docs|examples\/recipes)\//.test(path));
    expect(outside.sort()).toEqual(['LICENSE', 'README.md', 'examples/service/transaction.ts', 'package.json']);
  });

  test.each([
    ['by import', 'by-import.js'],
    ['by require', 'by-require.cjs'],
    ['as a global', 'by-global.js'],
  ])('works %s', async (_, file) => {
    expect(await project.node(file)).toBe('works\n');
  });

  test.each(['commonjs', 'realm'])('the %s copy is the constructor, and carries every export', async (copy) => {
    const report = await evaluate(`
      import { copies } from './copies.js';
      const Future = copies.${copy};
      const isConstructor = [Future.Future, Future.default, Future(() => {}).constructor].every((f) => f === Future);
      console.log(JSON.stringify({ isConstructor, names: Object.keys(Future) }));`);
    expect(JSON.parse(report)).toEqual({ isConstructor: true, names: expect.arrayContaining(Object.keys(api)) });
  });

  test.each(['index.js', 'index.cjs'])('an ES module finds every named export of %s', async (file) => {
    const names = await evaluate(`
      console.log(JSON.stringify(Object.keys(await import('./node_modules/lawful-future/dist/${file}'))));`);
    expect(JSON.parse(names)).toEqual(expect.arrayContaining(Object.keys(api)));
  });

  test.each([
    ['index.js', []],
    ['index.cjs', []],
    ['lawful-future.umd.js', []],
    ['node.js', ['./index.js']],
    ['node.cjs', ['./index.cjs']],
  ])('%s imports %j', (file, imports) => {
    const code = readFileSync(join(project.folder, 'node_modules/lawful-future/dist', file), 'utf8');
    expect(ts.preProcessFile(code, true, true).importedFiles.map(({ fileName }) => fileName)).toEqual(imports);
  });

  test.each(['react.js', 'react.cjs'])('%s starts with the directive that marks client code', (file) => {
    const code = readFileSync(join(project.folder, 'node_modules/lawful-future/dist', file), 'utf8');
    expect(code).toMatch(/^'use client';\n/);
  });

  test.each([
    ['import', '--input-type=module', "const { runMain } = await import('lawful-future/node');"],
    ['require', '--input-type=commonjs', "const { runMain } = require('lawful-future/node');"],
  ])('runMain works by %s', async (_, type, load) => {
    const main = "import('lawful-future').then(({ after }) => runMain(after(1)('tea').map(console.log)));";
    expect(await project.node(type, '--eval', load + main)).toBe('tea\n');
  });

  test('publint has nothing to say', async () => {
    expect(await project.run(tool('publint'), 'run', project.tarball, '--strict')).toContain('All good');
  });

  test('arethetypeswrong finds no problem', async () => {
    expect(await project.run(tool('attw'), project.tarball, '--no-definitely-typed')).toContain('No problems found');
  });
});

describe('One type', () => {
  test.each(Object.keys(scenarios))('Futures of the ESM copy, the CommonJS copy and another realm %s', async (name) => {
    const orders = await project.node('mix.js', name);
    expect(orders.trim().split('\n')).toHaveLength(6);
  });
});

describe('the packed package, with its peers and tools', () => {
  beforeAll(() => project.link(...PEERS, 'react-dom', 'requirejs'));

  test('require gives the ESLint plugin itself', async () => {
    expect(await project.node('--print', "require('lawful-future/eslint').meta.name")).toBe('lawful-future\n');
  });

  test('works under AMD', async () => {
    expect(await project.node('by-amd.cjs')).toBe('works\n');
  });

  test.each([
    ['import', '(name) => import(name)'],
    ['require', 'require'],
  ])('every entry loads by %s', async (_, load) => {
    expect(await project.node('--eval', `require('./entries.cjs')(${load}).then(console.log)`)).toBe('works\n');
  });

  test.each([
    ['import', 'entries.spec.js', ['--experimental-vm-modules']],
    ['require', 'entries.spec.cjs', []],
  ])('every entry loads by %s under Jest', async (_, file, flags) => {
    const config = JSON.stringify({ transform: {}, testMatch: [`**/${file}`], testTimeout: 60_000 });
    const report = await project.node(...flags, tool('jest'), '--json', '--no-cache', '--config', config);
    expect(JSON.parse(report)).toMatchObject({ numPassedTests: 1, numTotalTests: 1 });
  });
});
