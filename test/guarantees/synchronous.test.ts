import * as F from '../../src/index.js';
import { BUG, crashing, ENDINGS, ignore, journal, manual, tagsOf, tick, useVirtualTime } from '../support/probes.js';
import { stateNow, watch } from '../support/run.js';
import { wrappers } from '../support/wrappers.js';

const { reject, Rejected, resolve, Resolved } = F;

useVirtualTime();

describe('Synchronous', () => {
  test.each(wrappers('waits'))('with no wait, %s settles before fork returns, under fake timers too', (_, wrap) => {
    expect(watch(wrap(resolve(1))).states).toEqual([F.Idle, Resolved(1)]);
    expect(watch(wrap(reject(1))).states).toEqual([F.Idle, Rejected(1)]);
    expect(watch(wrap(crashing(BUG))).states).toEqual([F.Idle, F.Crashed(BUG)]);
    expect(jest.getTimerCount()).toBe(0);
  });

  test.each(wrappers('waits'))('%s settles before fork returns from inside another run', (_, wrap) => {
    const { log, note } = journal();
    const inner = F.lazy(() => resolve(log.push(stateNow(wrap(resolve('inner'))).value)));
    stateNow(F.all([inner, note('sibling')]));
    expect(log).toEqual(['inner', 'sibling']);
  });

  describe.each(wrappers('waits', 'shares', 'relays', 'shields'))('%s', (_, wrap) => {
    test.each(ENDINGS)('reaches its wait inside fork, and ends inside the call that brings a %s', (_, end, state) => {
      const source = manual();
      const run = watch(wrap(source.future));
      expect(source.starts).toBe(1);
      end(source, run);
      expect(run.state).toEqual(state);
    });
  });

  test.each(wrappers('timed'))('%s uses no timer', async (_, wrap) => {
    const setters = ['setTimeout', 'setInterval', 'setImmediate'].map((name) => jest.spyOn(globalThis, name));
    const source = manual();
    const run = watch(wrap(source.future));
    await tick();
    source.resolve(1);
    await tick();
    expect(run.state).toEqual(Resolved(1));
    expect(setters.flatMap((setter) => setter.mock.calls)).toEqual([]);
  });

  test('shared state that is ready needs no wait', () => {
    const answer = F.deferred();
    answer.resolve(1);
    const { put, take } = F.channel(1);
    const ready = [answer.future, F.start(resolve(2)).result, F.and(take)(put(3)), F.limiter(1)(resolve(4))];
    expect(stateNow(F.all(ready))).toEqual(Resolved([1, 2, 3, 4]));
  });

  test('a timer is looked up when it is used, so a Future built earlier obeys fake timers', () => {
    jest.useRealTimers();
    const future = F.after(60_000)('tea');
    jest.useFakeTimers({ doNotFake: ['queueMicrotask', 'nextTick'] });
    const run = watch(future);
    jest.advanceTimersByTime(60_000);
    expect(tagsOf(run)).toEqual(['Idle', 'Pending', 'Resolved']);
  });

  test("fork from inside fork's handler settles before it returns", () => {
    const log = [];
    F.after(1)('outer').fork(ignore, (outer) => {
      resolve('inner').fork(ignore, (inner) => log.push(inner));
      log.push(outer);
    });
    jest.advanceTimersByTime(1);
    expect(log).toEqual(['inner', 'outer']);
  });
});
