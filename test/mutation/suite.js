// The test files that each mutant meets, the most direct first.
import { readdirSync } from 'node:fs';

const FOLDERS = [
  'runtime',
  'shared',
  'outside',
  'streams',
  'concurrent',
  'operators',
  'sources',
  'run',
  'core',
  '.',
  'guarantees',
];
const INTEROP = ['type-classes', 'foreign-values', 'fluture-surface', 'data-future'];
// These take long, or mostly run dist/ in a child process, where no mutant is.
const SLOW_FILES = /^(stack-safe|flat-memory|streams|writing|request|unread|any-host|clear-refusals-printing)\./;

/** Tests of size, by name. Each takes seconds on instrumented code. */
export const SLOW_TESTS = /to any depth|\.ts (depth|recursion) |a million items|100,000 (tries|times)|20,000 times/;

export const testFiles = () => [
  ...FOLDERS.flatMap((folder) =>
    readdirSync(`test/${folder}`)
      .filter((file) => file.endsWith('.test.ts') && !SLOW_FILES.test(file))
      .map((file) => `test/${folder}/${file}`.replace('/./', '/')),
  ),
  ...INTEROP.map((name) => `test/interop/${name}.test.ts`),
];
