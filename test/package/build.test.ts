// What a user sees of the built files, in a debugger or a stack trace.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as api from '../../src/index.js';
import { ROOT } from '../support/process.js';
import { outputOf } from './install.js';

const read = (file) => readFileSync(join(ROOT, file), 'utf8');
const evaluate = async (source, ...flags) =>
  JSON.parse(await outputOf(process.execPath, [...flags, '--input-type=module', '--eval', source]));

const signatures = (exports, names) => names.map((name) => [name, exports[name].name, exports[name].length]);

describe.each([
  ['ES module', "await import('lawful-future')"],
  ['CommonJS module', "(await import('./dist/index.cjs')).default"],
])('the %s', (_, load) => {
  test('leads a stack trace to the line of TypeScript that threw', async () => {
    const stack = await evaluate(
      `try { (${load}).Future(42); } catch (error) { console.log(JSON.stringify(error.stack)); }`,
      '--enable-source-maps',
    );
    const [, file, line] = stack.match(/\n +at .*[\\/](src[\\/].*\.ts):(\d+):\d+/);
    expect(read(file).split('\n')[line - 1]).toMatch(/\bnew \w+\(/);
    expect(stack).not.toMatch(/dist[\\/]index/);
  });

  test('keeps the name and length of every exported function', async () => {
    const names = Object.keys(api).filter((name) => typeof api[name] === 'function');
    const built = await evaluate(`console.log(JSON.stringify((${signatures})(${load}, ${JSON.stringify(names)})));`);
    expect(built).toEqual(signatures(api, names));
  });
});

test.each(['index.js', 'index.cjs', 'lawful-future.umd.js', 'node.js', 'laws.cjs'])(
  'the source map of %s holds the TypeScript, which the package does not ship apart',
  (file) => {
    const { sources, sourcesContent } = JSON.parse(read(`dist/${file}.map`));
    const own = sources.filter((source) => /^\.\.\/(src|laws)\/.*\.ts$/.test(source));
    expect(own).not.toEqual([]);
    for (const source of own) expect(sourcesContent[sources.indexOf(source)]).toBe(read(join('dist', source)));
  },
);

test("the build's mark is the version and a hash of the source, wherever the checkout is", async () => {
  const copy = mkdtempSync(join(tmpdir(), 'lawful-future-mark-'));
  const { version } = JSON.parse(read('package.json'));
  const mark = () =>
    evaluate(`import { buildId } from './scripts/build-id.js';
      console.log(JSON.stringify(buildId('${version}', ${JSON.stringify(copy)})));`);
  try {
    cpSync(join(ROOT, 'src'), copy, { recursive: true });
    const same = await mark();
    expect(same.split('+')).toEqual([version, expect.stringMatching(/^[\da-f]{8}$/)]);
    for (const file of ['index.js', 'index.cjs', 'lawful-future.umd.js', 'node.js', 'laws.cjs']) {
      expect(read(`dist/${file}`)).toContain(same);
    }
    writeFileSync(join(copy, 'index.ts'), '// A change.\n', { flag: 'a' });
    expect(await mark()).not.toBe(same);
  } finally {
    rmSync(copy, { recursive: true });
  }
});
