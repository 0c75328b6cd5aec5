// Without `crlfDelay: Infinity`, a CR and an LF that arrive over 100 ms apart make an empty line that the input lacks.
import { globSync } from 'glob';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/process.js';

test('each readline interface that a reader may copy takes a CR and a late LF for one line break', () => {
  const files = globSync(['README.md', '{docs,examples,src}/**/*.{md,js,ts,tsx}'], {
    cwd: ROOT,
    ignore: '**/node_modules/**',
  });
  const calls = files.flatMap((file) =>
    [...readFileSync(join(ROOT, file), 'utf8').matchAll(/createInterface\(\{[^;]*/g)].map(([call]) => [file, call]),
  );
  expect(calls).not.toEqual([]);
  expect(calls.filter(([, call]) => !call.includes('crlfDelay: Infinity'))).toEqual([]);
});
