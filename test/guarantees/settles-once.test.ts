import { all, Future, node, observe, Rejected, resolve, Resolved } from '../../src/index.js';
import { ENDINGS, ignore, manual, tagsOf, tick, useVirtualTime } from '../support/probes.js';
import { stateNow, watch } from '../support/run.js';
import { wrappers } from '../support/wrappers.js';

useVirtualTime();

describe('Settles once', () => {
  describe.each(wrappers())('%s', (_, wrap) => {
    test.each(ENDINGS)('after a %s, later calls and cancels do nothing', async (_, end, state) => {
      const source = manual();
      const run = watch(wrap(source.future));
      await tick();
      end(source, run);
      source.resolve('late');
      source.reject('late');
      source.crash(new Error('late'));
      await tick();
      run.cancel();
      run.cancel();
      await tick();
      expect(run.states.slice(2)).toEqual([state]);
      expect(source.starts).toBe(1);
      if (state.tag !== 'Canceled') expect(source.cancels).toBe(0);
    });
  });

  test.each(wrappers('shields'))('%s calls a cancel function once, even if that cancels again', async (_, wrap) => {
    const stop = jest.fn(() => run.cancel());
    const run = watch(wrap(Future(() => stop)));
    await tick();
    run.cancel();
    run.cancel();
    await tick();
    expect(stop.mock.calls).toEqual([[]]);
    expect(tagsOf(run)).toEqual(['Idle', 'Pending', 'Canceled']);
  });

  test.each(wrappers())('%s takes a cancel from inside a step, and runs no step after it', async (_, wrap) => {
    const source = manual();
    const next = jest.fn();
    const run = watch(wrap(source.future.map(() => run.cancel())).bimap(next, next));
    await tick();
    source.resolve();
    await tick();
    expect(next).not.toHaveBeenCalled();
    expect(tagsOf(run)).toEqual(['Idle', 'Pending', 'Canceled']);
  });

  test('of the calls made inside the computation, the first counts', () => {
    expect(stateNow(Future((no, yes) => [yes(1), no(2), yes(3)]))).toEqual(Resolved(1));
    expect(stateNow(Future((no, yes) => [no(1), yes(2), no(3)]))).toEqual(Rejected(1));
  });

  test("an earlier computation's callbacks cannot settle a later one", () => {
    const [first, second] = [manual(), manual()];
    const run = watch(first.future.chain(() => second.future));
    first.resolve(1);
    first.resolve(2);
    first.reject(3);
    expect(run.state.tag).toBe('Pending');
    second.resolve(4);
    expect(run.state).toEqual(Resolved(4));
  });

  test('the cancel function of a computation that settled at once is never called', () => {
    const stop = jest.fn();
    const run = watch(Future((_, yes) => (yes(1), stop)).chain(() => Future(ignore)));
    run.cancel();
    expect(run.state.tag).toBe('Canceled');
    expect(stop).not.toHaveBeenCalled();
  });

  test('a cancel function that settles its computation changes nothing', () => {
    const run = watch(Future((no, yes) => () => [yes(1), no(2)]));
    run.cancel();
    expect(tagsOf(run)).toEqual(['Idle', 'Pending', 'Canceled']);
  });

  test("a cancel from inside fork's own handler does nothing", () => {
    const source = manual();
    const onResolved = jest.fn(() => cancel());
    const cancel = source.future.fork(ignore, onResolved);
    source.resolve(1);
    expect([onResolved.mock.calls, source.cancels]).toEqual([[[1]], 0]);
  });

  test('of three Node-style callbacks, one that answers after another has failed is ignored', () => {
    const callbacks = [];
    const call = node((done) => callbacks.push(done));
    const run = watch(all([call, call, call]));
    callbacks[0](null, 'first');
    callbacks[1]('failed');
    callbacks[2](null, 'late');
    expect(run.states.slice(2)).toEqual([Rejected('failed')]);
  });

  test('observe gives no Canceled for a cancel after an instant end', () => {
    const tags = [];
    observe((state) => tags.push(state.tag))(resolve(1))();
    expect(tags).toEqual(['Idle', 'Resolved']);
  });
});
