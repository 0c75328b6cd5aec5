// The releases, as scripts/releases.js has built them from git history.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/process.js';
import commits from './releases.json';

export const VERSIONS = Object.keys(commits);

export function release(version) {
  const folder = join(ROOT, '.released', version);
  const read = (file) => readFileSync(join(folder, file), 'utf8');
  const filesIn = (path, pattern) =>
    readdirSync(join(folder, path))
      .filter((name) => pattern.test(name))
      .map((name) => `${path}/${name}`);
  /** Each entry's name in dist/, and the name by which it is imported. */
  const entries = filesIn('dist', /\.d\.ts$/)
    .map((file) => file.slice('dist/'.length, -'.d.ts'.length))
    .map((name) => [name, name === 'index' ? 'lawful-future' : `lawful-future/${name}`]);
  return { folder, read, filesIn, entries };
}
