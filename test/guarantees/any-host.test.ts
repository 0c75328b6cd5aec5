// `npm run check runtimes` runs the same program in workerd and in jsdom.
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

  function unsupported() {
    throw new Error('This host does not support that.');
  }
  const stubs = (...names) => Object.fromEntries(names.map((name) => [name, unsupported]));

  const NEXT_MIDDLEWARE = {
    ...{ setTimeout, clearTimeout, queueMicrotask, performance, AbortController, AbortSignal, DOMException },
    ...stubs('setImmediate', 'clearImmediate', 'MessageChannel'),
    process: { env: {}, ...stubs('getBuiltinModule', 'on', 'off', 'nextTick') },
  };
  const ALL_THROW = {
    ...NEXT_MIDDLEWARE,
    ...stubs('clearTimeout', 'queueMicrotask', 'AbortController', 'AbortSignal', 'DOMException'),
    ...stubs('FinalizationRegistry', 'WeakRef'),
    performance: stubs('now'),
  };

  test.each([
    ['those that Next.js middleware lacks', NEXT_MIDDLEWARE],
    ['all but setTimeout', ALL_THROW],
  ])('a host function that throws counts as missing: %s', async (_, host) => {
    const script = [
      read('dist/lawful-future.umd.js'),
      read('test/package/consumer/any-host.js'),
      'useOnAnyHost(Future);',
    ];
    expect(await runInNewContext(script.join('\n'), { ...host })).toBe('works');
  });
});
