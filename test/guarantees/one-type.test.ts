// Two copies of this version are tested in ../package. Here the other copy is another version.
import { AsyncLocalStorage } from 'node:async_hooks';
import * as F from '../../src/index.js';
import { old, version } from '../released/other-version.js';
import {
  BUG,
  ENDINGS,
  journal,
  manual,
  same,
  takeUncaught,
  throwing,
  tick,
  useVirtualTime,
} from '../support/probes.js';
import { stateAtEnd, stateNow, watch } from '../support/run.js';
import { COMBINATORS, wrappers } from '../support/wrappers.js';

const { Crashed, Rejected, Resolved, resolve } = F;

useVirtualTime();

/** Shows nothing of a Future but its public `fork`, its iterator and the name of its type. */
const publicFace = (future) => ({
  '@@type': future['@@type'],
  fork: (...args) => future.fork(...args),
  [Symbol.iterator]: function* () {
    return yield this;
  },
});

/** `manual`, as a Future of the other version. */
function oldManual() {
  const source = manual();
  const future = old
    .Future((reject, settle) =>
      source.future.fork(reject, (value) => settle(() => value), { onCrash: (error) => settle(throwing(error)) }),
    )
    .map((produce) => produce());
  return Object.assign(Object.create(source), { future });
}

describe('One type: a Future of another version', () => {
  // Some rows call a method of what they are given, so they get it from a function of ours.
  describe.each(wrappers())('through %s', (name, wrap) => {
    const callsMethod = /^(swap|orElse|rejectedMap|fold|cata|concat|chainRec|scoped \(spawn\))$/.test(name);
    const run = (future) => watch(wrap(callsMethod ? F.lazy(() => future) : future));
    const isShielded = !wrappers('shields').some(([other]) => other === name);

    test.each(ENDINGS.filter(([ending]) => !(isShielded && ending === 'cancel')))(
      'passes on a %s',
      async (ending, end, state) => {
        const source = oldManual();
        const running = run(source.future);
        await tick();
        end(source, running);
        await tick();
        expect([running.state, source.starts, source.cancels]).toEqual([state, 1, ending === 'cancel' ? 1 : 0]);
      },
    );

    test('needs only its public fork', async () => {
      const runs = [old.resolve(1), old.reject(2), old.lazy(throwing(BUG))].map((future) => run(publicFace(future)));
      await tick();
      expect(runs.map(({ state }) => state)).toEqual([Resolved(1), Rejected(2), Crashed(BUG)]);
    });
  });

  test.each(COMBINATORS.filter(([name]) => !/^(concat|pap)$/.test(name)))(
    'is canceled as a loser of %s',
    (_, combine, decisive) => {
      const [winner, loser] = [oldManual(), oldManual()];
      const run = watch(combine([winner.future, loser.future]));
      winner[decisive](BUG);
      expect([run.state.tag === 'Pending', loser.cancels]).toEqual([false, 1]);
    },
  );

  test('is taken by our methods, finalizers and runners', async () => {
    const tea = old.resolve('tea');
    const futures = [
      resolve().chain(() => tea),
      F.reject().chainRej(() => tea),
      F.reject()['fantasy-land/alt'](tea),
      resolve(same).ap(tea),
      F.never.concat(tea),
      F.chainCrash(() => tea)(F.lazy(throwing(BUG))),
    ];
    expect(futures.map(stateNow)).toEqual(futures.map(() => Resolved('tea')));
    expect([await F.promise(tea), F.start(tea).state, stateNow(tea)]).toEqual([
      'tea',
      Resolved('tea'),
      Resolved('tea'),
    ]);
    expect(stateNow(F.ensure(() => old.reject(BUG))(resolve()))).toEqual(Crashed(BUG));
    expect(stateNow(F.tap(() => old.reject('no'))(resolve()))).toEqual(Rejected('no'));
    expect(stateNow(F.scoped((scope) => F.and(F.never)(scope.spawn(old.reject(BUG)))))).toEqual(Crashed(BUG));
  });

  test.each([
    ['map', F.map(same)],
    ['chain', F.chain(resolve)],
    ['bimap', F.bimap(same)(same)],
    ['alt', F.alt(F.never)],
    ['ap', (future) => F.ap(future)(resolve(same))],
    ['swap', (future) => F.swap(F.swap(future))],
  ])('becomes one of ours under %s', (_, wrap) => {
    expect(stateNow(wrap(old.resolve(1)).chain(resolve))).toEqual(Resolved(1));
  });

  test('is recognized, looked into and printed', () => {
    expect([F.isFuture(old.never), F.isFuture(old.Future), F.isFuture(old.Future.prototype)]).toEqual([
      true,
      false,
      false,
    ]);
    expect([F.isNever(old.never), F.isNever(old.resolve(1))]).toEqual([true, false]);
    expect(String(F.swap(old.after(5)('tea')))).toBe('swap (after (5) ("tea"))');
  });

  test('a crash in its cleanup crashes the run that canceled it, and keeps a reason', () => {
    const failing = old.ensure(throwing(BUG))(old.never);
    const reason = new Error('reason');
    const run = watch(failing.pipe(F.map(same)));
    run.cancel();
    expect(run.state).toEqual(Crashed(BUG));
    expect(stateNow(F.all([failing, F.reject(reason)])).exception.errors).toEqual([reason, BUG]);
  });

  test('its cleanup that waits is not awaited, and a crash there is uncaught', async () => {
    const run = watch(old.ensure(() => old.rejectAfter(5)(BUG))(old.never));
    run.cancel();
    expect(run.state.tag).toBe('Canceled');
    await tick(5);
    expect(await takeUncaught()).toEqual([BUG]);
  });

  test('it is canceled if the run is canceled as it starts', () => {
    const [stop, cancel] = [new AbortController(), jest.fn()];
    const job = F.start(
      old.Future(() => (stop.abort(), cancel)),
      { signal: stop.signal },
    );
    expect([job.state.tag, cancel.mock.calls.length]).toEqual(['Canceled', 1]);
  });

  test('the run keeps its own store after it', () => {
    const [storage, source] = [new AsyncLocalStorage(), oldManual()];
    const run = storage.run('own', () => watch(F.map(() => storage.getStore())(source.future)));
    storage.run('other', source.resolve);
    storage.disable();
    expect(run.state).toEqual(Resolved('own'));
  });

  test('its Pars run concurrently with ours, on either side', async () => {
    const [add, one] = [(n) => n + 1, 1];
    const pairs = [
      F.ap(old.Par(old.after(5)(one)))(F.Par(F.after(5)(add))),
      F.ap(F.Par(F.after(5)(one)))(old.Par(old.after(5)(add))),
      F.alt(old.Par(old.after(5)(2)))(F.Par(F.never)),
      F.alt(F.Par(F.after(5)(2)))(old.Par(old.never)),
      F.map(add)(old.Par(old.after(5)(one))).map(Number),
      F.Par.of(add).ap(old.Par(old.after(5)(one))),
      F.Par(old.after(5)(2)),
    ];
    const runs = pairs.map((par) => watch(F.seq(par)));
    await tick(5);
    expect(runs.map(({ state }) => state)).toEqual(pairs.map(() => Resolved(2)));
  });

  test('its channels can be filled and read', async () => {
    const values = old.channel(1);
    const producer = F.ensure(values.close)(F.forEach(values.put)([1, 2, 3]));
    const consumer = values.take.pipe(F.chain((first) => F.traverse(resolve)(values).map((rest) => [first, rest])));
    const { value } = await stateAtEnd(F.both(consumer)(producer));
    expect(value[0]).toEqual([1, [2, 3]]);
  });

  test('a cancel stops reading its channel, and takes no later value', async () => {
    const { log, note } = journal();
    const values = old.channel(1);
    const run = watch(F.forEach(note)(values));
    await tick();
    run.cancel();
    await tick();
    old.start(values.put('kept'));
    expect([await stateAtEnd(values.take), log, run.state.tag]).toEqual([Resolved('kept'), [], 'Canceled']);
  });

  test('its completions, deferreds and Executions can be waited on', async () => {
    const answer = old.deferred();
    const states = F.traverse(resolve)(old.completions([old.after(1)('a')]));
    const run = watch(F.all([states, answer.future, old.start(old.after(1)('c')).result]));
    answer.resolve('b');
    await tick(1);
    expect(run.state.value).toEqual([[Resolved('a')], 'b', 'c']);
  });

  test('it runs ours, unless it is 0.1.0, which refuses ours and does not run it', () => {
    const source = manual();
    if (version !== '0.1.0') {
      const run = watch(old.resolve().chain(() => source.future));
      source.resolve('tea');
      expect([old.isFuture(source.future), run.state]).toEqual([true, Resolved('tea')]);
      return;
    }
    expect(old.isFuture(source.future)).toBe(false);
    expect(() => old.race(source.future)).toThrow(/^race expected a Future/);
    expect(stateNow(old.resolve().chain(() => source.future)).exception.message).toMatch(/^chain expected .* a Future/);
    expect(source.starts).toBe(0);
  });
});
