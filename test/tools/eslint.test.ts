import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/process.js';
import { expectVersion } from '../../src/tools/eslint/peers.js';
import { inGo, plugin, rule } from './eslint-harness.js';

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
    'F.bracket(F.attemptP(connect))((link) => link.close())(() => user).fork(String, String);',
    'const a = F.hook(user)(save), b = F.hook(user)(() => release()), c = F.hook(user)(F.routine(function* () {}));',
    'let stop = () => {}; const job = F.hook(user)(() => (stop = () => {}));',
    'declare function subscribe(): () => void; const job = F.hook(user)(() => subscribe());',
    'declare const app: { (): void; off(): typeof app }; const a = F.hook(user)(() => app.off()), b = F.ensure(() => app);',
    'const job = F.hook(F.resolve(release))(() => untyped); const steps = user.map(() => release);',
    'function* guard(close: () => void) { yield* F.hook(user)(close)(save); }',
    'declare function own(release: () => unknown): void; own(() => release);',
    'const job = count.pipe(F.rescue({ busy: () => save("a") }));',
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
    ['const job = count.pipe(F.rescue({ busy() { save("a"); return user; } }));', 'dropped'],
    ['const job = F.bracket(F.attemptP(connect))((link) => link.close);', 'uncalled'],
    ['const job = F.hook(F.attemptP(connect))((link) => () => link.close());', 'uncalled'],
    ['const job = F.hook(user)(function () { if (ok) return release; return release(); });', 'uncalled'],
    ['const job = F.hook(user)(() => F.encaseP(read));', 'uncalled'],
    ['const held = F.bracket(user), undo = () => release; const job = held(undo);', 'uncalled'],
    ['const job = F.scoped((scope) => scope.acquire(F.resolve(() => {}), (stop) => stop));', 'uncalled'],
    ['const job = user.pipe(F.ensure(() => release));', 'uncalled'],
    ['const job = user.pipe(F.tap(() => save));', 'uncalled'],
    ['const job = F.bracket(user)(function* (name) { yield* save(name); });', 'generator'],
    ['function* log(name: string) { yield* save(name); } const job = user.pipe(F.tap(log));', 'generator'],
    ['function* log() { yield* save("a"); } const job = user.pipe(F.ensure(() => log()));', 'generator'],
    ['import * as F from "fluture"; import { tidy } from "./helpers.js"; const job = F.ensure(tidy);', 'generator'],
    ['const close = (link: { close(): void }) => link.close, job = F.hook(F.attemptP(connect))(close);', 'uncalled'],
    ['const job = F.abortable(connect, { discard: (link) => link.close });', 'uncalled'],
    ['const job = user.pipe(F.retry({ times: 1, *onRetry() { yield* save("a"); } }));', 'generator'],
    ['names.map(save);', 'many'],
    ['F.source(() => names);', 'source'],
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

/** A wrong program and its mended form, which differ where `[wrong|right]` stands. */
const mend = (code, messageId) => {
  const form = (side) => code.replace(/\[([^[\]|]*)\|([^[\]|]*)\]/g, side);
  return [form('$1'), messageId, form('$2')];
};

rule(
  'no-nested-future',
  [
    'names.map(save); user.map(untyped); user.map((name) => [name]); user.chain(save);',
    'user.map(save).chain(same); user.map(save).chain((inner) => inner); user.map(save).chain(untyped.I);',
    'user.map(save).mapRej(String).chain((inner) => inner.pipe(F.timeout(5)));',
    'user.map(save).map(F.timeout(5)).chain(same); user.fold(F.reject, save).chain(same);',
    'user.pipe(F.map(save), F.chain(same)); user.pipe(F.map(save)).chain(same); user.map(save).pipe(untyped.join);',
    'F.chain(same)(F.map(save)(user)); untyped.join(untyped.map(save)(user)); untyped.chain(same, user.map(save));',
    'untyped.pipe([F.map(save), untyped.join]); untyped.pipe(F.map(save), untyped.unnest); untyped.map(save);',
    'user.map((name) => (n: number) => save(name + n)).ap(count); F.resolve(user); F.resolve(save).ap(user);',
    'const nested = user.map(save); nested.chain(same);',
    'untyped.join(user.map(save) as any); user.map(save).chain((inner) => F.all({ inner, user }));',
    'const plan = (name: string) => exists(name).map(() => save(name)); plan("a").chain(same);',
    'const nested: F.Future<Error, F.Future<Error, void>> = user.map(save);',
    'function plan(): F.Future<Error, F.Future<Error, void>> { return user.map(save); }',
    'user.map<F.Future<Error, void>>(save);',
    'user.map(save).fork(String, (inner) => inner.fork(String, String));',
    'await F.promise(await F.promise(user.map(save)));',
    inGo('const later = yield* user.map(save); yield* later;'),
    'declare const maybe: F.Functor<string> & { isJust: boolean }; F.map(save)(maybe); untyped.map(save)(names);',
  ],
  [
    ...[
      'user.[map|chain]((name) => save(name));',
      'user.[map|chain](save).map(() => "saved");',
      'user.[map|chain](save).chain(() => count);',
      'user.[map|chain](save).chain((result) => F.resolve({ result }));',
      'user.[map|chain](save).fork(String, (result) => console.log(result));',
      'const job: F.Future<Error, unknown> = user.[map|chain](save);',
      'user.[mapRej|chainRej]((error) => save(error.message));',
      'user.pipe(F.[map|chain](save), F.timeout(5));',
      'F.[map|chain](save)(user);',
      'const step = F.[map|chain](save);',
      'function again(): F.Future<Error, unknown> { return user.[map|chain](again); }',
      "import { [|chain, ]map as fmap } from 'fluture'; user.pipe([fmap|chain](save));",
    ].map((code) => mend(code, 'nested')),
    ...[
      'user.map((name) => (ok ? save(name) : undefined));',
      'user.bimap(String, save);',
      'user.fold(String, save);',
      'user.cata({ Rejected: String, Resolved: save });',
      'user.pipe(F.coalesce(String)(save));',
      'F.bimap(String)(save)(user);',
      'untyped.map(save)(user);',
      'untyped.map(save, user);',
      'user.pipe(untyped.map(save));',
    ].map((code) => [code, 'nested']),
    ['F.attempt(() => save("a"));', 'attempted'],
    ['F.encase(save);', 'attempted'],
  ],
);

rule(
  'no-async-map',
  ['untyped.map(read)(names); user.map(() => ({ then: "later" }));'],
  [
    'user.mapRej(async (error) => error);',
    'user.bimap(String, read);',
    'user.pipe(F.coalesce(String)(read));',
    'untyped.map(read)(user);',
  ].map((code) => [code, 'async']),
);

rule(
  'no-returned-future',
  [
    'async function plan(): Promise<F.Future<Error, string>> { return user; }',
    'async function plan() { return user; } F.start(await plan());',
    'F.attemptP(async () => user).chain(same); read().then(save).then(F.promise); read().then(untyped);',
    'async function run() { return await user; }',
    'F.request((response) => response.text()); async function* jobs() { return user; }',
  ],
  [
    mend('async function run() { return [|F.promise(]save("a")[|)]; }', 'async'),
    mend('const run = async () => [|F.promise(]save("a")[|)];', 'async'),
    mend('class Job { async run() { return ok ? [|F.promise(]user[|)] : 1; } }', 'async'),
    mend('read().then(async (name) => [|F.promise(]save(name)[|)]);', 'async'),
    ['F.attemptP(async () => save(await read()));', 'async'],
    mend('read().then((name) => [|F.promise(]save(name)[|)]);', 'then'),
    mend('read().catch(() => { return [|F.promise(]user[|)]; });', 'then'),
    ['read().then(save);', 'then'],
    ['F.request((response) => (response.ok ? response.text() : F.reject("down")));', 'reader'],
    ['F.request(async (response) => { if (!response.ok) return F.reject("down"); return 1; });', 'reader'],
    ['const check = (response: Response) => F.reject(response.status); F.request(check);', 'reader'],
  ],
);

rule(
  'no-promise-value',
  [
    'F.attempt(Date.now); F.attempt(untyped); F.resolve(user); F.resolve(read); Promise.resolve(pending); names.map(F.resolve);',
    'F.resolve<Promise<string>>(pending); F.resolve({ pending }); F.after(5)("tea");',
    'function* promises() { return pending; }',
  ],
  [
    mend('F.[attempt|attemptP](async () => 1);', 'called'),
    mend('F.[attempt|attemptP](read);', 'called'),
    mend('user.chain(F.[encase|encaseP](read));', 'called'),
    ['F.attempt(() => (ok ? read() : 1));', 'called'],
    ['[read].map(F.attempt);', 'called'],
    ...[
      'F.resolve(read());',
      'F.Future.of(pending);',
      'F.after(5)(pending);',
      'names.map(read).map(F.resolve);',
      'F.Future((_, resolve) => resolve(read()));',
    ].map((code) => [code, 'held']),
    [inGo('return read();'), 'returned'],
  ],
);

rule(
  'no-eager-promise',
  [
    'F.attemptP(read); F.attemptP(() => read().then(String)); F.attemptP(() => Promise.all(names.map(read)));',
    'F.attemptP(() => { const text = read(); return text; });',
    'let text: Promise<string> | undefined; F.attemptP(() => { text ??= read(); return text; });',
    'declare const writer: WritableStreamDefaultWriter; F.attemptP(() => writer.closed);',
    'declare const query: PromiseLike<string>; F.attemptP(() => query);',
    'const api = { get text() { return read(); } }; F.attemptP(() => api.text);',
    'F.lazy(() => { const text = read(); return F.attemptP(() => text); }).pipe(F.retry({ times: 3 }));',
  ],
  [
    'const text = read(); F.attemptP(() => text);',
    'F.attemptP(async () => { return await pending; });',
    'F.abortable(() => pending.then(String));',
    'F.encaseP(() => pending);',
    'const texts = names.map(read); F.attemptP(() => Promise.all(texts));',
    'const wrap = (text: Promise<string>) => F.attemptP(() => text);',
    'const get = () => pending; F.attemptP(get);',
    'class Page { text = read(); load = F.attemptP(() => this.text); }',
    inGo('const text = read(); yield* F.attemptP(() => text).pipe(F.retry({ times: 3 }));'),
  ].map((code) => [code, 'eager']),
);

rule(
  'no-future-condition',
  [
    'declare const job: typeof user | undefined; if (job) job.fork(String, String); const next = job || user;',
    'if (queue[0]) {} const first = queue[0]; if (!first) {} const [head] = queue; if (head) {}',
    'declare const jobs: Record<string, typeof user>; if (jobs.tea) {}',
    'const job = ok && user; queue.filter(Boolean); names.filter((name) => queue.find(() => name)); if (untyped) {}',
  ],
  [
    ...[
      'if (exists("a")) {}',
      'const found = exists("a"); while (found) {}',
      'do {} while (ok && exists("a"));',
      'for (; exists("a"); ) {}',
      'const text = exists("a") ? 1 : 2;',
      'const missing = !exists("a");',
      'exists("a") && read();',
      'const name = user || "guest";',
      'Boolean(user);',
    ].map((code) => [code, 'condition']),
    mend(inGo('if (![|(yield* ]exists("a")[|)]) return;'), 'condition'),
    ...['names.filter(exists);', 'names.some((name) => exists(name));', 'untyped.filter(exists)(names);'].map(
      (code) => [code, 'predicate'],
    ),
  ],
);

rule(
  'no-catch-around-yield',
  [
    inGo('try { yield* user; } finally { read(); }'),
    inGo('const text = yield* user; try { JSON.parse(text); } catch { yield* save("a"); }'),
    inGo('try { JSON.parse(yield* user.chainRej(() => F.resolve("1"))); } catch {}'),
    inGo('try { F.go(function* () { yield* user; }); } catch {}'),
    'function* jobs() { try { yield user; yield* queue; } catch {} }',
  ],
  [
    inGo('try { yield* user; yield* count; } catch {}'),
    inGo('try { yield F.attemptP(read); } catch {}'),
    'function* load() { try { return yield* (ok ? user : F.never); } catch { return ""; } }',
    'function* load() { yield* user; } ' + inGo('try { yield* load(); } catch {}'),
  ].map((code) => [code, 'caught']),
);

const TIDY = "import * as F from 'fluture'; import { tidy } from './helpers.js'; ";

rule(
  'no-wait-in-finally',
  [
    inGo('try { yield* user; } finally { read(); }'),
    inGo('try { yield* user; } finally { yield* F.attempt(Date.now); if (ok) yield* F.uncancelable(save("a")); }'),
    inGo('try { yield* user; } finally { yield* save("a").pipe(F.uncancelable); }'),
    inGo('try {} finally { F.start(F.go(function* () { yield* user; })); }'),
    'function* load(): Generator<typeof user> { try { yield* user; yield* load(); } finally { read(); } }',
    'function* jobs() { try {} finally { yield user; } }',
  ],
  [
    [inGo('try { yield* user; } finally { yield* save("a"); }'), 'wait'],
    [inGo('try {} finally { if (ok) yield save("a"); }'), 'wait'],
    [inGo('try {} finally { yield* F.uncancelable(save("a")); read(); }'), 'wait'],
    mend(TIDY + inGo('yield* [|F.routine(]tidy[|)]();'), 'helper'),
    [TIDY + inGo('const steps = tidy(); yield* steps;'), 'helper'],
  ],
);

const acquiring = (acquire) => `F.bracket(${acquire})(release);`;

rule(
  'no-leaky-acquire',
  [
    'F.attemptP(connect).pipe(F.timeout(5));',
    'F.bracket(F.attemptP(connect))(release)(() => F.attemptP(read).pipe(F.timeout(5))).pipe(F.timeout(5));',
    acquiring('F.abortable(connect, { discard: (late) => late.close() }).pipe(F.timeout(5))'),
    acquiring('F.attemptP(read).pipe(F.timeout(5)).chain(() => F.attemptP(connect))'),
    acquiring('F.attemptP(connect).pipe(F.tap(() => F.attemptP(read).pipe(F.timeout(5))))'),
    acquiring('user.pipe(F.timeout(5))'),
    'const again = (): typeof user => user.chain(again); ' + acquiring('again()'),
  ],
  [
    ...[
      'F.attemptP(connect).pipe(F.timeout(5))',
      'F.attemptP(connect).mapRej(String).pipe(F.timeout(5), F.retry({ times: 3 })).map(Object.freeze)',
      'F.timeout(5)(F.encaseP(connect)(1))',
      'F.abortable(connect).pipe(F.race(F.rejectAfter(5)("late")))',
      'F.race(F.attemptP(connect))(F.never)',
      'F.raceAll([F.attemptP(connect), F.never])',
      'user.chain(F.encaseP(connect)).pipe(F.timeout(5))',
      'F.go(function* () { const link = yield* F.attemptP(connect).pipe(F.timeout(5)); return link; })',
    ].map(acquiring),
    'const soon = F.timeout(5), open = F.attemptP(connect); F.hook(open.pipe(soon));',
    'F.scoped((scope) => scope.acquire(F.attemptP(connect).pipe(F.timeout(5)), release));',
    "import { scoped } from 'fluture'; import { connectSoon } from './helpers.js'; scoped(({ acquire }) => acquire(connectSoon(), release));",
  ].map((code) => [code, 'leaky']),
);

rule(
  'no-futures-in-source',
  [
    'F.source(function* () { yield* names; return user; }); F.source(async function* () { yield await F.promise(user); });',
    'F.source(() => queue); F.source<typeof user>(function* () { yield user; });',
  ],
  [
    'F.source(function* () { yield yield* user; });',
    'F.source(function* () { yield user; }, String);',
    'F.source(async function* () { yield save(await read()); });',
    'function* pages(from: number) { yield* user; } F.source(() => pages(1));',
  ].map((code) => [code, 'items']),
);

test.each(Object.entries(plugin.rules))('%s links to its section of the manual', (name, { meta }) => {
  expect(readFileSync(join(ROOT, 'docs/lint.md'), 'utf8')).toContain(`\n## ${name}\n`);
  expect(meta.docs.url).toMatch(new RegExp(`^file:.*/docs/lint\\.md#${name}$`));
  const problems = Object.entries(meta.messages).filter(([id]) => id !== 'mend');
  for (const [, text] of problems) expect(text).toMatch(new RegExp(` See .*lint\\.md#${name}$`));
});

describe('a peer that the rules cannot use is refused by name', () => {
  test.each([
    ['eslint', '8.56.0', '8.57.0'],
    ['eslint', '7.32.0', '10.0.0'],
    ['typescript', '5.1.6', '5.2.2'],
    ['typescript', '7.0.0-dev', '6.0.3'],
    ['typescript-eslint', '7.18.0', '8.0.0'],
  ])('%s %s, but not %s', (name, refused, accepted) => {
    expect(() => expectVersion(name, refused)).toThrow(new RegExp(`needs ${name} .* but ${refused} is installed`));
    expect(() => expectVersion(name, accepted)).not.toThrow();
  });

  test('when a rule meets its parser', () => {
    const parser = { meta: { name: 'typescript-eslint/parser', version: '7.18.0' } };
    const start = () => plugin.rules['no-async-map'].create({ languageOptions: { parser } });
    expect(start).toThrow('needs typescript-eslint 8.0 or later');
  });
});

rule(
  'no-assumed-reason',
  [
    'const text: F.Future<string, string> = F.attemptP(read, String);',
    'const time: F.Future<Error, number> = F.attempt(Date.now, () => new Error());',
  ],
  [],
);

// The same rules, over a Source and in the body of one.
for (const maker of ['F.generate', 'F.produce']) {
  const inBody = (body) => `const items = ${maker}(function* (emit: F.Emit<string>) { ${body} });`;
  rule(
    'no-dropped-future',
    [inBody('yield* F.forEach(emit)(names);')],
    [mend(inBody('[|yield* ]emit("a");'), 'dropped'), [inBody('names.forEach(emit);'), 'ignored']],
  );
  rule('no-returned-future', [], [mend(inBody('return [|yield* ]emit("a");'), 'returned')]);
  rule('no-returned-future', [inBody('return yield* F.forEach(emit)(lines);')], [[inBody('return lines;'), 'source']]);
  rule('no-futures-in-source', [inBody('yield* emit(yield* user);')], []);
}
rule(
  'no-dropped-future',
  [],
  [
    'lines.pipe(F.mapEach(save));',
    'F.generate((emit) => emit(1));',
    'F.merge([lines, names]);',
    'lines.pipe(F.takeWhile(() => ok));',
    'lines.pipe(F.idleTimeout(5));',
    'lines.pipe(F.resumeWith(() => names));',
  ].map((code) => [code, 'source']),
);
rule(
  'no-nested-future',
  [
    'lines.map(String).pipe(F.mapEach(save)); lines.map(save).pipe(F.mapEach(same)); F.forEach(same)(lines.map(save));',
    'lines.pipe(F.resumeWith(() => F.after(5)(names)));',
    'F.merge([lines.map(save), queue]).pipe(F.mapEach(same));',
    'F.Source.from(queue).pipe(F.resumeWith(() => lines.map(save)), F.mapEach(same));',
    'F.forEach(same)(F.idleTimeout(5)(lines.map(save)));',
  ],
  [
    'lines.map(save);',
    'lines.pipe(F.map(save));',
    'F.map(save)(lines);',
    'F.merge([lines.map(save), names]);',
    'lines.pipe(F.resumeWith(() => lines.map(save)));',
  ].map((code) => [code, 'source']),
);
rule(
  'no-async-map',
  [],
  ['lines.map(read);', 'lines.pipe(F.map(read));'].map((code) => [code, 'source']),
);
rule(
  'no-future-condition',
  ['lines.filter((line) => line !== "");', 'lines.pipe(F.takeWhile((line) => line !== ""));'],
  [
    ['lines.filter(exists);', 'predicate'],
    ['lines.filter(async () => true);', 'promise'],
    ['lines.pipe(F.takeWhile(exists));', 'predicate'],
    ['F.takeWhile(async () => true, { inclusive: true })(lines);', 'promise'],
    ['import { takeWhile as whilst } from "fluture"; whilst(exists)(lines);', 'predicate'],
  ],
);
rule(
  'no-futures-in-source',
  [
    'lines.pipe(F.resumeWith(function* () { yield "offline"; }));',
    'lines.pipe(F.resumeWith(F.routine(function* () { yield* F.sleep(5); return names; })));',
  ],
  [['lines.pipe(F.resumeWith(function* () { yield* F.sleep(5); return names; }));', 'resumed']],
);

// A body is known by what it is given to, even if it has no `yield*` yet.
rule(
  'no-nested-future',
  ['lines.map(save).pipe(F.forEach((job) => job)); lines.map(save).pipe(F.mapEach(same));'],
  [
    ['lines.map(save).pipe(F.forEach(F.resolve));', 'source'],
    ['lines.map(save).pipe(F.forEach(() => F.sleep(1)));', 'source'],
  ],
);
for (const runner of ['F.uncancelable', 'F.graceful(5)', 'F.generate', 'F.produce']) {
  const inBody = (body) => `const job = ${runner}(function* () { ${body} });`;
  rule('no-dropped-future', [], [mend(inBody('[|yield* ]save("a");'), 'dropped')]);
  rule('no-returned-future', [], [mend(inBody('return [|yield* ]user;'), 'returned')]);
  rule('no-promise-value', [], [[inBody('return read();'), 'returned']]);
  rule('no-catch-around-yield', [], [[inBody('try { yield user; } catch {}'), 'caught']]);
  rule('no-wait-in-finally', [], [[inBody('try {} finally { yield user; }'), 'wait']]);
}
