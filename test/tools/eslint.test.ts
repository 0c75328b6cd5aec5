import { RuleTester } from '@typescript-eslint/rule-tester';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import plugin from '../../src/tools/eslint/index.js';
import { ROOT } from '../support/process.js';

// The package is installed under another name, to show that the rules do not go by it.
const folder = realpathSync(mkdtempSync(join(tmpdir(), 'lawful-future-lint-')));
mkdirSync(join(folder, 'node_modules'));
symlinkSync(ROOT, join(folder, 'node_modules/fluture'), 'junction');
const files = {
  'package.json': '{ "type": "module" }',
  'tsconfig.json': JSON.stringify({
    compilerOptions: { strict: true, module: 'nodenext', lib: ['es2022', 'dom'], types: [], jsx: 'preserve' },
  }),
  'file.ts': '',
  'react.tsx': '',
  'fixtures.ts': `
    import type { Future } from 'fluture';
    declare global {
      const user: Future<Error, string>;
      const count: Future<'busy', number>;
      const ok: boolean;
      const names: string[];
      const queue: Future<Error, void>[];
      const untyped: any;
      function save(name: string): Future<Error, void>;
      function read(name?: string): Promise<string>;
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
const inGo = (body) => `F.go(function* () { ${body} }).fork(String, String);`;

/** Each wrong program is `[code, messageId, mended?]`. A mended program must pass the rule. */
function rule(name, right, wrong) {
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

rule(
  'no-dropped-future',
  [
    'user.fork(String, String); F.start(user); void F.promise(user); await F.promise(user);',
    'let last; last = user; last ??= user; names.forEach((name) => (last = save(name)));',
    'queue.push(save("a")); queue.shift(); queue.pop()!; queue?.reverse(); queue.splice(1); Object.freeze(user);',
    'queue[0] && queue[0].fork(String, String); queue[0] ?? read();',
    'const jobs = names.map(save).concat(names.map((name) => save(name)));',
    'const job = user.pipe(F.tap(save), F.tap((name) => save(name)), F.ensure(() => save("a")));',
    'Object.assign(F.Future, {}); untyped(); untyped(() => user); read();',
    'declare const other: { "@@type": "fluture/Future@5"; fork(): void }; other;',
    'const job = F.scoped(function* (scope) { yield* scope.acquire(user, save); yield* scope.spawn(F.never); });',
    'await user;',
  ],
  [
    ['save("a");', 'dropped'],
    ['void save("a");', 'dropped'],
    ['user.pipe(F.map(String));', 'dropped'],
    ['(ok ? user : count).map(String);', 'dropped'],
    ['queue[0]?.map(String);', 'dropped'],
    ['read(), save("a"), read();', 'dropped'],
    ['await F.promise(user.map(save));', 'dropped'],
    ['function run<T extends F.Future<Error, void>>(make: () => T) { make(); }', 'dropped'],
    ['declare const stack: { pop(): typeof user }; stack.pop();', 'dropped'],
    ['names.map(save);', 'many'],
    ['names.forEach(save);', 'ignored'],
    ['names.forEach((name) => save(name));', 'ignored'],
    ['names.forEach(function (name) { return save(name); });', 'ignored'],
    ['const view = <button onClick={() => save("a")} />;', 'ignored'],
    ['const submit = () => save("a"); const view = <button onClick={submit} />;', 'ignored'],
    [inGo('save("a");'), 'dropped', inGo('yield* save("a");')],
    [
      'const job = F.scoped(function* (scope) { scope.spawn(F.never); });',
      'dropped',
      'const job = F.scoped(function* (scope) { yield* scope.spawn(F.never); });',
    ],
    [inGo('void save("a");'), 'dropped', inGo('yield* save("a");')],
    [inGo('ok && save("a");'), 'dropped', inGo('ok && (yield* save("a"));')],
    [inGo('ok ? save("a") : 0;'), 'dropped', inGo('ok ? yield* save("a") : 0;')],
    [inGo('names.forEach((name) => { save(name); });'), 'dropped'],
  ],
);

rule(
  'no-await-future',
  [
    'await read(); await untyped; await Promise.all([read(), F.promise(user)]); await Promise.all(queue.map(F.promise));',
  ],
  [
    ['await user;', 'awaited', 'await F.promise(user);'],
    ['await (ok ? user : count);', 'awaited', 'await F.promise(ok ? user : count);'],
    ['await (ok ? user : read());', 'awaited'],
    ['await Promise.all(names.map(save));', 'joined'],
    ['await Promise.race([read(), user]);', 'joined'],
    ...[
      ['{ promise as run }', '{ promise as run }', 'run'],
      ['{ go }', '{ promise, go }', 'promise'],
      ['type { Future }', "{ promise } from 'fluture';\nimport type { Future }", 'promise'],
    ].map(([before, after, name]) => [
      `import ${before} from 'fluture'; await user;`,
      'awaited',
      `import ${after} from 'fluture'; await ${name}(user);`,
    ]),
    ["import { promise } from 'fluture'; async (promise: number) => await user;", 'awaited'],
  ],
);

rule(
  'no-returned-future',
  [
    inGo('return yield* F.resolve(user);'),
    inGo('return queue[0] && 1;'),
    inGo('return names.map((name) => { return save(name); }).length;'),
    'const job = F.scoped((scope) => { return scope.acquire(user, save); });',
    'function* jobs() { yield user; return count; }',
    'declare function go(f: unknown): void; go(function* () { return user; });',
  ],
  [
    [inGo('return user;'), 'returned', inGo('return yield* user;')],
    [inGo('return ok ? user : 1;'), 'returned', inGo('return ok ? yield* user : 1;')],
    [inGo('return queue.pop();'), 'returned'],
    ...[
      inGo('const either = ok ? user : count; return @either;'),
      "import { go as run } from 'fluture'; run(function* () { return @user; });",
      'const load = F.routine(function* load(name: string) { return @save(name); });',
      'const job = F.scoped(function* (scope) { return @scope.acquire(user, save); });',
      'function* load() { return @user; } F.go(load);',
      'const load = function* () { return @user; }; F.go(load);',
      'function* helper() { const name = yield* user; return @save(name); }',
    ].map((code) => [code.replace('@', ''), 'returned', code.replace('@', 'yield* ')]),
  ],
);

rule(
  'no-async-map',
  [
    'names.map(read); names.map(async (name) => name); user.map(String); user.map(untyped); user.map(JSON.parse);',
    'declare function map(f: unknown): void; map(read);',
  ],
  [
    ['user.map(async (name) => name);', 'async', 'user.chain(F.encaseP(async (name) => name));'],
    ['user.map((name) => read(name));', 'async', 'user.chain(F.encaseP((name) => read(name)));'],
    ['(ok ? user : count).map(async () => 1);', 'async', '(ok ? user : count).chain(F.encaseP(async () => 1));'],
    ['queue[0]?.map(async () => 1);', 'async', 'queue[0]?.chain(F.encaseP(async () => 1));'],
    ['user.pipe(F.map(read));', 'async', 'user.pipe(F.chain(F.encaseP(read)));'],
    [
      "import { map as fmap } from 'fluture'; fmap(read)(user);",
      'async',
      "import { chain, encaseP, map as fmap } from 'fluture'; chain(encaseP(read))(user);",
    ],
    ["import './fixtures.js'; user.map(read);", 'async'],
  ],
);

rule(
  'no-assumed-reason',
  [
    'const text = F.attemptP(read); const wide: F.Future<unknown, string> = F.attemptP(read);',
    'const loose: F.Future<any, string> = F.attemptP(read);',
    'const text: F.Future<Error, string> = F.attemptP<Error, string>(read);',
    'const text: F.Future<string, string> = F.attemptP(read).mapRej(String);',
    'const text: F.Future<string, string> = F.attemptP(read).pipe(F.mapRej(String));',
    'user.chain(F.encaseP(read)).pipe(F.chain(() => F.attempt(Date.now)), F.race(F.attemptP(read)));',
    'F.all([F.attemptP(read), user]); F.promise(F.attemptP(read)); F.traverse(F.encaseP(read))(names);',
    inGo('return yield* F.attemptP(read);'),
    'const text: F.Future<Error, string> = F.node((done) => readFile(done));',
    'const text: F.Future<never, string> = F.node((done) => done(null, "tea"));',
    'const text: F.Future<Error, string> = F.node(readFile);',
    'const text: F.Future<Error, string> = F.node((done: F.Nodeback<Error, string>) => loosely(done));',
    'const job: F.Future<string, void> = F.forEach(() => F.resolve(1))(F.source(() => names, String));',
    'declare function attempt<E>(): F.Future<E, 1>; const one: F.Future<never, 1> = attempt();',
  ],
  [
    'const text: F.Future<never, string> = F.attemptP(read);',
    'const time: F.Future<Error, number> = F.attempt(Date.now);',
    'const text: F.Future<Error, string> = F.abortable(() => read());',
    'const text: F.Future<Error, string> = F.abortable(() => read(), { wait: true });',
    'const parse: (text: string) => F.Future<Error, number> = F.encase(parseFloat);',
    'const load: (name: string) => F.Future<Error, string> = F.encaseP(read);',
    'const get: (url: string) => F.Future<Error, string> = F.request((response) => response.text());',
    'const text: F.Future<Error, string> = user.chain((name) => F.attemptP(() => read(name)));',
    'function load<E>(): F.Future<E, string> { return F.attemptP(read); }',
    'F.fork((error: Error) => error.message)(String)(F.attemptP(read));',
    'const text: F.Future<never, string> = F.node((done) => loosely(done));',
    'const text: F.Future<never, string> = F.node((done) => untyped.read(done));',
    'const text: F.Future<never, string> = F.node((done) => done(untyped));',
    "import { attemptP as wrap, type Future } from 'fluture'; const text: Future<never, string> = wrap(read);",
  ].map((code) => [code, 'assumed']),
);
