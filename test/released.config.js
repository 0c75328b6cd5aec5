// The configuration of `npm run check released`: the checks in released/, and One type beside each release's real build.
import { readFileSync } from 'node:fs';
import all from '../jest.config.js';

const { maxWorkers, testTimeout, ...shared } = all;
const versions = Object.keys(JSON.parse(readFileSync(new URL('released/releases.json', import.meta.url), 'utf8')));

const project = (displayName, files, globals = {}) => ({
  ...shared,
  rootDir: '.',
  displayName,
  testMatch: [`**/test/${files}`],
  globals,
});

export default {
  rootDir: '..',
  maxWorkers,
  testTimeout,
  projects: [
    project('all releases', 'released/*.check.ts'),
    ...versions.map((RELEASE) => project(RELEASE, 'guarantees/one-type.test.ts', { RELEASE })),
  ],
};
