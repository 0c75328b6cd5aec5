import { EventEmitter, getEventListeners } from 'node:events';
import { Canceled, once, promise, race, Rejected, resolve, Resolved, runOn, sleep, yieldNow } from '../../src/index.js';
import { BUG, journal, range, useVirtualTime } from '../support/probes.js';
import { watch } from '../support/run.js';

describe('once', () => {
  test('gives the next event of an EventTarget, whose error events it ignores', () => {
    const [target, ring] = [new EventTarget(), new Event('ring')];
    const future = once('ring')(target);
    target.dispatchEvent(new Event('ring'));
    const run = watch(future);
    target.dispatchEvent(new Event('error'));
    target.dispatchEvent(ring);
    expect(run.state.value).toBe(ring);
  });

  test.each([
    ['ring', 'ring', Resolved(BUG)],
    [Symbol.for('ring'), Symbol.for('ring'), Resolved(BUG)],
    ['ring', 'error', Rejected(BUG)],
    ['error', 'error', Resolved(BUG)],
  ])('waiting for %p on an EventEmitter, takes the first argument of %p and stops listening', (name, event, state) => {
    const emitter = new EventEmitter();
    const run = watch(once(name)(emitter));
    emitter.emit(event, BUG, 'second');
    expect([run.state, emitter.eventNames()]).toEqual([state, []]);
  });

  test.each([
    ['an EventTarget', () => new EventTarget()],
    ['a MessagePort', () => new MessageChannel().port1],
  ])('in loops on %s, gives each event once to each, through one listener', (_, make) => {
    const target = make();
    const counts = Array(20).fill(0);
    // It is bounded, so that a fault fails the test and does not hang it.
    const loop = (index) => once('ring')(target).chain(() => (++counts[index] < 9 ? loop(index) : resolve()));
    const runs = range(20).map((index) => watch(loop(index)));
    target.dispatchEvent(new Event('ring'));
    target.dispatchEvent(new Event('ring'));
    expect([counts, getEventListeners(target, 'ring').length]).toEqual([Array(20).fill(2), 1]);
    for (const run of runs) run.cancel();
    expect(getEventListeners(target, 'ring')).toEqual([]);
  });

  test('in a row misses none of the events that are emitted in one go', () => {
    const emitter = new EventEmitter();
    const next = once('data')(emitter);
    const run = watch(next.chain((a) => next.map((b) => [a, b])));
    for (const n of [1, 2, 3]) emitter.emit('data', n);
    expect(run.state).toEqual(Resolved([1, 2]));
  });
});

describe('runOn', () => {
  test('starts the Future from the task, once', () => {
    const { log, note } = journal();
    const tasks = [];
    const run = watch(runOn((task) => tasks.push(task))(note('started')));
    expect(log).toEqual([]);
    tasks[0]();
    tasks[0]();
    expect([log, run.state]).toEqual([['started'], Resolved('started')]);
  });

  test('has a task that does nothing after a cancel, and ignores what the executor returns', () => {
    const { log, note } = journal();
    let run;
    watch(runOn((task) => ((run = task), () => log.push('returned')))(note('started'))).cancel();
    run();
    expect(log).toEqual([]);
  });

  test.each(Object.entries({ queueMicrotask, setImmediate }))('takes %s as it is', async (_, executor) => {
    expect(await promise(runOn(executor)(resolve(1)))).toBe(1);
  });
});

describe('yieldNow', () => {
  describe.each([
    ['setImmediate', setImmediate],
    ['a MessageChannel', undefined],
  ])('through %s', (_, immediate) => {
    const real = setImmediate;
    beforeEach(() => void (globalThis.setImmediate = immediate));
    afterEach(() => void (globalThis.setImmediate = real));

    test('resolves with nothing, after the microtasks', async () => {
      const { log, note } = journal();
      const done = promise(yieldNow.chain(note));
      await Promise.resolve().then(() => log.push('microtask'));
      await done;
      expect(log).toEqual(['microtask', undefined]);
    });

    test('lets a timer end an endless loop', async () => {
      const spin = () => yieldNow.chain(spin);
      expect(await promise(race(spin())(sleep(1).map(() => 'stopped')))).toBe('stopped');
    });
  });

  describe('under fake timers', () => {
    useVirtualTime();

    test('takes its turn back on a cancel', () => {
      const run = watch(yieldNow);
      run.cancel();
      expect([run.state, jest.getTimerCount()]).toEqual([Canceled(yieldNow), 0]);
    });
  });
});
