import * as F from '../../src/index.js';
import { ENDINGS, manual, tick, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, watch } from '../support/run.js';

const { Rejected, Resolved, timeout } = F;

useVirtualTime();

test.each([
  ['sleep', F.sleep(5), Resolved(undefined)],
  ['after', F.after(5)('tea'), Resolved('tea')],
  ['rejectAfter', F.rejectAfter(5)('no'), Rejected('no')],
  ['delay', F.delay(5)(F.reject('no')), Rejected('no')],
])('%s settles as it says, and a cancel clears its timer', async (_, future, state) => {
  watch(future).cancel();
  expect(jest.getTimerCount()).toBe(0);
  expect(await stateAtEnd(future)).toStrictEqual(state);
});

test('delay starts the Future only after the wait', async () => {
  const source = manual();
  watch(F.delay(5)(source.future));
  await tick(4);
  expect(source.starts).toBe(0);
  await tick(1);
  expect(source.starts).toBe(1);
});

test('timeout cancels the Future, and rejects with a TimeoutError that tells the time', async () => {
  const source = manual();
  const { reason } = await stateAtEnd(timeout(25)(source.future));
  expect([reason instanceof F.TimeoutError, reason.message, source.cancels]).toEqual([
    true,
    expect.stringContaining('25'),
    1,
  ]);
});

test.each(ENDINGS)('timeout passes on a %s that comes in time, and clears its timer', async (_, end, state) => {
  const source = manual();
  const run = watch(timeout(5)(source.future));
  await tick(4);
  end(source, run);
  expect([run.state, jest.getTimerCount()]).toEqual([state, 0]);
});

test('a Future that takes exactly the allowed time is in time', async () => {
  expect(await stateAtEnd(timeout(5)(F.after(5)('tea')))).toEqual(Resolved('tea'));
});

test('a resource that bracket acquires too late for a timeout is still released', async () => {
  const release = jest.fn(F.resolve);
  const { reason } = await stateAtEnd(timeout(5)(F.bracket(F.after(9)('file'))(release)(F.resolve)));
  expect([reason.name, release.mock.calls.length]).toEqual(['TimeoutError', 1]);
});
