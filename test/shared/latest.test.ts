import * as F from '../../src/index.js';
import { BUG, ENDINGS, journal, manual, range, throwing, tick, useVirtualTime } from '../support/probes.js';
import { stateNow, watch } from '../support/run.js';

const { ensure, latest, never, resolve, Resolved } = F;
const REPLACED = F.Rejected(new F.CancelError('A newer run has replaced this one.'));

useVirtualTime();

describe('latest', () => {
  test('a new run cancels the one before, which rejects with CancelError, all inside fork', () => {
    const { log, note, holding } = journal();
    const newest = latest();
    const first = watch(newest(holding('first stopped')));
    expect(stateNow(newest(note('second')))).toEqual(Resolved('second'));
    expect([first.state, log]).toEqual([REPLACED, ['first stopped', 'second']]);
    expect(first.state.reason).toBeInstanceOf(F.CancelError);
  });

  test('only a run replaces a run, and only of the same latest', () => {
    const newest = latest();
    const first = watch(newest(never));
    const unused = newest(never);
    watch(latest()(never));
    expect([first.state.tag, String(unused)]).toEqual(['Pending', 'latest (never)']);
  });

  test('the new run starts only when the one before has cleaned up', async () => {
    const { log, note, holding } = journal();
    const newest = latest();
    const runs = [holding('first stopped', 5), note('second')].map((future) => watch(newest(future)));
    await tick(4);
    expect([runs[0].state.tag, log]).toEqual(['Pending', []]);
    await tick(1);
    expect([runs[0].state, log]).toEqual([REPLACED, ['first stopped', 'second']]);
  });

  test('a run that is replaced as it waits never starts, and the next still waits for the cleanup', async () => {
    const { log, note, holding } = journal();
    const newest = latest();
    const runs = [holding('first stopped', 5), note('second'), note('third')].map((future) => watch(newest(future)));
    expect(runs[1].state).toEqual(REPLACED);
    await tick(5);
    expect(log).toEqual(['first stopped', 'third']);
  });

  test('a new run waits for cleanup that an outside cancel began', async () => {
    const { log, note, holding } = journal();
    const newest = latest();
    const first = watch(newest(holding('first stopped', 5)));
    first.cancel();
    watch(newest(note('second')));
    await tick(5);
    expect([first.state.tag, log]).toEqual(['Canceled', ['first stopped', 'second']]);
  });

  test.each(ENDINGS)('a run that ended by a %s is left alone, and holds nothing up', (_, end, state) => {
    const [newest, source] = [latest(), manual()];
    const first = watch(newest(source.future));
    end(source, first);
    expect([stateNow(newest(resolve(2))), first.state]).toEqual([Resolved(2), state]);
  });

  test("a crash in the old run's cleanup is the old run's", () => {
    const newest = latest();
    const first = watch(newest(never.pipe(ensure(throwing(BUG)))));
    expect(stateNow(newest(resolve(2)))).toEqual(Resolved(2));
    expect(first.state.exception.errors).toEqual([REPLACED.reason, BUG]);
  });

  test("a run that the old one's rejection starts is the latest", () => {
    const { log, note } = journal();
    const newest = latest();
    const first = watch(newest(never).chainRej(() => newest(note('third', never))));
    expect([stateNow(newest(note('second'))), first.state.tag, log]).toEqual([REPLACED, 'Pending', ['third']]);
  });

  test('with delay inside, it is a debounce', async () => {
    const { log, note } = journal();
    const newest = latest();
    for (const [text, pause] of Object.entries({ t: 9, te: 9, tea: 10, teas: 10 })) {
      watch(newest(F.delay(10)(note(text))));
      await tick(pause);
    }
    expect([log, jest.getTimerCount()]).toEqual([['tea', 'teas'], 0]);
  });

  test('of many runs at once, only the last has a value', async () => {
    const newest = latest();
    const run = watch(F.allSettled(range(500).map((n) => newest(F.after(1)(n)))));
    await tick(1);
    expect(run.state.value).toEqual([...range(499).fill(REPLACED), Resolved(499)]);
  });
});
