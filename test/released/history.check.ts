// Run by `npm run check released`.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createProject } from '../package/install.js';
import { ROOT, startNode } from '../support/process.js';

const project = createProject();
afterAll(() => project.remove());

test('in a shallow clone, building the releases fails, and says how to get their history', async () => {
  await project.run('git', 'clone', '--quiet', '--depth=1', pathToFileURL(ROOT).href, 'shallow');
  const ended = await startNode([join(ROOT, 'scripts/releases.js')], { cwd: join(project.folder, 'shallow') }).exited;
  expect(ended).toMatchObject({ code: 1, stderr: expect.stringMatching(/Version 0\.1\.0 [^]*git fetch --unshallow/) });
});
