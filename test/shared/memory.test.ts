import * as F from '../../src/index.js';
import { ignore, range, tick, tracker, useVirtualTime } from '../support/probes.js';

useVirtualTime();

test('a waiter whose cancel function is kept does not keep later waiters alive', async () => {
  const { track, alive } = tracker();
  const { take } = F.channel(1);
  const kept = take.fork(ignore, ignore);
  (() => {
    const cancels = range(20).map(() =>
      take.fork(
        ignore,
        track(() => {}),
      ),
    );
    for (const cancel of [kept, ...cancels]) cancel();
  })();
  await tick();
  expect([await alive(0), kept()]).toEqual([0, undefined]);
});

test("a channel's iterator lets go of the values that it has given", async () => {
  const { track, alive } = tracker();
  const values = F.channel(1);
  const iterator = values[Symbol.asyncIterator]();
  F.start(F.forEach(() => values.put(track({})))(range(20)));
  for (let n = 0; n < 20; n++) await iterator.next();
  expect(await alive(1)).toBeLessThanOrEqual(1);
  await iterator.return();
});
