// Run by `npm run check released`: the examples of each release's manual work with today's package.
import { blocksOf, docExamplesOf } from '../docs/extract.js';
import { createWorkspace } from '../docs/workspace.js';
import { createProject } from './project.js';
import { release, VERSIONS } from './releases.js';

const COUNTS = { '0.1.0': 133, '0.2.0': 169, '0.3.0': 232 };

function examplesOf(version) {
  const { entries, filesIn, read } = release(version);
  // The reference repeats the doc comments' examples, without imports.
  const pages = ['README.md', ...filesIn('docs', /(?<!^api)\.md$/)];
  const declarations = entries.map(([name]) => `dist/${name}.d.ts`);
  return [
    ...pages.flatMap((file) => blocksOf(`${version}/${file}`, read(file))),
    ...declarations.flatMap((file) => docExamplesOf(`${version}/${file}`, read(file))),
  ];
}

describe.each(VERSIONS)('the examples of %s', (version) => {
  const examples = examplesOf(version);
  let workspace;
  beforeAll(() => void (workspace = createWorkspace(examples)));
  afterAll(() => workspace.remove());

  test('are all found', () => expect(examples).toHaveLength(COUNTS[version]));

  for (const example of examples) {
    test.concurrent(`${example.place} compiles, runs and gives what it shows`, async () => {
      expect(await workspace.problemsOf(example)).toBe('');
    });
  }

  test('fail against a package that behaves differently', async () => {
    const example = examples.findLast(({ code }) => code.includes('tea.map((drink) => drink.toUpperCase())'));
    const edit = ['index.js', /$/, '\nFuture.prototype.map = function () { return this; };'];
    const broken = createWorkspace([example], createProject(edit).installed);
    expect(await broken.problemsOf(example).finally(broken.remove)).toMatch(/shows 'TEA', but gives 'tea'/);
  });
});
