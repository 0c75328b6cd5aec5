// The quick tests as one file, so that each mutant loads the source once. The most direct tests come first.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

// Loading the tests takes most of a mutant's time. So a first pass loads few, and only its survivors meet the rest.
const IS_FIRST_PASS = Boolean(process.env.FIRST_PASS);
const DIRECT = ['runtime', 'shared', 'outside', 'concurrent', 'operators', 'run'];
const FOLDERS = IS_FIRST_PASS ? DIRECT : [...DIRECT, 'core', '.', 'guarantees'];
// These take long, or mostly run dist/ in a child process, where no mutant is.
const SLOW = /^(stack-safe|flat-memory|streams|request|unread|any-host|clear-refusals-printing)\./;
const OTHERS = IS_FIRST_PASS
  ? []
  : ['interop/type-classes', 'interop/foreign-values', 'interop/fluture-surface', 'interop/data-future'];

const files = FOLDERS.flatMap((folder) =>
  readdirSync(join(__dirname, '..', folder))
    .filter((file) => file.endsWith('.test.ts') && !SLOW.test(file))
    .map((file) => join(folder, file)),
);

for (const file of [...files, ...OTHERS.map((name) => name + '.test.ts')]) {
  describe(file, () => void jest.requireActual('../' + file));
}
