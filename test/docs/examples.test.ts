import { blocksOf, docExamplesOf, pageExamples, sourceExamples } from './extract.js';
import { createWorkspace } from './workspace.js';

const block = (language, ...lines) =>
  blocksOf('page.md', ['# A page', '', '```' + language, ...lines, '```', ''].join('\n'))[0];
const docComment = (...lines) =>
  docExamplesOf('file.ts', ['/**', ' * @example', ...lines.map((line) => ' * ' + line), ' */'].join('\n'))[0];

const FAULTY = [
  ['a wrong result', block('js', '1; // => 1', '[1 + 1]; // => [3]'), /page.md:5: shows \[ 3 \], but gives \[ 2 \]/],
  ['a wrong result on the next line', block('ts', 'const two = 1 + 1;', "// => '2'"), /page.md:5: shows '2'/],
  ['a wrong result in a doc comment', docComment('await promise(resolve(1)); // => 2'), /file.ts:3: shows 2/],
  ['a wrong result that the example catches', block('js', 'try { 1; // => 2', '} catch {}'), /page.md:4: shows 2/],
  ['a type error', block('ts', "import { sleep } from 'lawful-future';", "() => sleep('5');"), /page.md:5: Argument/],
  ['a type error in a doc comment', docComment('(): string => isFuture(1);'), /file.ts:3: Type 'boolean'/],
  ['an implicit any', block('ts', '(x) => x;'), /page.md:4: Parameter 'x'/],
  ['a missing import in a page', block('ts', 'resolve(1);'), /page.md:4: Cannot find name 'resolve'/],
  ['a result that is never reached', block('js', 'if (false) 1; // => 1'), /page.md:4: this result was never checked/],
  ['a result that follows no statement', block('js', '[1, // => 1', '2];'), /page.md:4: this result was never checked/],
  ['a late uncaught error', block('js', 'setTimeout(() => null.x);'), /page.md:4 ended with 1[^]*TypeError/],
  [
    'a wrong result before runMain exits',
    docComment("import { runMain } from 'lawful-future/node';", 'runMain(resolve(1).map((n) => { n; // => 2', '}));'),
    /file.ts:4: shows 2/,
  ],
];

const GROUPS = [
  ['the README and the docs', pageExamples()],
  ['the doc comments', sourceExamples()],
];

let workspace;
beforeAll(() => {
  workspace = createWorkspace([...GROUPS.flatMap(([, examples]) => examples), ...FAULTY.map(([, each]) => each)]);
});
afterAll(() => workspace.remove());

describe.each(GROUPS)('the examples in %s', (_, examples) => {
  test('are found', () => expect(examples).not.toEqual([]));

  for (const example of examples) {
    test.concurrent(`${example.place} compiles, runs and gives what it shows`, async () => {
      expect(await workspace.problemsOf(example)).toBe('');
    });
  }
});

describe('the check of examples', () => {
  test.each(FAULTY)('fails on %s, and names the file and line', async (_, example, problem) => {
    expect(await workspace.problemsOf(example)).toMatch(problem);
  });
});
