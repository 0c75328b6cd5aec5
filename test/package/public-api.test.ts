import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { outputOf } from './install.js';

test('the public names and types are those of the snapshot: if a change is meant, run `npm run docs`', async () => {
  const built = await outputOf(process.execPath, ['scripts/api-snapshot.js', '--print']);
  expect(built).toBe(readFileSync(join(__dirname, 'public-api.txt'), 'utf8'));
});
