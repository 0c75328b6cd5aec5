// Run by `npm run check runtimes`. It is slow: npm installs the development tools in its clone, and builds there.
import { pathToFileURL } from 'node:url';
import { ROOT } from '../support/process.js';
import { createProject } from '../package/install.js';

const project = createProject();
afterAll(() => project.remove());

test('the last commit installs from a git URL, and works by import and by require', async () => {
  await project.install(`git+${pathToFileURL(ROOT)}`);
  expect(await project.node('by-import.js')).toBe('works\n');
  expect(await project.node('by-require.cjs')).toBe('works\n');
}, 900_000);
