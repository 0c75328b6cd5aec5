import * as F from '../../src/index.js';
import { BUG, ENDINGS, journal, manual, throwing, tick, useVirtualTime } from '../support/probes.js';
import { stateNow, watch } from '../support/run.js';
import { wrappers } from '../support/wrappers.js';

const { bracket, ensure, go, hook, never, reject, resolve } = F;

useVirtualTime();

/** Each way to put a finalizer, given as a function that returns a Future, on a Future. */
const FINALIZERS = [
  ['ensure', ensure],
  ['hook', (release) => (use) => hook(resolve())(release)(() => use)],
  ['bracket', (release) => (use) => bracket(resolve())(release)(() => use)],
  [
    'finally in go',
    (release) => (use) =>
      go(function* () {
        try {
          return yield* use;
        } finally {
          yield* release();
        }
      }),
  ],
];

describe('Cleans up', () => {
  describe.each(wrappers('shields'))('across %s', (_, wrap) => {
    test.each(ENDINGS)('a %s runs the slow inner finalizer, then the outer, once each', async (_, end, state) => {
      const { log, note, noteAfter } = journal();
      const source = manual();
      const inner = source.future.pipe(ensure(({ tag }) => noteAfter(10, `inner ${tag}`)));
      const run = watch(wrap(inner).pipe(ensure(({ tag }) => note(`outer ${tag}`))));
      await tick();
      end(source, run);
      await tick(9);
      expect([log, run.state.tag]).toEqual([[], 'Pending']);
      await tick(200);
      expect([log, run.state]).toEqual([[`inner ${state.tag}`, `outer ${state.tag}`], state]);
    });
  });

  test.each(wrappers())('a finalizer that uses %s runs in full after a cancel', async (_, wrap) => {
    const { log, noteAfter } = journal();
    const run = watch(never.pipe(ensure(() => wrap(noteAfter(10, 'released')).map((text) => log.push(`${text}!`)))));
    run.cancel();
    await tick(5);
    run.cancel();
    await tick(10);
    expect([log, run.state.tag]).toEqual([['released', 'released!'], 'Canceled']);
  });

  describe.each(FINALIZERS)('%s', (_, finalizer) => {
    test.each(ENDINGS)('runs innermost first, one after another, on a %s', async (_, end, state) => {
      const { log, noteAfter } = journal();
      const source = manual();
      const releases = [30, 20, 10].map((ms) => finalizer(() => noteAfter(ms, ms)));
      const run = watch(source.future.pipe(...releases));
      end(source, run);
      await tick(59);
      expect([log, run.state.tag]).toEqual([[30, 20], 'Pending']);
      await tick(1);
      expect([log, run.state]).toEqual([[30, 20, 10], state]);
    });

    test('is not cut short by a cancel that lands while it runs', async () => {
      const { log, note, noteAfter } = journal();
      const released = reject('no').pipe(finalizer(() => noteAfter(10, 'released')));
      const run = watch(released.chainRej(() => note('next')));
      run.cancel();
      await tick(10);
      expect([log, run.state.tag]).toEqual([['released'], 'Canceled']);
    });

    test('runs once when the cancel comes from inside a step, and again from inside itself', async () => {
      const { log, note } = journal();
      const step = F.sleep(1).chain(() => (run.cancel(), note('next')));
      const run = watch(step.pipe(finalizer(() => (run.cancel(), note('released')))));
      await tick(1);
      expect([log, run.state.tag]).toEqual([['released'], 'Canceled']);
    });

    test('does not run on a step that is never reached', () => {
      const { log, note } = journal();
      const unreached = resolve().pipe(finalizer(() => note('released')));
      watch(F.and(unreached)(never)).cancel();
      watch(F.and(unreached)(reject('no')));
      watch(F.race(unreached)(resolve()));
      watch(F.parallel(1)([never, unreached])).cancel();
      watch(F.delay(1)(unreached)).cancel();
      F.start(unreached, { signal: AbortSignal.abort() });
      expect(log).toEqual([]);
    });

    test.each([
      ['throws', throwing(BUG)],
      ['rejects', () => reject(BUG)],
    ])('does not stop the rest when it %s', (_, failing) => {
      const { log, note } = journal();
      const releases = [() => note('inner'), failing, () => note('outer')].map((release) => finalizer(release));
      const run = watch(never.pipe(...releases));
      run.cancel();
      expect([log, run.state]).toEqual([['inner', 'outer'], F.Crashed(BUG)]);
    });
  });

  test("a computation's cancel function runs before the finalizers around it", () => {
    const { log, note } = journal();
    watch(F.Future(() => () => log.push('stopped')).pipe(ensure(() => note('released')))).cancel();
    expect(log).toEqual(['stopped', 'released']);
  });

  test('a finalizer runs when its own Future ends, not when the run does', () => {
    const { log, note } = journal();
    stateNow(
      note('use').pipe(
        ensure(() => note('released')),
        F.and(note('next')),
      ),
    );
    expect(log).toEqual(['use', 'released', 'next']);
  });

  describe('a helper generator whose finally yields, on a cancel', () => {
    function logOfCanceled(call) {
      const { log, note } = journal();
      function* helper() {
        try {
          yield never;
        } finally {
          yield note('cleanup');
        }
      }
      const caller = go(function* () {
        yield* call(helper);
        log.push('next line');
      });
      watch(caller).cancel();
      return log;
    }

    test('lets nothing run after the cleanup if it is wrapped in go', () => {
      expect(logOfCanceled(go)).toEqual(['cleanup']);
    });

    test('resumes its caller if it is not, as the language demands', () => {
      expect(logOfCanceled((helper) => helper())).toEqual(['cleanup', 'next line']);
    });
  });
});
