import * as F from '../../src/index.js';
import { BUG, crashing, journal, manual, tick, useVirtualTime } from '../support/probes.js';
import { stateNow, watch } from '../support/run.js';
import { COMBINATORS, wrappers } from '../support/wrappers.js';

const { ensure, never, race, reject, resolve, sleep } = F;

useVirtualTime();

describe('No orphans', () => {
  describe.each(COMBINATORS)('%s', (_, combine, decisive) => {
    describe.each([...new Set([decisive, 'crash'])])('answered by a %s', (how) => {
      test('cancels its other children, and goes on only after the slowest has cleaned up', async () => {
        const { log, note, holding } = journal();
        const source = manual();
        const loser = F.all([holding('slow', 20), holding('quick', 10)]);
        watch(combine([loser, source.future]).pipe(ensure(() => note('next'))));
        source[how](BUG);
        await tick(19);
        expect(log).toEqual(['quick']);
        await tick(1);
        expect(log).toEqual(['quick', 'slow', 'next']);
      });

      test('delays nothing when the cleanup is synchronous', () => {
        const { log, note, holding } = journal();
        const source = manual();
        watch(combine([source.future, holding('released')]).pipe(ensure(() => note('next'))));
        source[how](BUG);
        expect(log).toEqual(['released', 'next']);
      });

      test('starts no more children', () => {
        const { log, note, holding } = journal();
        watch(combine([holding('a'), { resolve, reject, crash: crashing }[how](BUG), note('started')]));
        expect(log).toEqual(['a']);
      });
    });

    test('starts no more children after one of them cancels the run', () => {
      const { log, note, holding } = journal();
      const canceling = F.lazy(() => (run.cancel(), never));
      const run = watch(combine([holding('a'), canceling, note('started')]).pipe(F.delay(1)));
      jest.advanceTimersByTime(1);
      expect([log, run.state.tag]).toEqual([['a'], 'Canceled']);
    });
  });

  test.each(wrappers('shields'))('a loser inside %s is released before the next step', async (_, wrap) => {
    const { log, note, holding } = journal();
    watch(race(wrap(holding('released', 20)))(sleep(5)).chain(() => note('next')));
    await tick(24);
    expect(log).toEqual([]);
    await tick(1);
    expect(log).toEqual(['released', 'next']);
  });

  test('losers clean up side by side, and the next step waits for the last', async () => {
    const { log, note, holding } = journal();
    watch(F.raceAll([holding('slow', 20), sleep(5), holding('quick', 10)]).chain(() => note('next')));
    await tick(25);
    expect(log).toEqual(['quick', 'slow', 'next']);
  });

  test('a race waits for an uncancelable loser, and keeps its own answer', async () => {
    const run = watch(race(F.uncancelable(F.rejectAfter(20)('loser')))(F.after(5)('winner')));
    await tick(19);
    expect(run.state.tag).toBe('Pending');
    await tick(1);
    expect(run.state).toEqual(F.Resolved('winner'));
  });

  test('timeout rejects only after the work has cleaned up', async () => {
    const { log, note, holding } = journal();
    watch(F.timeout(5)(holding('released', 20)).chainRej((error) => note(error.name)));
    await tick(25);
    expect(log).toEqual(['released', 'TimeoutError']);
  });

  test('a pool does not start the jobs that were still queued', () => {
    const { log, note } = journal();
    expect(stateNow(F.parallel(2)([never, reject('no'), note('queued')]))).toEqual(F.Rejected('no'));
    expect(log).toEqual([]);
  });

  test('a pool does not call its function for an item whose pull canceled the run', () => {
    const { log } = journal();
    const stop = new AbortController();
    function* items() {
      yield 1;
      stop.abort();
      yield 2;
    }
    F.start(F.forEach((n) => resolve(log.push(n)))(items()), { signal: stop.signal });
    expect(log).toEqual([1]);
  });
});
