// Runs the recipes of docs/http.md and docs/recipes.md. A block that is tested here names its file in its first line.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import * as library from '../../src/index.js';
import { eventually, loopback, run, tempFolder } from '../examples/support.js';
import { pageExamples } from './extract.js';
import { createProject, requireLibrariesOf } from './project.js';

const { after, all, ensure, lazy, never, promise, reject, rejectAfter, resolve, sleep, start, timeout } = library;

const START = Date.UTC(2030, 0);
const RECIPES = pageExamples().filter(({ file }) => /(http|recipes)\.md$/.test(file));
const { folder, remove } = createProject();
afterAll(remove);
afterEach(() => {
  jest.useRealTimers();
  jest.restoreAllMocks();
});

function compiled(name, module) {
  const { code } = RECIPES.find(({ code }) => code.trimStart().startsWith(`// ${name}.ts\n`));
  requireLibrariesOf(code);
  return ts.transpileModule(code, { compilerOptions: { target: ts.ScriptTarget.ES2022, module } }).outputText;
}

/** The exports of a recipe that imports only this package, with a fake clock from then on. */
async function load(name) {
  const exports = {};
  const body = `return (async () => {${compiled(name, ts.ModuleKind.CommonJS)}})()`;
  await new Function('exports', 'require', body)(exports, () => library);
  jest.useFakeTimers({ now: START });
  return exports;
}

const pass = (ms) => jest.advanceTimersByTimeAsync(ms);

/** Starts a program that imports recipes as `./name.mjs`, and has the main entry as `F`. */
function startProgram(code, args = []) {
  for (const [, name] of code.matchAll(/'\.\/(\S+)\.mjs'/g)) {
    writeFileSync(join(folder, `${name}.mjs`), compiled(name, ts.ModuleKind.ES2022));
  }
  const imports = `import * as F from 'lawful-future'; import { runMain } from 'lawful-future/node';`;
  writeFileSync(join(folder, 'main.mjs'), imports + code);
  // Express logs nothing at all when NODE_ENV is 'test'.
  return run([join(folder, 'main.mjs'), ...args], { env: { ...process.env, NODE_ENV: 'development' } });
}

describe('the API client', () => {
  /** `answer(n)` gives the nth request's `status`, `headers` and `ms`. Gives the time at which each is sent. */
  function serve(answer) {
    const sent = [];
    jest.spyOn(globalThis, 'fetch').mockImplementation(() => {
      const { ms = 0, ...init } = answer(sent.push(Date.now() - START));
      return new Promise((resolve) => setTimeout(() => resolve(Response.json('tea', init)), ms));
    });
    return sent;
  }
  const calls = (getJson, length) => all(Array.from({ length }, () => getJson('data:,')));
  const busiestSecond = (sent) =>
    Math.max(...sent.map((from) => sent.filter((t) => t >= from && t < from + 1000).length));

  test.each([
    ['seconds', '30'],
    ['a date', new Date(START + 30_000).toUTCString()],
  ])('holds back nine other callers after a 429 whose Retry-After is %s', async (_, header) => {
    const { getJson } = await load('client');
    const sent = serve((n) => (n === 1 ? { status: 429, headers: { 'Retry-After': header } } : { ms: 50 }));
    const callers = start(calls(getJson, 13));
    await pass(29_999);
    expect(sent).toEqual([0, 0, 0, 0]);
    await pass(2000);
    expect(sent[4]).toBe(30_000);
    expect(callers.state.value).toEqual(Array(13).fill('tea'));
  });

  test.each(['', 'soon', '-5', new Date(START - 5000).toUTCString()])(
    'only backs off for a Retry-After of "%s"',
    async (header) => {
      const { getJson } = await load('client');
      serve((n) => (n === 1 ? { status: 429, headers: { 'Retry-After': header } } : {}));
      const call = start(getJson('data:,'));
      await pass(250);
      expect(call.state.value).toBe('tea');
    },
  );

  test('keeps both limits through a stall and retries, and counts no time in the queue', async () => {
    const { getJson } = await load('client');
    const sent = serve((n) => (n <= 4 ? { ms: 9000 } : { status: n <= 40 && n % 2 ? 503 : 200 }));
    const callers = start(calls(getJson, 200));
    await pass(8999);
    expect(sent).toHaveLength(4);
    await pass(30_000);
    expect(callers.state.tag).toBe('Resolved');
    expect(sent).toHaveLength(218);
    expect(busiestSecond(sent)).toBe(10);
  });

  test('sends nothing more and holds no timer after a cancel during a pause', async () => {
    const { getJson } = await load('client');
    const sent = serve(() => ({ status: 429, headers: { 'Retry-After': '3600' } }));
    const callers = start(calls(getJson, 20));
    await pass(1000);
    await callers.cancel();
    await pass(0);
    expect([sent.length, jest.getTimerCount()]).toEqual([4, 0]);
  });

  test('waits as long as a real server asks, and does not retry a 404', async () => {
    const { getJson } = await load('client');
    jest.useRealTimers();
    const times = [];
    const origin = await loopback((_, response) =>
      response.writeHead(times.push(performance.now()) === 1 ? 429 : 404, { 'Retry-After': '1' }).end(),
    );
    await expect(promise(getJson(origin))).rejects.toMatchObject({ name: 'HttpError', status: 404 });
    expect(times).toHaveLength(2);
    expect(times[1] - times[0]).toBeGreaterThan(990);
  });
});

describe('the crawler', () => {
  /** Page n links to its two children, up to page 30, and to the root. `fail(n, rate)` may give a failure for a try. */
  async function crawling(fail = () => undefined) {
    const { crawl } = await load('crawler');
    const rate = library.rateLimiter({ count: 1, per: 21 });
    const [sent, answered, saved] = [[], [], []];
    const answer = (n) => (answered.push(n), { links: [2 * n + 1, 2 * n + 2, 0].filter((link) => link <= 30) });
    const get = (n) => lazy(() => (sent.push(n), fail(n, rate) ?? sleep(50).map(() => answer(n))));
    const save = (result) => sleep(5).map(() => saved.push(result));
    return { sent, answered, saved, running: start(crawl(0, get, rate, save, (reason) => reason !== 'gone')) };
  }

  test('ends by itself, with one result for each page, also for one that keeps failing', async () => {
    const { saved, running } = await crawling((n) => (n === 30 ? reject('down') : undefined));
    await pass(10_000);
    expect(running.state.tag).toBe('Resolved');
    expect(saved.map(({ url }) => url).sort((a, b) => a - b)).toEqual([...Array(31).keys()]);
    expect(saved.at(-1)).toEqual({ url: 30, reason: 'down' });
  });

  test.each([
    ['gone', 1],
    ['down', 4],
  ])('saves a final failure (%s) of a request that is under way when it stops', async (reason, tries) => {
    const { sent, saved, running } = await crawling(() => rejectAfter(50)(reason));
    for (let ms = 0; ms < 10_000 && sent.length < tries; ms += 10) await pass(10);
    void running.cancel();
    await pass(100);
    expect([running.state.tag, sent.length, saved]).toEqual(['Canceled', tries, [{ url: 0, reason }]]);
  });

  test.each([
    ['a turn', () => undefined],
    ['a retry', (n) => (n === 4 ? reject('down') : undefined)],
    ['a Retry-After', (n, rate) => (n === 6 ? (rate.pause(3_600_000), reject('slow down')) : undefined)],
  ])('stops at once where it waits for %s, and saves what it had asked for', async (_, fail) => {
    const { sent, answered, saved, running } = await crawling(fail);
    await pass(180);
    const [sentBefore, answeredBefore] = [[...sent], answered.length];
    void running.cancel();
    await pass(100);
    expect([running.state.tag, sent]).toEqual(['Canceled', sentBefore]);
    expect(answered.length).toBeGreaterThan(answeredBefore);
    expect(saved.map(({ url }) => url)).toEqual(answered);
  });
});

describe('the task graph', () => {
  async function build(graph, work = () => sleep(10)) {
    const { runTasks } = await load('tasks');
    const started = [];
    const job = (name) => lazy(() => (started.push(name), work(name)));
    const running = start(runTasks('top', (name) => graph[name] ?? [], job));
    await pass(1000);
    return { started, state: running.state };
  }

  test('runs each task once, after those that it needs', async () => {
    const { started, state } = await build({ top: ['b', 'c', 'd'], b: ['a'], c: ['a'], d: ['a', 'b'] });
    expect([state.tag, started]).toEqual(['Resolved', ['a', 'b', 'c', 'd', 'top']]);
  });

  test.each([
    ['Rejected', () => reject('no')],
    ['Crashed', () => JSON.parse('{')],
  ])('starts no task after one has %s, and waits for the cleanup of the others', async (tag, fail) => {
    const cleaned = [];
    const endless = (name) => never.pipe(ensure(() => sleep(50).map(() => cleaned.push(name))));
    const graph = { top: ['x', 'y', 'c', 'd'], x: ['a', 'b'], y: ['a'] };
    const { started, state } = await build(graph, (name) => (name === 'a' ? sleep(10).chain(fail) : endless(name)));
    expect([state.tag, started, cleaned]).toEqual([tag, ['a', 'b'], ['b']]);
  });

  test('refuses a cycle before any task starts', async () => {
    const { started, state } = await build({ top: ['c', 'a'], a: ['b'], b: ['a'] });
    expect([state.exception?.message, started]).toEqual(['A cycle: top -> a -> b -> a', []]);
  });
});

test('reconnecting resets the count and the backoff after a healthy spell, and gives up without one', async () => {
  const { reconnecting } = await load('reconnecting');
  const lifetimes = [1, 1, 1, 1, 1, 60_000];
  const began = [];
  const connection = start(
    reconnecting(lazy(() => rejectAfter(lifetimes[began.push(Date.now()) - 1] ?? 1)('dropped'))),
  );
  await pass(600_000);
  expect(connection.state.reason).toBe('dropped');
  expect(began).toHaveLength(11);
  expect(began[6] - began[5]).toBeLessThanOrEqual(61_000);
});

describe('the Express handler', () => {
  async function serve() {
    const server = startProgram(`
      import express from 'express';
      import { app, handle } from './app.mjs';
      const say = (text) => F.attempt(() => console.log(text));
      const slow = (cleanup) => handle(() => say('began').chain(() => F.never).pipe(F.ensure(cleanup)));
      const untilGone = (_, response, next) => {
        console.log('began');
        response.once('close', () => (next(), console.log('passed on')));
      };
      app.post('/slow', slow(({ tag }) => say(tag)));
      app.post('/bad-cleanup', slow(() => F.reject(new Error('bad cleanup'))));
      app.post('/late', untilGone, slow(() => {}));
      app.post('/echo', express.json(), handle(({ body }) => F.after(20)(body)));
      app.get('/reject', handle(() => F.reject(undefined)));
      app.get('/crash', handle(() => JSON.parse('{')));
      const server = app.listen(0, '127.0.0.1', () => console.log('port', server.address().port));
      process.stdin.resume().on('end', () => server.close().closeAllConnections());`);
    const [, port] = await server.printed(/port (\d+)\n/);
    const send = (path, init) => fetch(`http://127.0.0.1:${port}${path}`, init);
    async function leave(path) {
      const client = new AbortController();
      const answer = send(path, { method: 'POST', signal: client.signal }).catch(() => {});
      await server.printed(/began/);
      client.abort();
      await answer;
    }
    return { ...server, send, leave, stop: () => (server.child.stdin.end(), server.exited) };
  }

  test('is canceled when its client leaves, and nothing is logged', async () => {
    const { leave, printed, stop } = await serve();
    await leave('/slow');
    await printed(/Canceled/);
    expect(await stop()).toMatchObject({ code: 0, stderr: '' });
  });

  test('does not start for a client that left during an earlier middleware', async () => {
    const { leave, printed, stop } = await serve();
    await leave('/late');
    await printed(/passed on/);
    expect((await stop()).stdout.match(/began/g)).toHaveLength(1);
  });

  test('answers with its value, or 500 for a failure, and logs a failed cleanup', async () => {
    const { send, leave, output } = await serve();
    await leave('/bad-cleanup');
    await eventually(() => expect(output.stderr).toContain('bad cleanup'));
    expect(await (await send('/users/7')).json()).toEqual({ id: '7', name: 'Ada' });
    const post = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: '[1]' };
    expect(await (await send('/echo', post)).json()).toEqual([1]);
    for (const path of ['/reject', '/crash']) expect((await send(path)).status).toBe(500);
  });
});

describe.each([
  ['command', 'command'],
  ['runChild', 'output'],
])('the child of %s', (name, file) => {
  const imported = `import { ${name} } from './${file}.mjs';
    const child = (file, args) => ${name}(file, args, F.resolve);`;

  test('is gone when its canceled run has ended, though it ignores SIGTERM', async () => {
    const pidFile = join(tempFolder(), 'pid');
    const stubborn = `process.on('SIGTERM', () => {});
      fs.writeFileSync(process.argv[1], process.pid + '\\n');
      setTimeout(() => {}, 120_000);`;
    const program = startProgram(
      `${imported}
      import { readFileSync } from 'node:fs';
      const [code, pidFile] = process.argv.slice(2);
      const probe = F.attempt(() => process.kill(Number(readFileSync(pidFile, 'utf8')), 0));
      runMain(child(process.execPath, ['-e', code, pidFile]).pipe(
        F.ensure(() => probe.fold(({ code }) => console.log(code), () => console.log('alive'))),
      ));`,
      [stubborn, pidFile],
    );
    await eventually(() => expect(readFileSync(pidFile, 'utf8')).toMatch(/\d\n/));
    program.child.kill('SIGTERM');
    expect(await program.exited).toMatchObject({ code: 143, stdout: 'ESRCH\n', stderr: '' });
  });

  test('rejects if there is no such program', async () => {
    const code = `${imported} child(process.argv[2], []).fork(({ code }) => console.log(code), () => {});`;
    const { exited } = startProgram(code, [join(tempFolder(), 'missing')]);
    expect(await exited).toMatchObject({ code: 0, stdout: 'ENOENT\n' });
  });
});

describe('runChild', () => {
  const startShell = (script, options = {}) =>
    startProgram(
      `import { runChild } from './output.mjs';
      const say = (line) => F.attempt(() => console.log(line));
      runMain(runChild('sh', ['-c', process.argv[2]], say).chain(say), ${JSON.stringify(options)});`,
      [script],
    );

  test('gives the lines, and then the exit code', async () => {
    expect(await startShell('echo tea; echo cake; exit 3').exited).toMatchObject({ code: 0, stdout: 'tea\ncake\n3\n' });
  });

  test('reads on while a child and a grandchild stop on SIGTERM', async () => {
    const { child, printed, exited } = startShell(`trap 'wait; echo child; exit' TERM
      (trap 'echo grandchild; exit' TERM; sleep 300 & echo ready; wait) & wait`);
    await printed(/ready/);
    child.kill('SIGINT');
    expect(await exited).toMatchObject({ code: 130, stdout: 'ready\ngrandchild\nchild\n' });
  });

  // They inherit stderr, so `exited` waits until the last of them has gone. The sleep outlasts the time limit.
  test.each([{}, { afterSignal: 'raise' }])('leaves no process after a second Ctrl-C, with %j', async (options) => {
    const { child, printed, exited } = startShell(`trap '' TERM; sleep 300 & echo ready; wait`, options);
    await printed(/ready/);
    const again = setInterval(() => child.kill('SIGINT'), 100);
    child.once('exit', () => clearInterval(again));
    const { code, signal } = await exited;
    expect(code ?? signal).toBe(options.afterSignal ? 'SIGINT' : 130);
  });
});

test('watch mode replaces its job after a real change, outlives a failure, and cleans up on Ctrl-C', async () => {
  const watched = tempFolder();
  const file = join(watched, 'main.txt');
  writeFileSync(file, 'one');
  const { child, printed, output, exited } = startProgram(
    `import { readFileSync } from 'node:fs';
    import { restartOnChange } from './watch.mjs';
    const job = F.go(function* () {
      const text = readFileSync(process.argv[3], 'utf8');
      if (text === 'broken') return yield* F.reject('failed build');
      console.log('start', text);
      yield* F.never.pipe(F.ensure(() => F.sleep(300).map(() => console.log('stop', text))));
    });
    runMain(restartOnChange(process.argv[2], job));`,
    [watched, file],
  );
  await printed(/start one/);
  writeFileSync(file, 'two');
  await printed(/start two/);
  writeFileSync(file, 'broken');
  await eventually(() => expect(output.stderr).toContain('failed build'));
  writeFileSync(file, 'three');
  await printed(/start three/);
  child.kill('SIGINT');
  const { code, stdout, stderr } = await exited;
  expect(code).toBe(130);
  // A file system may tell of one write twice.
  expect(stdout).toMatch(/^(start (\w*)\nstop \2\n){3,}$/);
  expect(stderr).toMatch(/^(failed build\n)+$/);
});

test("latestFor never overlaps a key's runs, also while a replaced one cleans up", async () => {
  const { latestFor } = await load('latest-by-key');
  const log = [];
  const work = (name) =>
    lazy(() => (log.push(name), sleep(100))).pipe(ensure(() => sleep(50).map(() => log.push(`${name} ended`))));
  for (const name of ['first', 'second', 'third']) {
    start(latestFor('key', work(name)));
    await pass(10);
  }
  await pass(1000);
  expect(log).toEqual(['first', 'first ended', 'third', 'third ended']);
});

describe('autosave', () => {
  async function edit(write = () => sleep(1000)) {
    const { autosave } = await load('autosave');
    const editor = Object.assign(new EventTarget(), { value: '' });
    const log = [];
    const save = (text) => lazy(() => (log.push(text), write())).pipe(ensure(({ tag }) => log.push(tag)));
    const type = (value) => Object.assign(editor, { value }).dispatchEvent(new Event('input'));
    return { log, type, saving: start(autosave(editor, save)) };
  }

  test('saves one at a time, and only the newest of many changes', async () => {
    const { log, type, saving } = await edit();
    type('a');
    await pass(600);
    for (let n = 1; n <= 20_000; n++) type(`a${n}`);
    await pass(10_000);
    await saving.cancel();
    expect(log).toEqual(['a', 'Resolved', 'a20000', 'Resolved']);
  });

  test.each([
    ['before a save', 100, ['ab', 'Resolved']],
    ['during a save', 600, ['a', 'Resolved', 'ab', 'Resolved']],
  ])('loses nothing to a cancel %s', async (_, ms, expected) => {
    const { log, type, saving } = await edit();
    type('a');
    await pass(ms);
    type('ab');
    const atTheEnd = saving.cancel().then(() => [...log]);
    await pass(5000);
    expect(await atTheEnd).toEqual(expected);
  });

  test('reports a hung save, and tries again at the end', async () => {
    const error = jest.spyOn(console, 'error').mockImplementation(() => {});
    const { log, type, saving } = await edit(jest.fn(() => resolve()).mockReturnValueOnce(never));
    type('a');
    await pass(11_000);
    await saving.cancel();
    expect(log).toEqual(['a', 'Canceled', 'a', 'Resolved']);
    expect(error.mock.calls).toMatchObject([['Not saved:', { name: 'TimeoutError' }]]);
  });
});

describe('the cache', () => {
  async function cacheOf(first) {
    const { cached } = await load('cached');
    const shutdown = new AbortController();
    const fetchOne = jest.fn(() => resolve('second')).mockReturnValueOnce(first);
    return { get: cached(fetchOne, shutdown.signal), shutdown };
  }

  test('fills though its only caller gave up', async () => {
    const { get } = await cacheOf(after(5000)('first'));
    const caller = start(get('a').pipe(timeout(100)));
    await pass(5000);
    expect(caller.state.reason.name).toBe('TimeoutError');
    expect(await promise(get('a'))).toBe('first');
  });

  test.each([
    ['hung', never],
    ['failed', sleep(200).chain(() => reject('down'))],
  ])('loads again after a %s load that nobody waits for', async (_, first) => {
    const { get } = await cacheOf(first);
    start(get('a').pipe(timeout(100)));
    await pass(30_000);
    expect(await promise(get('a'))).toBe('second');
  });

  test('cancels its loads at shutdown', async () => {
    const ended = jest.fn();
    const { get, shutdown } = await cacheOf(never.pipe(ensure(({ tag }) => ended(tag))));
    const caller = start(get('a'));
    shutdown.abort();
    await pass(0);
    expect([ended.mock.calls, caller.state.reason.name]).toEqual([[['Canceled']], 'CancelError']);
    expect(jest.getTimerCount()).toBe(0);
  });
});

test('a canceled TanStack query cancels its run', async () => {
  const { exited } = startProgram(`
    import { QueryClient, QueryObserver } from '@tanstack/query-core';
    import { queryFnOf } from './query.mjs';
    const queryFn = queryFnOf(F.never.pipe(F.ensure(({ tag }) => console.log(tag))));
    const unsubscribe = new QueryObserver(new QueryClient(), { queryKey: ['slow'], queryFn }).subscribe(() => {});
    setImmediate(unsubscribe);`);
  expect(await exited).toMatchObject({ code: 0, stdout: 'Canceled\n', stderr: '' });
});
