// `npm run example NAME` installs what that example needs, and runs it. Without a name, it lists the examples.
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { install } from './install.js';

const EXAMPLES = {
  restart: 'examples/restart.js',
  downloader: 'examples/downloader/main.js',
  service: 'examples/service/main.ts',
  importer: 'examples/importer/main.ts',
  feed: 'examples/feed/main.ts',
  search: 'examples/search/main.js',
  threads: 'examples/threads/main.js',
  temporal: 'examples/temporal/main.ts',
};

const [name] = process.argv.slice(2);

if (!Object.hasOwn(EXAMPLES, name)) {
  if (name) console.error(`There is no example named ${name}.`);
  console.log(`Usage: npm run example NAME [-- arguments]\nThe names are ${Object.keys(EXAMPLES).join(', ')}.`);
  process.exit(name ? 2 : 0);
}

const main = EXAMPLES[name];
const folder = dirname(main);
if (existsSync(`${folder}/package.json`) && !install(folder)) process.exit(1);

// It runs in this process, so that no other stands between it and a signal.
process.argv.splice(1, 2, resolve(main));
if (main.endsWith('.ts')) await import('tsx');
await import(pathToFileURL(main));
