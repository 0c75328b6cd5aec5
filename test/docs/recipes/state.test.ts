// The recipes that keep something between runs.
import { createReadStream, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { after, all, ensure, latest, lazy, limiter, never, promise, reject } from '../../../dist/index.cjs';
import { rejectAfter, resolve, sleep, source, start, timeout, traverse } from '../../../dist/index.cjs';
import { tempFolder } from '../../examples/support.js';
import { load, loadOnFakeTime, pass, startProgram } from './support.js';

test('reconnecting resets the count and the backoff after a healthy spell, and gives up without one', async () => {
  const { reconnecting } = await loadOnFakeTime('reconnecting');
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

test("a latest for each key never overlaps a key's runs, also while a replaced one cleans up", async () => {
  const latestFor = (await loadOnFakeTime('per-key')).perKey(latest);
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

test('a limit for each key holds back only that key, and is forgotten once its runs have ended in any way', async () => {
  const make = jest.fn(() => limiter(2));
  const limitFor = (await loadOnFakeTime('per-key')).perKey(make);
  const began = [];
  const begin = (name, work) =>
    start(
      limitFor(
        name[0],
        lazy(() => (began.push(name), work)),
      ),
    );
  const runs = [begin('a1', rejectAfter(10)('down')), begin('a2', never), begin('a3', sleep(10)), begin('a4', never)];
  begin('b1', sleep(10));
  await runs[3].cancel();
  expect(began).toEqual(['a1', 'a2', 'b1']);
  await pass(100);
  expect([began.slice(3), make.mock.calls.length]).toEqual([['a3'], 2]);
  await runs[1].cancel();
  begin('a5', never);
  expect(make).toHaveBeenCalledTimes(3);
});

describe('autosave', () => {
  async function edit(write = () => sleep(1000)) {
    const { autosave } = await loadOnFakeTime('autosave');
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
    const { cached } = await loadOnFakeTime('cached');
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

test('a running total of a file starts anew in each pass, also in two at once', async () => {
  const { scan } = await load('scan');
  const path = join(tempFolder(), 'payments');
  writeFileSync(path, '50\n-20\n5\n');
  const lines = source(() => createInterface({ input: createReadStream(path), crlfDelay: Infinity }));
  const balances = traverse(resolve)(scan(lines, 100, (balance, line) => balance + Number(line)));
  expect(await promise(all([balances, balances]))).toEqual(Array(2).fill([150, 130, 135]));
});
