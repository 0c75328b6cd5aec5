import * as F from '../../src/index.js';
import { BUG, crashing, ENDINGS, journal, manual, throwing, tick, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, stateNow, watch } from '../support/run.js';
import { wrappers } from '../support/wrappers.js';

const { chainCrash, Crashed, ensure, never, reject, Rejected, resolve, Resolved } = F;
const OTHER = new Error('other');

// It also fails a test that leaves an uncaught error: a handled crash is reported nowhere else.
useVirtualTime();

describe('chainCrash', () => {
  test.each(ENDINGS.filter(([name]) => name !== 'crash'))('lets a %s pass', (_, end, state) => {
    const [source, handler] = [manual(), jest.fn(resolve)];
    const run = watch(chainCrash(handler)(source.future));
    end(source, run);
    expect([run.state, handler.mock.calls]).toEqual([state, []]);
  });

  test.each(wrappers())('handles a crash inside %s, early or late', async (_, wrap) => {
    for (const future of [crashing(BUG), F.delay(1)(crashing(BUG))]) {
      expect((await stateAtEnd(chainCrash(resolve)(wrap(future)))).value).toBe(BUG);
    }
  });

  test('calls its function with the Error alone, after the cleanup of the Future and its children', async () => {
    const { log, note, noteAfter, holding } = journal();
    const handler = jest.fn(() => note('handled'));
    const work = F.all([holding('sibling', 5), crashing(BUG)]).pipe(ensure(() => noteAfter(5, 'released')));
    expect(await stateAtEnd(chainCrash(handler)(work))).toEqual(Resolved('handled'));
    expect([log, handler.mock.calls]).toEqual([['sibling', 'released', 'handled'], [[BUG]]]);
  });

  test('goes on as the Future from its function ends, and outer finalizers see only that', () => {
    const finalizer = jest.fn();
    expect(stateNow(crashing(BUG).pipe(chainCrash(reject), ensure(finalizer)))).toEqual(Rejected(BUG));
    expect(finalizer.mock.calls).toEqual([[Rejected(BUG)]]);
    expect(stateNow(chainCrash(throwing(OTHER))(crashing(BUG))).exception).toBe(OTHER);
  });

  test('gets several crashes as one AggregateError, and a thrown value as a cause', () => {
    expect(stateNow(crashing(BUG).pipe(ensure(throwing(OTHER)), chainCrash(resolve))).value.errors).toEqual([
      BUG,
      OTHER,
    ]);
    expect(stateNow(chainCrash(resolve)(crashing('text'))).value.cause).toBe('text');
  });

  test('does not see a crash in a later step', () => {
    expect(stateNow(chainCrash(resolve)(resolve()).map(throwing(BUG)))).toEqual(Crashed(BUG));
  });

  test("a crash in a canceled run's cleanup passes it by", async () => {
    const handler = jest.fn(resolve);
    const failing = never.pipe(
      ensure(() => F.rejectAfter(5)(BUG)),
      chainCrash(handler),
    );
    const run = watch(failing);
    run.cancel();
    await tick(5);
    expect([run.state, await stateAtEnd(F.race(resolve())(failing))]).toEqual([Crashed(BUG), Crashed(BUG)]);
    expect(handler).not.toHaveBeenCalled();
  });

  test('a crash whose cleanup is overtaken by a cancel passes it by', async () => {
    const handler = jest.fn(resolve);
    const run = watch(
      crashing(BUG).pipe(
        ensure(() => F.sleep(5)),
        chainCrash(handler),
      ),
    );
    run.cancel();
    await tick(5);
    expect([run.state, handler.mock.calls]).toEqual([Crashed(BUG), []]);
  });

  test("outside a race, it handles a crash in the loser's cleanup", () => {
    const loser = never.pipe(ensure(throwing(BUG)));
    expect(stateNow(chainCrash(resolve)(F.race(resolve())(loser)))).toEqual(Resolved(BUG));
  });

  test('inside a finalizer, it handles a crash after a cancel too', () => {
    const { log, note } = journal();
    const run = watch(never.pipe(ensure(() => chainCrash(() => note('handled'))(crashing(BUG)))));
    run.cancel();
    expect([run.state.tag, log]).toEqual(['Canceled', ['handled']]);
  });

  test('what it goes on with can be canceled', () => {
    const recovery = manual();
    const run = watch(chainCrash(() => recovery.future)(crashing(BUG)));
    run.cancel();
    expect([run.state.tag, recovery.cancels]).toEqual(['Canceled', 1]);
  });

  test('a crash that is handled 100,000 times over needs no stack', () => {
    const survive = (left) => (left === 0 ? resolve('done') : chainCrash(() => survive(left - 1))(crashing(BUG)));
    expect(stateNow(survive(100_000))).toEqual(Resolved('done'));
  });
});
