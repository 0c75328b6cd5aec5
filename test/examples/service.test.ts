// The service needs a database, and is tested by `npm run check service`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/process.js';

const read = (file) => readFileSync(join(ROOT, file), 'utf8');

test("the manual's module for a request's id is the very code that the service runs", () => {
  expect(read('docs/services.md')).toContain('```ts\n' + read('examples/service/log.ts') + '```\n');
});
