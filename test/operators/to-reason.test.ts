import { AsyncLocalStorage } from 'node:async_hooks';
import * as F from '../../src/index.js';
import { BUG, tick, throwing, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, stateNow, watch } from '../support/run.js';

const { Crashed, Rejected, Resolved } = F;

useVirtualTime();

describe.each([
  ['attempt', () => 1, throwing('no')],
  ['attemptP', async () => 1, () => Promise.reject('no')],
])('%s with toReason', (name, works, fails) => {
  const make = F[name];

  test('rejects with what it makes of the failure, in each run, and leaves a value alone', async () => {
    const toReason = jest.fn((thrown) => ({ thrown }));
    const failing = make(fails, toReason);
    const states = [await stateAtEnd(failing), await stateAtEnd(failing), await stateAtEnd(make(works, toReason))];
    expect(states).toEqual([Rejected({ thrown: 'no' }), Rejected({ thrown: 'no' }), Resolved(1)]);
    expect(toReason.mock.calls).toEqual([['no'], ['no']]);
  });

  test('crashes if it throws', async () => {
    expect(await stateAtEnd(make(fails, throwing(BUG)))).toEqual(Crashed(BUG));
  });

  test('does not call it after a cancel', async () => {
    const toReason = jest.fn();
    const run = watch(F.delay(1)(make(() => (run.cancel(), fails()), toReason)));
    await tick(1);
    expect([run.state.tag, toReason.mock.calls]).toEqual(['Canceled', []]);
  });

  test('ignores a second argument that is no function, and has a length of 1', async () => {
    expect(await stateAtEnd(F.allSettled([works, fails].map(make)))).toEqual(Resolved([Resolved(1), Rejected('no')]));
    expect([make.name, make.length]).toEqual([name, 1]);
  });
});

test('a throw from the function given to attemptP is a crash, with toReason as without', () => {
  expect(stateNow(F.attemptP(throwing(BUG), String))).toEqual(Crashed(BUG));
});

test("toReason runs in the run's own store, whoever rejects the Promise", async () => {
  const storage = new AsyncLocalStorage();
  let fail;
  const future = F.attemptP(
    () => new Promise((_, reject) => (fail = reject)),
    () => storage.getStore(),
  );
  const run = storage.run('own', () => watch(future));
  storage.run('other', fail);
  await tick();
  storage.disable();
  expect(run.state).toEqual(Rejected('own'));
});
