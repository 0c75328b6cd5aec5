import { AsyncLocalStorage } from 'node:async_hooks';
import { basename } from 'node:path';
import fc from 'fast-check';
import * as F from '../../src/index.js';
import { BUG, crashing, journal, manual, range, throwing, tick, tracker, useVirtualTime } from '../support/probes.js';
import { stateNow, watch } from '../support/run.js';

const { ensure, memoize, never, resolve, Resolved } = F;

useVirtualTime();

/** A memoized function that notes each argument that it really loads. */
function counted(options, load = resolve) {
  const loads = [];
  const get = memoize((argument) => (loads.push(argument), load(argument)), options);
  return { get, loads, ask: (...keys) => keys.map((key) => stateNow(get(key)).value) };
}

describe('memoize', () => {
  test('a call runs nothing, and a run calls each function with the argument alone', () => {
    const [f, key] = [jest.fn(resolve), jest.fn(String)];
    const [future] = [7].map(memoize(f, { key }));
    expect([f.mock.calls, key.mock.calls]).toEqual([[], []]);
    stateNow(future);
    expect([f.mock.calls, key.mock.calls, String(future)]).toEqual([[[7]], [[7]], 'memoize (7)']);
  });

  test('callers with the same argument share one run, and later ones get its value with no wait', async () => {
    const { get, loads, ask } = counted({}, F.after(5));
    const runs = ['a', 'b', 'a'].map((key) => watch(get(key)));
    await tick(5);
    expect([runs.map((run) => run.state.value), ask('a', 'b'), loads]).toEqual([[...'aba'], [...'ab'], [...'ab']]);
  });

  test('arguments are compared as a Map compares keys, and any value is kept', () => {
    const { loads, ask } = counted();
    const keys = [undefined, null, 0, '0', NaN, false, {}, {}];
    expect(ask(...keys, ...keys)).toEqual([...keys, ...keys]);
    expect(loads).toEqual(keys);
  });

  test('key says which arguments are the same, for delete too', () => {
    const { get, ask } = counted({ key: (name) => name.toLowerCase() });
    expect(ask('Ann', 'ANN')).toEqual(['Ann', 'Ann']);
    get.delete('aNN');
    expect(ask('ANN')).toEqual(['ANN']);
  });

  test.each([
    ['reject', F.Rejected(BUG)],
    ['crash', F.Crashed(BUG)],
  ])('when the run does %s, every waiter hears of it, and nothing is kept', async (how, state) => {
    const source = manual();
    const get = memoize(() => source.future);
    const runs = [watch(get()), watch(get())];
    source[how](BUG);
    await tick();
    expect([...runs.map((run) => run.state), stateNow(get()).tag, source.starts]).toEqual([state, state, 'Pending', 2]);
  });

  test('a failure that needs no wait is not kept, so a retry loads again', () => {
    const { get, loads } = counted({}, F.reject);
    stateNow(F.retry({ times: 2 })(get('a')));
    expect(loads).toEqual([...'aaa']);
  });

  test('the run goes on until its last waiter leaves, and a later caller starts anew', () => {
    const source = manual();
    const get = memoize(() => source.future);
    const [first, second] = [watch(get()), watch(get())];
    first.cancel();
    expect(source.cancels).toBe(0);
    second.cancel();
    watch(get());
    expect([source.cancels, source.starts]).toEqual([1, 2]);
  });

  test("the last waiter's cancel waits for the cleanup, and gets its crash", async () => {
    const run = watch(memoize(() => never.pipe(ensure(() => F.rejectAfter(5)(BUG))))());
    run.cancel();
    await tick(5);
    expect(run.state).toEqual(F.Crashed(BUG));
  });

  test('after a cancel, the next run of that key starts once the cleanup has finished, and is shared', async () => {
    const { log, note, holding } = journal();
    const futures = [holding('cleaned up', 5), note('other key'), note('next', F.after(9)('new'))];
    const { get, loads } = counted({}, () => futures.shift());
    watch(get('a')).cancel();
    const [left, early] = [watch(get('a')), watch(get('a'))];
    left.cancel();
    watch(get('b'));
    expect(left.state.tag).toBe('Canceled');
    await tick(6);
    const late = watch(get('a'));
    await tick(8);
    expect([log, loads]).toEqual([
      ['other key', 'cleaned up', 'next'],
      ['a', 'b', 'a'],
    ]);
    expect([early.state, late.state]).toEqual([Resolved('new'), Resolved('new')]);
  });

  test('a crash in that cleanup goes to the caller who left, and not to the next', async () => {
    const futures = [never.pipe(ensure(() => F.rejectAfter(5)(BUG))), resolve('new')];
    const get = memoize(() => futures.shift());
    const first = watch(get());
    first.cancel();
    const next = watch(get());
    await tick(5);
    expect([first.state, next.state]).toEqual([F.Crashed(BUG), Resolved('new')]);
  });

  test("a caller who waits for that cleanup starts the work in its own store, not in the canceler's", async () => {
    const storage = new AsyncLocalStorage();
    const futures = [journal().holding('cleaned up', 5), F.attempt(() => storage.getStore())];
    const get = memoize(() => futures.shift());
    storage.run('first', () => watch(get()).cancel());
    const next = storage.run('next', () => watch(get()));
    await storage.run('clock', () => tick(5));
    storage.disable();
    expect(next.state).toEqual(Resolved('next'));
  });

  test('ttl may be a function, which is asked once for each value', async () => {
    const ttl = jest.fn((ms) => ms);
    const { ask, loads } = counted({ ttl });
    ask(5, 10);
    await tick(5);
    ask(5, 10);
    expect([loads, ttl.mock.calls]).toEqual([
      [5, 10, 5],
      [[5], [10], [5]],
    ]);
  });

  test('a value whose ttl is 0 pushes out no other', () => {
    const { ask, loads } = counted({ max: 1, ttl: (value) => (value === 'miss' ? 0 : 10) });
    ask('hit', 'miss', 'miss', 'hit');
    expect(loads).toEqual(['hit', 'miss', 'miss']);
  });

  test('a value does not outlast its ttl when the clock starts again from 0', async () => {
    const { ask, loads } = counted({ ttl: 10 });
    await tick(3_600_000);
    ask('a');
    jest.useRealTimers().useFakeTimers();
    ask('a');
    await tick(10);
    ask('a');
    expect(loads).toEqual(['a', 'a']);
  });

  test('the function and delete get as many arguments as key declares', () => {
    const f = jest.fn((...args) => resolve(args.join()));
    const get = memoize(f, { key: (user, page) => `${user} ${page}` });
    const ask = () => [get('ann', 1), get('ann', 2, 'extra'), get('ann', 1)].map((call) => stateNow(call).value);
    expect(ask()).toEqual(['ann,1', 'ann,2', 'ann,1']);
    get.delete('ann', 2);
    ask();
    expect(f.mock.calls).toEqual([
      ['ann', 1],
      ['ann', 2],
      ['ann', 2],
    ]);
    expect(String(get('ann', 1))).toBe('memoize ("ann") (1)');
  });

  test('JSON.stringify as the key takes one argument', () => {
    const [future] = [{ id: 1 }].map(memoize((...args) => resolve(args), { key: JSON.stringify }));
    expect(stateNow(future)).toEqual(Resolved([{ id: 1 }]));
  });

  test.each([
    ['array.map', (ids, get) => ids.map(get)],
    ['Array.from', (ids, get) => Array.from(ids, get)],
  ])('parseInt as the key does not get the index from %s', (_, mapping) => {
    for (const getUser of [(id) => resolve(id), (...args) => resolve(args.join())]) {
      const users = F.all(mapping(['10', '20', '30'], memoize(getUser, { key: parseInt })));
      expect(stateNow(users)).toEqual(Resolved(['10', '20', '30']));
    }
  });

  test.each([
    ['an array', (paths) => paths],
    ['a Set', (paths) => new Set(paths)],
    ['a Map', (paths) => new Map(paths.entries())],
  ])('a key with an optional parameter gets only the item from the methods of %s', (_, collect) => {
    const { get, loads, ask } = counted({ key: basename });
    const paths = ['menu/tea', 'menu/cake'];
    expect(stateNow(F.all(paths.map(get)))).toEqual(Resolved(paths));
    collect(paths).forEach(get.delete);
    ask(...paths);
    expect(loads).toEqual([...paths, ...paths]);
  });

  test('a function that declares two parameters gets both, also from array.map and with parseInt as the key', () => {
    const numbered = memoize((name, index) => resolve(name + index), { key: (name, index) => name + index });
    const parse = memoize((text, radix) => resolve(parseInt(text, radix)), { key: parseInt });
    const calls = [...['a', 'a'].map(numbered), parse('10', 2), parse('10', 16)];
    expect(stateNow(F.all(calls))).toEqual(Resolved(['a0', 'a1', 2, 16]));
  });

  test.each([
    ['has a default', (name, index = 9) => resolve(name + index)],
    ['is a rest parameter', (name, ...more) => resolve(name + more[0])],
    ['is behind a wrapper', (...args) => resolve(args[0] + args[1])],
  ])("a second parameter that %s gets array.map's index, if key declares it", (_, f) => {
    const numbered = memoize(f, { key: (name, index) => name + index });
    expect(stateNow(F.all(['a', 'a'].map(numbered)))).toEqual(Resolved(['a0', 'a1']));
  });

  test('a key that counts its arguments gets no more than were given', () => {
    const get = memoize((year) => resolve(year), { key: Date.UTC });
    expect(stateNow(F.all([get(2001), get(2002)]))).toEqual(Resolved([2001, 2002]));
  });

  test('a function whose second parameter has a default gets it, if key declares it', () => {
    const get = memoize((user, page = 1) => resolve(user + page), { key: (user, page) => user + page });
    expect(stateNow(F.all([get('ann'), get('ann', 2), get('ann', 3)]))).toEqual(Resolved(['ann1', 'ann2', 'ann3']));
  });

  test('debug mode warns of an argument that is dropped, with its line, but not of those that array.map adds', () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
    const get = memoize(resolve);
    get('unnoticed', 2);
    F.debugMode(true);
    ['ann'].map(get);
    get('ann', undefined);
    get('ann', 2);
    F.debugMode(false);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/^memoize got 2 arguments.*key.*\n.*memoize\.test/)]]);
  });

  test.each([[[2, 3]], [['tea', []]], [[2, [], 4]], [[undefined, 3]]])(
    'debug mode warns of the dropped arguments %j, which array.map would not add',
    (more) => {
      const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
      F.debugMode(true);
      memoize(resolve)('ann', ...more);
      F.debugMode(false);
      expect(warn.mock.calls).toEqual([[expect.stringContaining(`memoize got ${more.length + 1} arguments`)]]);
    },
  );

  test('a value lasts for ttl from when it arrived, however often it is used, with no timer', async () => {
    const { get, loads, ask } = counted({ ttl: 10 }, F.after(50));
    watch(get('a'));
    await tick(59);
    expect([ask('a'), loads.length, jest.getTimerCount()]).toEqual([['a'], 1, 0]);
    await tick(1);
    expect([ask('a'), loads.length]).toEqual([[undefined], 2]);
  });

  test('with a ttl of 0, callers share a run and nothing is kept', async () => {
    const { get, loads } = counted({ ttl: 0 }, F.after(5));
    watch(F.all([get('a'), get('a')]).chain(() => get('a')));
    await tick(10);
    expect(loads).toEqual([...'aa']);
  });

  test('beyond max, the least recently used value goes', () => {
    const { loads, ask } = counted({ max: 2 });
    ask(...'abacacb');
    expect(loads).toEqual([...'abcb']);
  });

  test('by default it keeps 1,000 values for ever', async () => {
    const { loads, ask } = counted();
    ask(...range(1001));
    await tick(2 ** 40);
    ask(1, 0);
    expect(loads.slice(1001)).toEqual([0]);
  });

  test('max never splits the callers of a run that is under way', () => {
    const { loads, ask } = counted({ max: 1 }, () => never);
    ask(...'abcabc');
    expect(loads).toEqual([...'abc']);
  });

  test('delete forgets one value and frees its place, and clear forgets all', () => {
    const { get, loads, ask } = counted({ max: 2 });
    const { delete: forget, clear } = get;
    ask(...'ab');
    forget('b');
    forget('unknown');
    ask(...'ba');
    clear();
    ask(...'baba');
    expect(loads).toEqual([...'abbba']);
  });

  test.each(['delete', 'clear'])('after %s, a run under way serves its waiters, and is not kept', async (how) => {
    const futures = [F.after(9)('stale'), F.after(5)('fresh')];
    const get = memoize(() => futures.shift());
    const before = watch(get('a'));
    get[how]('a');
    const since = watch(get('a'));
    await tick(9);
    expect([before.state, since.state, stateNow(get('a'))]).toEqual(['stale', 'fresh', 'fresh'].map(Resolved));
  });

  test('a deleted run that ends first does not take the place of the one that replaced it', async () => {
    const futures = [F.after(5)('stale'), F.after(9)('fresh')];
    const get = memoize(() => futures.shift());
    watch(get('a'));
    get.delete('a');
    watch(get('a'));
    await tick(5);
    const between = watch(get('a'));
    await tick(4);
    expect([between.state, stateNow(get('a'))]).toEqual([Resolved('fresh'), Resolved('fresh')]);
  });

  test('a key function that cancels the run starts nothing, and leaves nothing to wait on', () => {
    const stop = new AbortController();
    const { get, loads, ask } = counted({ key: () => stop.abort() });
    expect([F.start(get('first'), { signal: stop.signal }).state.tag, loads]).toEqual(['Canceled', []]);
    expect(ask('second')).toEqual(['second']);
  });

  test('a throw from the function is not kept', () => {
    const f = jest.fn(resolve).mockImplementationOnce(throwing(BUG)).mockReturnValueOnce(crashing(BUG));
    const get = memoize(f);
    expect(range(3).map(() => stateNow(get(1)).tag)).toEqual(['Crashed', 'Crashed', 'Resolved']);
  });

  test('it may call itself', () => {
    const fibonacci = memoize((n) =>
      n < 2 ? resolve(n) : F.all([n - 1, n - 2].map(fibonacci)).map(([a, b]) => a + b),
    );
    expect(stateNow(fibonacci(70))).toEqual(Resolved(190_392_490_709_135));
  });

  test.each(['lasting', 'new'])('beside a long-lived value, a call for a %s key lets expired ones go', async (key) => {
    const { track, alive } = tracker();
    const get = memoize(resolve, { ttl: (value) => value.ttl ?? 1e9 });
    stateNow(get('lasting'));
    range(50).forEach((index) => stateNow(get(track({ ttl: 50 - index }))));
    await tick(45);
    stateNow(get(key));
    expect(await alive(5)).toBe(5);
  });

  test('each value lasts for its own ttl, and one that has expired pushes out no other', () => {
    const step = fc.record({ key: fc.nat(30), ttl: fc.integer({ min: 1, max: 40 }), gap: fc.nat(2), op: fc.nat(5) });
    const property = fc.property(fc.array(step, { minLength: 100, maxLength: 150 }), (steps) => {
      const { get, loads, ask } = counted({ key: ({ key }) => key, ttl: ({ ttl }) => ttl, max: 8 });
      // What ought to be kept, the least recently used first.
      let kept = [];
      for (const call of steps) {
        jest.advanceTimersByTime(call.gap);
        const live = kept.filter(({ until }) => until > Date.now());
        const found = live.find(({ key }) => key === call.key);
        kept = live.filter((each) => each !== found);
        if (call.op === 0) {
          get.delete(call);
          continue;
        }
        kept = [...kept, found ?? { key: call.key, until: Date.now() + call.ttl }].slice(-8);
        ask(call);
        expect(loads.splice(0)).toEqual(found ? [] : [call]);
      }
    });
    fc.assert(property, { numRuns: 20, seed: 1, endOnFailure: true });
  });

  test.each([
    ['beyond max', { max: 5 }],
    ['that have expired, though no one asks for them again', { max: Infinity, ttl: 5 }],
  ])('it lets go of keys and values %s', async (_, options) => {
    const { track, alive } = tracker();
    const get = memoize(resolve, options);
    for (let round = 0; round < 50; round++) {
      await tick(1);
      stateNow(get(track({})));
    }
    expect(await alive(5)).toBe(5);
    get.clear();
    expect(await alive(0)).toBe(0);
  });
});
