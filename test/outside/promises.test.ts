import { runInNewContext } from 'node:vm';
import * as F from '../../src/index.js';
import { BUG, ignore, refused, tick, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, stateNow, watch } from '../support/run.js';

const { abortable, Rejected, Resolved } = F;

useVirtualTime();

function pending() {
  const handle = {};
  handle.promise = new Promise((resolve, reject) => Object.assign(handle, { resolve, reject }));
  return handle;
}

describe.each([
  ['attemptP', F.attemptP],
  ['encaseP', (f) => F.encaseP(f)(1)],
  ['abortable', abortable],
])('%s', (name, make) => {
  test('settles as the Promise does, and a rejection is no crash', async () => {
    expect(await stateAtEnd(make(async () => 1))).toEqual(Resolved(1));
    expect(await stateAtEnd(make(() => Promise.reject(BUG)))).toEqual(Rejected(BUG));
  });

  test('crashes if its function returns no Promise', () => {
    expect(stateNow(make(() => 7))).toEqual(refused(new RegExp(`^${name} .*Promise.*7`)));
  });

  test('calls then anew in each run of a thenable that is no Promise', () => {
    const thenable = { then: jest.fn() };
    const future = make(() => thenable);
    watch(future).cancel();
    const run = watch(future);
    thenable.then.mock.calls[1][0]('second');
    expect(run.state).toEqual(Resolved('second'));
  });

  test.each([
    ['resolve', Resolved],
    ['reject', Rejected],
  ])('gives a later %s to the runs that still wait, and not to those that were canceled', async (how, state) => {
    const handle = pending();
    const future = make(() => handle.promise);
    const runs = [watch(future), watch(future)];
    runs[1].cancel();
    runs.push(watch(future), watch(future));
    runs[2].cancel();
    handle[how]('x');
    await tick();
    expect(runs.map((run) => run.state)).toEqual([state('x'), F.Canceled(future), F.Canceled(future), state('x')]);
    expect(await stateAtEnd(future)).toEqual(state('x'));
  });
});

test('encaseP passes its argument, and attemptP passes none', async () => {
  const echo = async (...args) => args;
  expect(await stateAtEnd(F.all([F.encaseP(echo)(1), F.attemptP(echo)]))).toEqual(Resolved([[1], []]));
});

test('abortable gives each run a signal that only its own cancel aborts', async () => {
  const handle = pending();
  const signals = [];
  const future = abortable((signal) => (signals.push(signal), handle.promise));
  watch(future).cancel();
  watch(future).cancel();
  const last = watch(future);
  handle.resolve();
  await tick();
  last.cancel();
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, true, false]);
});

test('abortable aborts when the cancel comes from inside its function', async () => {
  let given;
  const run = watch(abortable((signal) => ((given = signal), run.cancel(), new Promise(ignore))).pipe(F.delay(1)));
  await tick(1);
  expect([run.state.tag, given.aborted]).toEqual(['Canceled', true]);
});

test.each([
  ['this realm', (source) => eval(source)],
  ['another realm', runInNewContext],
])('a loop that races against a long-lived Promise of %s adds one callback to it in all', async (_, evaluate) => {
  // Each call of `then` asks for the species, so this counts callbacks and leaves `then` the native one.
  const { promise, resolve, thens } = evaluate(`(() => {
    let resolve, count = 0;
    const promise = new Promise((given) => (resolve = given));
    promise.constructor = { get [Symbol.species]() { count++; return Promise; } };
    return { promise, resolve, thens: () => count };
  })()`);
  const closing = F.attemptP(() => promise);
  const loop = () => F.race(F.sleep(1))(closing).chain((value) => (value ? F.resolve(value) : loop()));
  const run = watch(loop());
  await tick(100);
  resolve('closed');
  await tick();
  expect([run.state, thens()]).toEqual([Resolved('closed'), 1]);
});
