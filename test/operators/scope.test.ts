import * as F from '../../src/index.js';
import { BUG, crashing, ENDINGS, ignore, journal, manual, refused, throwing } from '../support/probes.js';
import { tick, tracker, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, stateNow, watch } from '../support/run.js';

const { after, all, Crashed, ensure, never, reject, Rejected, resolve, Resolved, scoped, sleep } = F;
const OTHER = new Error('other');
const ADVICE =
  'Use it inside the body that scoped was given. A child that acquires or spawns needs a scoped of its own.';

useVirtualTime();

/** Runs the steps that `stepsOf(scope)` gives one after another, in a scope, and ends as the last does. */
const inTurn = (stepsOf) => scoped((scope) => stepsOf(scope).reduce((earlier, step) => F.and(step)(earlier)));

/** A scope that stays open until its run is canceled. */
function openScope() {
  let scope;
  const run = watch(scoped((given) => ((scope = given), never)));
  return { scope, run };
}

describe('scoped', () => {
  test('calls its body with a new scope in each run, and nothing else', () => {
    const future = scoped((...args) => resolve(args));
    const [one, two] = [stateNow(future).value, stateNow(future).value];
    expect(one).toEqual([{ acquire: expect.any(Function), spawn: expect.any(Function) }]);
    expect(one[0]).not.toBe(two[0]);
  });

  test.each(ENDINGS)('after a %s, ends what it holds newest first, one after another', async (_, end, state) => {
    const { log, noteAfter, holding } = journal();
    const source = manual();
    const run = watch(
      scoped(function* ({ acquire, spawn }) {
        try {
          yield* acquire(resolve('database'), (name) => noteAfter(1, name));
          yield* spawn(holding('worker', 2));
          yield* acquire(resolve('server'), (name) => noteAfter(3, name));
          return yield* source.future;
        } finally {
          yield* noteAfter(4, 'body');
        }
      }),
    );
    end(source, run);
    await tick(9);
    expect([run.state.tag, log]).toEqual(['Pending', ['body', 'server', 'worker']]);
    await tick(1);
    expect([run.state, log.at(-1)]).toEqual([state, 'database']);
  });

  test.each(ENDINGS)('ends inside the call that brings a %s, if no cleanup waits', (_, end, state) => {
    const { log, holding, close } = journal();
    const source = manual();
    const run = watch(inTurn((s) => [s.acquire(resolve('file'), close), s.spawn(holding('child')), source.future]));
    end(source, run);
    expect([run.state, log]).toEqual([state, ['child', 'file']]);
  });

  test('an inner scope ends first, and leaves what it gave to the outer one', () => {
    const { log, note, close } = journal();
    const inner = (outer) =>
      inTurn((s) => [s.acquire(resolve('inner'), close), outer.acquire(resolve('outer'), close)]);
    stateNow(inTurn((outer) => [inner(outer), note('between')]));
    expect(log).toEqual(['inner', 'between', 'outer']);
  });

  test('cleanup that fails stops none of the rest, and every error arrives', () => {
    const { log, close } = journal();
    const { exception } = stateNow(
      inTurn((s) => [
        s.acquire(resolve('oldest'), close),
        s.spawn(never.pipe(ensure(throwing(OTHER)))),
        s.acquire(resolve(), () => reject(BUG)),
      ]),
    );
    expect([exception.errors, log]).toEqual([[BUG, OTHER], ['oldest']]);
  });

  test('refuses an async body, and an async generator, with what to write instead', () => {
    expect(stateNow(scoped(async () => {}))).toEqual(refused(/^scoped expected .* a Future or a generator.*attemptP/));
    expect(stateNow(scoped(async function* () {}))).toEqual(refused(/^scoped expected .*Leave out async/));
  });

  describe.each(['acquire', 'spawn'])('%s', (name) => {
    const ended = { tag: 'Crashed', exception: new Error(`${name} was run after its scope had ended. ${ADVICE}`) };

    test('starts nothing once the scope has ended, also if it was called before', () => {
      const { scope, run } = openScope();
      const work = manual();
      const early = scope[name](work.future, ignore);
      run.cancel();
      expect([stateNow(early), stateNow(scope[name](work.future, ignore)), work.starts]).toEqual([ended, ended, 0]);
    });

    test('starts nothing while the scope is ending', () => {
      const work = manual();
      const state = stateNow(scoped((scope) => scope.acquire(resolve(), () => scope[name](work.future, ignore))));
      expect([state, work.starts]).toEqual([ended, 0]);
    });

    test('is lazy, and holds one more each time that it is run', () => {
      const { scope, run } = openScope();
      const finalizer = jest.fn();
      const hold = name === 'spawn' ? scope.spawn(never.pipe(ensure(finalizer))) : scope.acquire(resolve(), finalizer);
      stateNow(all([hold, hold]));
      expect(finalizer).toHaveBeenCalledTimes(0);
      run.cancel();
      expect(finalizer).toHaveBeenCalledTimes(2);
    });
  });
});

describe('scope.acquire', () => {
  test.each(ENDINGS)("gives the release its resource and the scope's state, after a %s", (_, end, state) => {
    const [source, release] = [manual(), jest.fn()];
    end(source, watch(inTurn((scope) => [scope.acquire(resolve('file'), release), source.future])));
    expect(release.mock.calls).toEqual([['file', state]]);
  });

  test("a canceled scope's state has the Future that runs the scope again", () => {
    const [source, release] = [manual(), jest.fn()];
    watch(inTurn((scope) => [scope.acquire(resolve(), release), source.future])).cancel();
    watch(release.mock.calls[0][1].future);
    expect(source.starts).toBe(2);
  });

  test('an acquire that fails is not released, and its rejection can be handled', () => {
    const release = jest.fn();
    expect(stateNow(scoped((scope) => scope.acquire(reject('busy'), release).swap()))).toEqual(Resolved('busy'));
    expect(stateNow(scoped((scope) => scope.acquire(crashing(BUG), release)))).toEqual(Crashed(BUG));
    expect(release).not.toHaveBeenCalled();
  });

  test('a cancel waits for the acquire, and then releases without using it', () => {
    const { log, note, close } = journal();
    const opening = manual();
    const run = watch(inTurn((scope) => [scope.acquire(opening.future, close), note('used')]));
    run.cancel();
    expect([run.state.tag, opening.cancels]).toEqual(['Pending', 0]);
    opening.resolve('file');
    expect([run.state.tag, log]).toEqual(['Canceled', ['file']]);
  });

  test('concurrent children acquire at once, and the last to arrive is released first', async () => {
    const { log, close } = journal();
    const run = watch(
      scoped((scope) => all([scope.acquire(after(9)('db'), close), scope.acquire(after(5)('cache'), close)])),
    );
    await tick(9);
    expect([run.state, log]).toEqual([Resolved(['db', 'cache']), ['db', 'cache']]);
  });

  test('when one of two concurrent acquires rejects, the other is still released', async () => {
    const { log, close } = journal();
    const future = scoped((scope) => all([scope.acquire(after(9)('db'), close), scope.acquire(reject('down'), close)]));
    expect([await stateAtEnd(future), log]).toEqual([Rejected('down'), ['db']]);
  });

  test("what a race's loser acquired is held until the scope ends", () => {
    const { log, note, close } = journal();
    stateNow(inTurn((s) => [F.race(resolve())(F.and(never)(s.acquire(resolve('file'), close))), note('raced')]));
    expect(log).toEqual(['raced', 'file']);
  });

  test.each([
    ['resolve', ['late', 'early']],
    ['reject', ['early']],
  ])("the scope's end waits for another run's acquire to %s", async (how, released) => {
    const { log, close } = journal();
    const { scope, run } = openScope();
    const opening = manual();
    watch(all([scope.acquire(resolve('early'), close), scope.acquire(opening.future, close)]));
    run.cancel();
    await tick();
    expect([run.state.tag, log]).toEqual(['Pending', []]);
    opening[how]('late');
    await tick();
    expect([run.state.tag, log]).toEqual(['Canceled', released]);
  });

  test('a release that returns a Promise is refused, and any other value is ignored', () => {
    const releasing = (release) => stateNow(scoped((scope) => scope.acquire(resolve('file'), release)));
    expect(releasing(async () => {})).toEqual(refused(/^acquire expected .*attemptP/));
    expect(releasing(() => 7)).toEqual(Resolved('file'));
  });

  test('with no release, it calls dispose as a method', () => {
    const resource = { [Symbol.dispose]: jest.fn(() => never) };
    expect(stateNow(scoped((scope) => scope.acquire(resolve(resource))))).toEqual(Resolved(resource));
    expect([resource[Symbol.dispose].mock.contexts, resource[Symbol.dispose].mock.calls]).toEqual([[resource], [[]]]);
  });

  test('with no release, it prefers asyncDispose, and waits for it', async () => {
    const { log, noteAfter } = journal();
    const resource = {
      name: 'async',
      [Symbol.dispose]: () => log.push('sync'),
      [Symbol.asyncDispose]() {
        return F.promise(noteAfter(5, this.name));
      },
    };
    const run = watch(scoped((scope) => scope.acquire(resolve(resource))));
    await tick(4);
    expect(run.state.tag).toBe('Pending');
    await tick(1);
    expect([run.state.tag, log]).toEqual(['Resolved', ['async']]);
  });

  test('with a release, it does not dispose as well', () => {
    const resource = { [Symbol.dispose]: jest.fn() };
    stateNow(scoped((scope) => scope.acquire(resolve(resource), ignore)));
    expect(resource[Symbol.dispose]).not.toHaveBeenCalled();
  });

  test.each([null, undefined])('with no release, %p is nothing to release', (resource) => {
    expect(stateNow(scoped((scope) => scope.acquire(resolve(resource))))).toEqual(Resolved(resource));
  });

  test.each([[{ close: ignore }], [0], [7]])('with no release, %p is refused before it is used', (resource) => {
    const { log, note, close } = journal();
    const state = stateNow(
      inTurn((s) => [s.acquire(resolve('older'), close), s.acquire(resolve(resource)), note('used')]),
    );
    expect([state, log]).toEqual([refused(/^acquire expected a Disposable.*Give it a release function/), ['older']]);
  });
});

describe('scope.spawn', () => {
  test('runs the child up to its first wait, and resolves with its Execution', async () => {
    const { log, note } = journal();
    const future = scoped(function* (scope) {
      const child = yield* scope.spawn(note('child', after(5)('tea')));
      yield* note(child.state.tag);
      return [yield* child.result, child.state];
    });
    expect([await stateAtEnd(future), log]).toEqual([Resolved(['tea', Resolved('tea')]), ['child', 'Pending']]);
  });

  test("the scope's end cancels the child, and does not wait for its value", () => {
    const work = manual();
    const child = stateNow(scoped((scope) => scope.spawn(work.future))).value;
    expect([child.state, work.cancels]).toEqual([F.Canceled(work.future), 1]);
    expect(stateNow(child.result).reason).toBeInstanceOf(F.CancelError);
  });

  test('a child outlives the step that spawned it', () => {
    const { log, note, holding } = journal();
    stateNow(inTurn((s) => [F.race(resolve())(F.and(never)(s.spawn(holding('child')))), note('raced')]));
    expect(log).toEqual(['raced', 'child']);
  });

  test('canceling a child leaves the scope open, and its waiters get the reason', async () => {
    const { scope, run } = openScope();
    const child = stateNow(scope.spawn(never)).value;
    await child.cancel('enough');
    expect([run.state.tag, stateNow(child.result).reason.cause]).toEqual(['Pending', 'enough']);
  });

  test("the scope's end waits for a child that is still cleaning up after its own cancel", async () => {
    const { log, holding } = journal();
    const { scope, run } = openScope();
    stateNow(scope.spawn(holding('child', 5))).value.cancel();
    run.cancel();
    expect(run.state.tag).toBe('Pending');
    await tick(5);
    expect([run.state.tag, log]).toEqual(['Canceled', ['child']]);
  });

  test.each(['crash', 'reject'])('a child that does %s crashes the scope at once', (how) => {
    const { log, holding, close } = journal();
    const work = manual();
    const run = watch(
      inTurn((s) => [s.acquire(resolve('db'), close), s.spawn(work.future), s.spawn(holding('peer')), holding('body')]),
    );
    work[how](BUG);
    expect(run.state.exception).toBe(BUG);
    expect(log).toEqual(['body', 'peer', 'db']);
  });

  test("a child that crashes as it starts stops the body's next step", () => {
    const { log, note } = journal();
    expect([stateNow(inTurn((s) => [s.spawn(crashing(BUG)), note('next')])), log]).toEqual([Crashed(BUG), []]);
  });

  test("a child's crash is handled outside the scope, and not inside its body", () => {
    const inside = scoped((scope) => F.chainCrash(() => resolve('inside'))(F.and(never)(scope.spawn(crashing(BUG)))));
    expect(stateNow(F.chainCrash(resolve)(inside))).toEqual(Resolved(BUG));
  });

  test("a child's crash arrives once, also if the body waits for its result", async () => {
    const work = F.delay(5)(crashing(BUG).pipe(ensure(throwing(OTHER))));
    const { exception } = await stateAtEnd(scoped((scope) => scope.spawn(work).chain((child) => child.result)));
    expect(exception.errors).toEqual([BUG, OTHER]);
  });

  test("a crashed child's Execution shows all its errors", () => {
    const { scope } = openScope();
    const child = stateNow(scope.spawn(crashing(BUG).pipe(ensure(throwing(OTHER))))).value;
    expect(child.state.exception.errors).toEqual([BUG, OTHER]);
  });

  test("a child that crashes during the body's cleanup, or a newer release, is not lost", async () => {
    const late = F.delay(2)(crashing(BUG));
    const inBody = inTurn((s) => [s.spawn(late), resolve().pipe(ensure(() => sleep(5)))]);
    const inRelease = inTurn((s) => [s.spawn(late), s.acquire(resolve(), () => sleep(5))]);
    expect([await stateAtEnd(inBody), await stateAtEnd(inRelease)]).toEqual([Crashed(BUG), Crashed(BUG)]);
  });

  test('a child may spawn, and its children belong to the scope', () => {
    const { log, note, holding } = journal();
    stateNow(inTurn((s) => [s.spawn(s.spawn(holding('grandchild'))), note('body')]));
    expect(log).toEqual(['body', 'grandchild']);
  });

  test('a child that has ended, and an acquire that failed, are let go', async () => {
    const { track, alive } = tracker();
    const run = watch(
      scoped(function* (scope) {
        for (;;) {
          yield* scope.spawn(track(after(1)(track({}))));
          (yield* scope.spawn(track(never.map(ignore)))).cancel();
          yield* scope
            .acquire(
              reject(),
              track(() => {}),
            )
            .swap();
          yield* sleep(2);
        }
      }),
    );
    await tick(100);
    expect(await alive(8)).toBeLessThanOrEqual(8);
    expect(run.state.tag).toBe('Pending');
  });
});

describe.each([
  ['no wait', resolve],
  ['waits', after(1)],
])('a scope whose steps have %s', (_, settle) => {
  /** Runs a scope that is canceled from inside its step number `at`, and gives what it opened and closed. */
  async function canceledAt(at) {
    const stop = new AbortController();
    const [opened, closed] = [[], []];
    let steps = 0;
    const step = (value) => F.lazy(() => (steps++ === at && stop.abort(), settle(value)));
    const open = (name) => step(name).map(() => (opened.push(name), name));
    const close = (name) => step().map(() => closed.push(name));
    const worker = (name) => F.bracket(open(name))(close)(() => F.and(never)(step()));
    const job = F.start(
      inTurn((scope) => [
        scope.acquire(open('db'), close),
        scope.spawn(worker('mail')),
        all([scope.acquire(open('cache'), close), scope.acquire(open('queue'), close)]),
        inTurn((inner) => [inner.acquire(open('file'), close), inner.spawn(worker('flush')), step()]),
        scope.spawn(scope.spawn(worker('nested'))),
        step(),
      ]),
      { signal: stop.signal },
    );
    await jest.runAllTimersAsync();
    return { steps, opened, closed, tag: job.state.tag };
  }

  test('closes all that it opened, the oldest last, whichever step a cancel comes at', async () => {
    const whole = await canceledAt(-1);
    expect([whole.tag, whole.closed.length]).toEqual(['Resolved', 7]);
    for (let at = 0; at < whole.steps; at++) {
      const { opened, closed, tag } = await canceledAt(at);
      expect([at, tag, closed.toSorted(), closed.at(-1)]).toEqual([at, 'Canceled', opened.toSorted(), 'db']);
    }
  });
});

test("a child's crash is kept for the process's exit only until it has left the scope", async () => {
  const before = process.listenerCount('exit');
  const failing = F.delay(1)(F.reject(BUG));
  const run = watch(F.scoped((scope) => scope.spawn(failing).chain(() => F.uncancelable(F.sleep(10)))));
  await tick(5);
  expect(process.listenerCount('exit')).toBe(before + 1);
  await tick(5);
  expect([run.state, process.listenerCount('exit')]).toEqual([F.Crashed(BUG), before]);
});
