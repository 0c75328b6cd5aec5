// docs/algebra.md is written by hand, so these hold it to the package. Its examples run with the rest of the manual's.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Z from 'sanctuary-type-classes';
import ts from 'typescript';
import * as main from '../../src/index.js';
import { ROOT } from '../support/process.js';

const page = readFileSync(join(ROOT, 'docs/algebra.md'), 'utf8');
const entries = [...page.matchAll(/^\/\/ (\S+) :: (.+)\n(.*)/gm)].map(([, name, signature, example]) => ({
  name,
  signature,
  example,
}));

const STATES = ['Idle', 'Pending', 'Canceled', 'Crashed', 'Rejected', 'Resolved'];
const isOperator = (name) => !['default', 'debugMode', ...STATES].includes(name) && !name.endsWith('Error');

test('the page has a signature for each operator of the main entry, and for no other name', () => {
  const owners = new Set(entries.map(({ name }) => name.split(/[.#]/)[0]));
  expect([...owners].sort()).toEqual(Object.keys(main).filter(isOperator).sort());
});

test('the line under each signature is an example of that name', () => {
  const uses = ({ name, example }) =>
    new RegExp(`\\b${name.replace(/\w+#/, '.').replace('.', '\\.')}\\b`).test(example);
  expect(entries.filter((entry) => !uses(entry))).toEqual([]);
});

test('a signature has an arrow for each call that the declared type takes', () => {
  const path = join(ROOT, 'dist/index.d.ts');
  const program = ts.createProgram([path], { strict: true, target: ts.ScriptTarget.ES2022, types: [] });
  const checker = program.getTypeChecker();
  const memberOf = (type, key) => checker.getTypeOfSymbol(type.getProperty(key));
  const exported = checker.getTypeOfSymbol(checker.getSymbolAtLocation(program.getSourceFile(path)));

  const typeOf = (name) => name.replace('#', '.prototype.').split('.').reduce(memberOf, exported);
  const callsOf = (type) => {
    const [first] = type.getCallSignatures();
    return first ? 1 + callsOf(first.getReturnType()) : 0;
  };
  const outerArrows = (signature) => {
    const outer = signature.replace(/\([^()]*\)|{[^{}]*}/, '_');
    return outer === signature ? signature.split('->').length - 1 : outerArrows(outer);
  };
  // A `Cancel` is a function too, and the page calls it by its name.
  const shownCalls = (signature) => outerArrows(signature) + (signature.endsWith('-> Cancel') ? 1 : 0);

  expect(entries.filter(({ name, signature }) => shownCalls(signature) !== callsOf(typeOf(name)))).toEqual([]);
});

test.each([
  ['Future', main.resolve(1)],
  ['Par', main.Par.of(1)],
  ['Source', main.Source.of(1)],
])('the instances of %s are those that sanctuary-type-classes finds', (type, member) => {
  const [, listed] = page.match(new RegExp(`^\\| \`${type} e a\` .*\\| (.+?) +\\|$`, 'm'));
  // Alternative has no method of its own, so a Par passes for one. It does not obey those laws.
  const found = Object.keys(Z).filter((name) => name !== 'Alternative' && Z[name].test?.(member));
  expect(listed.split(', ').sort()).toEqual(found.sort());
});
