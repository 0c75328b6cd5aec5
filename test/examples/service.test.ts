// The service needs a database, and is tested by `npm run check service`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/process.js';

const read = (file) => readFileSync(join(ROOT, file), 'utf8');

test.each([
  ['docs/transactions.md', 'examples/service/transaction.ts'],
  ['docs/services.md', 'examples/service/log.ts'],
])('the recipe in %s is the very code of %s', (page, source) => {
  expect(read(page)).toContain('```ts\n' + read(source) + '```\n');
});
