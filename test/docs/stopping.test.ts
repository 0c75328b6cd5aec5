// Runs the recipes of docs/services.md from the page's own text.
import { lazy, never, reject, resolve, start } from '../../src/index.js';
import * as source from '../../src/index.js';
import { recipeExports } from '../service/manual.js';
import { linesAfterSigterm, LONG, startProgram } from './recipes/support.js';

const recipe = (name) => recipeExports('docs/services.md', `export const ${name} `, { require: () => source })[name];

describe('on fake time', () => {
  beforeEach(() => jest.useFakeTimers());
  afterEach(() => jest.useRealTimers());

  describe('retry outside scope.acquire', () => {
    test('lets a cancel in between two tries', async () => {
      let tries = 0;
      const connect = lazy(() => reject(new Error(`Refused ${++tries} times`)));
      const running = start(recipe('withConnection')(connect, () => never));
      await jest.advanceTimersByTimeAsync(1500);
      void running.cancel();
      await jest.advanceTimersByTimeAsync(0);
      expect([running.state.tag, tries]).toEqual(['Canceled', 2]);
    });

    test('with a scoped for each try, closes what a failed try had acquired before the next', async () => {
      const log = [];
      const opened = (name, more = {}) =>
        lazy(() => {
          log.push(`open ${name}`);
          return resolve({ close: lazy(() => resolve(log.push(`close ${name}`))), ...more });
        });
      const subscribe = lazy(() => (log.length === 1 ? reject(new Error('Not ready')) : opened('subscription')));
      const running = start(recipe('withSubscription')(opened('connection', { subscribe }), () => never));
      await jest.advanceTimersByTimeAsync(1000);
      await running.cancel();
      expect(log.join(', ')).toBe(
        'open connection, close connection, open connection, open subscription, close subscription, close connection',
      );
    });
  });
});

describe('on SIGTERM, under runMain', () => {
  test.each([
    ['outlasts its grace fails', 20, LONG, { code: 1, stderr: expect.stringContaining('Work was cut off') }],
    ['ends within its grace stops cleanly', LONG, 20, { code: 143, stderr: '' }],
  ])('with finishOrFail, work that %s', async (_, grace, takes, ending) => {
    const { child, printed, exited } = startProgram(`
      import { finishOrFail } from './finish-or-fail.mjs';
      setInterval(() => {}, 1000);
      runMain(finishOrFail(${grace}, (stopping) => stopping.chain(() => F.sleep(${takes}))));
      console.log('ready');`);
    await printed(/ready/);
    child.kill('SIGTERM');
    expect(await exited).toMatchObject(ending);
  });

  test('with takeUntil, a batch that has 2 of its 3 rows is written', async () => {
    const program = `
      const rows = F.produce((emit) => F.forEach(emit)(['a', 'b']).chain(() => say('idle')).chain(() => F.never));
      const save = (batch) => F.sleep(1).chain(() => say(batch.join()));
      runMain(F.graceful(${LONG})((stopping) => F.forEach(save)(F.batches(3)(F.takeUntil(stopping)(rows)))));`;
    expect(await linesAfterSigterm(program, /idle/)).toEqual(['idle', 'a,b']);
  });

  test("with produce, a page's 300 ms cleanup ends before the database closes", async () => {
    const program = `
      const cleanUp = () => F.sleep(300).chain(() => say('page cleaned up'));
      const page = say('reading').chain(() => F.never).pipe(F.ensure(cleanUp));
      const rows = F.produce(function* (emit) {
        yield* F.forEach(emit)(yield* page);
      });
      runMain(F.scoped(function* (scope) {
        yield* scope.acquire(F.resolve('database'), () => say('database closed'));
        yield* F.forEach(say)(rows);
      }));`;
    expect(await linesAfterSigterm(program, /reading/)).toEqual(['reading', 'page cleaned up', 'database closed']);
  });
});
