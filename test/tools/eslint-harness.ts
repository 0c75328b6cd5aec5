// Runs the rules' cases. LINT_PEERS names a folder, such as test/peers/oldest, that has other versions of eslint,
// typescript and @typescript-eslint/{utils,parser,rule-tester}. The built plugin then runs on those.
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { ROOT } from '../support/process.js';

// The package is installed under another name, to show that the rules do not go by it.
const folder = realpathSync(mkdtempSync(join(tmpdir(), 'lawful-future-lint-')));
const installed = join(folder, 'node_modules/fluture');
const peers = resolve(process.env.LINT_PEERS ?? ROOT);
mkdirSync(installed, { recursive: true });
for (const name of ['package.json', 'dist']) cpSync(join(ROOT, name), join(installed, name), { recursive: true });
symlinkSync(join(peers, 'node_modules'), join(installed, 'node_modules'), 'junction');

const load = createRequire(join(installed, 'package.json'));
const { RuleTester } = load('@typescript-eslint/rule-tester');
export const plugin = process.env.LINT_PEERS
  ? load('./dist/eslint.cjs')
  : jest.requireActual('../../src/tools/eslint/index.js').default;

const files = {
  'package.json': '{ "type": "module" }',
  'tsconfig.json': JSON.stringify({
    compilerOptions: { strict: true, module: 'nodenext', lib: ['es2022', 'dom'], types: [], jsx: 'preserve' },
  }),
  'file.ts': '',
  'react.tsx': '',
  'helpers.ts': `
    import * as F from 'fluture';
    export function* tidy() { try { yield* user; } finally { yield* save('a'); } }
    export const connectSoon = () => F.attemptP(connect).pipe(F.timeout(5));`,
  'fixtures.ts': `
    import type { Future, Source } from 'fluture';
    declare global {
      const user: Future<Error, string>;
      const count: Future<'busy', number>;
      const ok: boolean;
      const names: string[];
      const queue: Future<Error, void>[];
      const untyped: any;
      function save(name: string): Future<Error, void>;
      function read(name?: string): Promise<string>;
      const lines: Source<Error, string>;
      const pending: Promise<string>;
      function exists(name: string): Future<Error, boolean>;
      function connect(): Promise<{ close(): void }>;
      function release(): Future<never, void>;
      function same<T>(value: T): T;
      function readFile(done: (error: Error | null, text?: string) => void): void;
      function loosely(done: (...args: any[]) => void): void;
      namespace JSX { interface IntrinsicElements { button: { onClick?: () => void } } }
    }`,
};
for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const tester = new RuleTester({
  languageOptions: {
    parserOptions: { project: './tsconfig.json', tsconfigRootDir: folder, disallowAutomaticSingleRunInference: true },
  },
});

const IMPORT = "import * as F from 'fluture';\n";
const file = (code) => (code.startsWith('import') ? code : IMPORT + code);
export const inGo = (body) => `F.go(function* () { ${body} }).fork(String, String);`;

/** Each wrong program is `[code, messageId, mended?]`. A mended program must pass the rule. */
export function rule(name, right, wrong) {
  const mended = wrong.map(([, , output]) => output).filter(Boolean);
  tester.run(name, plugin.rules[name], {
    valid: [...new Set([...right, ...mended])].map((code) => ({ name: code, code: file(code) })),
    invalid: wrong.map(([code, messageId, output]) => ({
      name: code,
      code: file(code),
      ...(code.includes('<button') && { languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } }),
      errors: [{ messageId, suggestions: output ? [{ messageId: 'mend', output: file(output) }] : [] }],
    })),
  });
}
