import * as Fluture from 'fluture';
import * as F from '../../src/index.js';
import { BUG, crashing, ENDINGS, journal, manual, refused, throwing, tick, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, stateNow, watch } from '../support/run.js';

const { after, bracket, Crashed, ensure, hook, never, reject, Rejected, resolve, Resolved, uncancelable } = F;

useVirtualTime();

function spies() {
  return { release: jest.fn(() => resolve('ignored')), use: jest.fn(() => never) };
}

describe.each(Object.entries({ hook, bracket }))('%s', (name, withResource) => {
  test.each(ENDINGS)('releases the resource once after a %s, and keeps that ending', (_, end, state) => {
    const { release } = spies();
    const source = manual();
    const use = jest.fn(() => source.future);
    const run = watch(withResource(resolve('file'))(release)(use));
    expect([use.mock.calls, release.mock.calls]).toEqual([[['file']], []]);
    end(source, run);
    expect([run.state, release.mock.calls]).toEqual([state, [name === 'hook' ? ['file'] : ['file', state]]]);
  });

  test.each([
    [reject('no'), Rejected('no')],
    [crashing(BUG), Crashed(BUG)],
  ])('neither uses nor releases when acquire fails (%#)', (acquire, state) => {
    const { release, use } = spies();
    expect([stateNow(withResource(acquire)(release)(use)), use.mock.calls, release.mock.calls]).toEqual([
      state,
      [],
      [],
    ]);
  });

  test.each(ENDINGS)('takes a release that returns no Future, after a %s', (_, end, state) => {
    const released = [];
    const source = manual();
    const run = watch(withResource(resolve('file'))((file) => released.push(file))(() => source.future));
    end(source, run);
    expect([run.state, released]).toEqual([state, ['file']]);
  });

  test.each([
    ['throws', throwing(BUG), Crashed(BUG)],
    ['returns a Promise', async () => 7, refused(new RegExp(`^${name} .*Promise`))],
  ])('crashes when use or release %s, and releases all the same', (_, bad, state) => {
    const { release } = spies();
    expect([stateNow(withResource(resolve())(release)(bad)), release.mock.calls.length]).toEqual([state, 1]);
    expect(stateNow(withResource(resolve())(bad)(resolve))).toEqual(state);
  });

  test.each([
    ['from inside the computation', (cancel) => F.Future((_, yes) => (cancel(), yes('file')))],
    ['from the last map', (cancel) => resolve().map(() => (cancel(), 'file'))],
    ['from the last chain', (cancel) => resolve().chain(() => (cancel(), resolve('file')))],
    ['during a finalizer of acquire', (cancel) => resolve('file').pipe(ensure(() => F.sleep(1).map(cancel)))],
    ['as a loser cleans up', (cancel) => F.race(resolve('file'))(never.pipe(ensure(() => F.sleep(1).map(cancel))))],
  ])('releases, unused, a resource that arrives with a cancel %s', async (_, acquire) => {
    const { release, use } = spies();
    const run = watch(withResource(acquire(() => run.cancel()))(release)(use).pipe(F.delay(1)));
    await tick(5);
    expect([run.state.tag, use.mock.calls, release.mock.calls.map(([file]) => file)]).toEqual([
      'Canceled',
      [],
      ['file'],
    ]);
  });

  test('finishes a release during which the cancel lands, and runs no later step', async () => {
    const { log, note, noteAfter } = journal();
    const run = watch(withResource(resolve())(() => noteAfter(5, 'released'))(resolve).chain(() => note('next')));
    run.cancel();
    expect(run.state.tag).toBe('Pending');
    await tick(5);
    expect([log, run.state.tag]).toEqual([['released'], 'Canceled']);
  });

  test('refuses each wrong argument as it is given', () => {
    const message = new RegExp(`^${name} .*7`);
    expect(() => withResource(7)).toThrow(message);
    expect(() => withResource(never, 7)).toThrow(message);
    expect(() => withResource(never)(7)).toThrow(message);
    expect(() => withResource(never)(resolve)(7)).toThrow(message);
  });
});

describe.each(
  Object.entries({
    bracket: (resource, cleanup) => bracket(resolve(resource))(cleanup)(() => resolve('used')),
    hook: (resource, cleanup) => hook(resolve(resource))(cleanup)(() => resolve('used')),
    acquire: (resource, cleanup) => F.scoped((scope) => scope.acquire(resolve(resource), cleanup).map(() => 'used')),
    ensure: (resource, cleanup) => resolve('used').pipe(ensure(() => cleanup(resource))),
  }),
)('the cleanup of %s', (name, withCleanup) => {
  function* steps() {
    yield* resolve();
  }
  const task = { fork() {}, chain() {} };

  test.each([
    ['is a generator function', steps, /generator.*routine/],
    ['returns a generator', () => steps(), /generator.*routine/],
    ['is an async generator function', async function* () {}, /generator.*routine/],
    ["returns Fluture's Future", () => Fluture.resolve(1), /another library.*Future\(\(reject, resolve\) =>/],
    ["returns data.task's Task", () => task, /another library/],
    ['returns a Par', () => F.Par(resolve()), /seq/],
  ])('crashes, and says what to write, when it %s', (_, cleanup, advice) => {
    expect(stateNow(withCleanup('file', cleanup))).toEqual(refused(new RegExp(`^${name} .*${advice.source}`)));
  });

  test.each([
    ['null', null],
    ['a function', () => {}],
    ['a cursor', { next() {}, return() {} }],
    ["an array's iterator", [].values()],
    ['a cluster', { fork() {} }],
    ["Fluture's constructor", Fluture.Future],
  ])('may return %s in passing', (_, value) => {
    expect(stateNow(withCleanup('file', () => value))).toEqual(Resolved('used'));
  });

  if (name === 'ensure') return;
  test('may return its resource in passing, though that is a generator', () => {
    expect(stateNow(withCleanup(steps(), (rows) => (rows.return(), rows)))).toEqual(Resolved('used'));
  });
});

describe('a cancel during acquire', () => {
  test("cancels hook's acquire, and there is nothing to release", () => {
    const { release, use } = spies();
    const acquire = manual();
    const run = watch(hook(acquire.future)(release)(use));
    run.cancel();
    acquire.resolve('late');
    expect([run.state.tag, acquire.cancels, release.mock.calls]).toEqual(['Canceled', 1, []]);
  });

  test('does not make hook release what an earlier step of acquire gave', async () => {
    const { release, use } = spies();
    const run = watch(hook(uncancelable(after(5)('settings')).chain(() => resolve('file')))(release)(use));
    run.cancel();
    await tick(5);
    expect([run.state.tag, release.mock.calls]).toEqual(['Canceled', []]);
  });

  test("waits for every step of bracket's acquire, and releases with Canceled", async () => {
    const { release, use } = spies();
    const run = watch(bracket(F.all([after(5)('fi')]).chain(([text]) => after(5)(`${text}le`)))(release)(use));
    run.cancel();
    await tick(9);
    expect(run.state.tag).toBe('Pending');
    await tick(1);
    expect([run.state.tag, use.mock.calls]).toEqual(['Canceled', []]);
    expect(release.mock.calls).toEqual([['file', { tag: 'Canceled', future: expect.any(F.Future) }]]);
  });
});

test('bracket rolls back a use that resolved after the cancel had come', async () => {
  const { release } = spies();
  watch(bracket(resolve())(release)(() => uncancelable(after(5)('done')))).cancel();
  await tick(5);
  expect(release.mock.calls[0][1].tag).toBe('Canceled');
});

test("the Future in the Canceled state of bracket's release runs the use again, on the same resource", () => {
  const { release, use } = spies();
  watch(bracket(resolve('file'))(release)(use)).cancel();
  watch(release.mock.calls[0][1].future);
  expect(use.mock.calls).toEqual([['file'], ['file']]);
});

describe('ensure', () => {
  test.each(ENDINGS)('shows its function the state after a %s, and ignores a plain result', (_, end, state) => {
    const source = manual();
    const finalizer = jest.fn(() => 7);
    const run = watch(ensure(finalizer)(source.future));
    end(source, run);
    expect([run.state, finalizer.mock.calls]).toEqual([state, [[state]]]);
  });

  test('gives the guarded Future in Canceled', () => {
    const finalizer = jest.fn();
    watch(ensure(finalizer)(never).swap()).cancel();
    expect(finalizer.mock.calls[0][0].future).toBe(never);
  });

  test('crashes on a Promise, which nothing would wait for', () => {
    expect(stateNow(ensure(async () => {})(resolve()))).toEqual(refused(/^ensure .*attemptP/));
  });

  test('shows an outer finalizer the first crash so far', () => {
    const outer = jest.fn();
    stateNow(
      resolve().pipe(
        ensure(() => reject(BUG)),
        ensure(throwing(new Error('second'))),
        ensure(outer),
      ),
    );
    expect(outer.mock.calls).toEqual([[Crashed(BUG)]]);
  });

  test('lets a finalizer recover from a rejection of its own, and time itself out', async () => {
    const finalizer = () => F.timeout(5)(never).chainRej(resolve);
    expect(await stateAtEnd(ensure(finalizer)(resolve(1)))).toEqual(Resolved(1));
  });

  test('leaves the run cancelable afterwards', () => {
    const next = manual();
    watch(resolve().pipe(ensure(resolve), F.and(next.future))).cancel();
    expect(next.cancels).toBe(1);
  });
});

describe('uncancelable', () => {
  test.each(ENDINGS.slice(0, 3))('holds a cancel back until a %s, which only a crash outlasts', (_, end, state) => {
    const source = manual();
    const run = watch(uncancelable(F.all([source.future])));
    run.cancel();
    expect([run.state.tag, source.cancels]).toEqual(['Pending', 0]);
    end(source);
    expect(run.state.tag).toBe(state.tag === 'Crashed' ? 'Crashed' : 'Canceled');
  });

  test('holds until the outermost one ends, and no step after it runs', async () => {
    const { log, note, noteAfter } = journal();
    const outer = uncancelable(uncancelable(noteAfter(5, 'inner')).chain(() => noteAfter(5, 'outer')));
    watch(outer.chain(() => note('next'))).cancel();
    await tick(10);
    expect(log).toEqual(['inner', 'outer']);
  });

  test('leaves the run cancelable afterwards', () => {
    const next = manual();
    watch(F.and(next.future)(uncancelable(uncancelable(resolve())))).cancel();
    expect(next.cancels).toBe(1);
  });
});
