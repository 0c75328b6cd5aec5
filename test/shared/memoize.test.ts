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

  test('a canceled run that ends late does not disturb the one that replaced it', async () => {
    const { holding } = journal();
    const futures = [holding('old', 5), F.after(9)('new')];
    const { get, loads, ask } = counted({}, () => futures.shift());
    watch(get('a')).cancel();
    watch(get('a'));
    await tick(6);
    watch(get('a'));
    await tick(3);
    expect([ask('a'), loads.length]).toEqual([['new'], 2]);
  });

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
