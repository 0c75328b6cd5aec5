// `npm run test:runtimes` runs the same program in workerd and in jsdom.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { ROOT } from '../support/process.js';

const read = (file) => readFileSync(join(ROOT, file), 'utf8');

describe('Any host', () => {
  test('the main entry loads and runs with ES2022 and setTimeout alone', async () => {
    const script = [
      // A new context has these, but some hosts leave them out.
      "for (const name of ['FinalizationRegistry', 'WeakRef', 'console']) delete globalThis[name];",
      read('dist/lawful-future.umd.js'),
      read('test/package/consumer/any-host.js'),
      'useOnAnyHost(Future);',
    ];
    expect(await runInNewContext(script.join('\n'), { setTimeout })).toBe('works');
  });
});
