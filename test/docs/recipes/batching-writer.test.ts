import { channel, reject, scoped, sleep, start, uncancelable } from '../../../dist/index.cjs';
import { cancelAtEveryWait } from '../../../dist/testing.cjs';
import { writer } from '../../../examples/recipes/batching-writer.js';
import { linesAfterSigterm, LONG, ON_FAKE_TIME, range } from './support.js';

describe('on fake time', () => {
  beforeEach(() => jest.useFakeTimers());
  afterEach(() => jest.useRealTimers());

  test('canceled at any wait, the writer saves each row that it accepted, once and in order', async () => {
    const counts = new Set();
    await cancelAtEveryWait(() => {
      const [rows, accepted, saved] = [channel(500), [], []];
      let next = 0;
      const burst = (size) => range(size).forEach(() => rows.offer(++next) && accepted.push(next));
      // From outside the run, so rows also come during the drain: a part batch, a backlog, and one that goes out late.
      const bursts = Object.entries({ 1: 2, 5: 250, 12: 3, 2000: 1 });
      const timers = bursts.map(([ms, size]) => setTimeout(burst, Number(ms), size));
      timers.push(setTimeout(rows.close, 2500));
      const save = (batch) => sleep(10).map(() => saved.push(...batch));
      const check = () => {
        timers.forEach(clearTimeout);
        expect(saved).toEqual(accepted);
        counts.add(saved.length);
      };
      return { future: writer(rows, save, LONG), check };
    }, ON_FAKE_TIME);
    expect([...counts]).toEqual(expect.arrayContaining([2, 252, 255, 256]));
  });

  test("a spawned writer's failure ends the scope, though an uncancelable put waits on its full channel", async () => {
    const [rows, failure] = [channel(2), new Error('The disk is full')];
    const save = () => sleep(10).chain(() => reject(failure));
    const running = start(
      scoped(function* (scope) {
        yield* scope.spawn(writer(rows, save, LONG));
        for (;;) yield* uncancelable(rows.put('row'));
      }),
    );
    await jest.advanceTimersByTimeAsync(100);
    expect(running.state).toMatchObject({ tag: 'Crashed', exception: failure });
  });
});

test('on SIGTERM, the writer saves its backlog and its part batch', async () => {
  const program = `
    import { writer } from './batching-writer.mjs';
      const rows = F.channel(500);
      for (let row = 0; row < 202; row++) rows.offer(row);
      const save = (batch) => say('saving').chain(() => afterSignal).chain(() => say(batch.length));
      runMain(writer(rows, save, ${LONG}));`;
  expect(await linesAfterSigterm(program, /saving/)).toEqual(['saving', '100', 'saving', '100', 'saving', '2']);
});
