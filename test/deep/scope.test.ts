// Run by `npm run check slow`. Nested scopes are in the towers of ../guarantees.
import * as F from '../../src/index.js';
import { BUG, ENDINGS, manual, range } from '../support/probes.js';
import { startScript } from '../support/process.js';
import { watch } from '../support/run.js';

const { ensure, never, resolve, scoped } = F;
const MANY = 100_000;

/** Each holds `MANY` things, of which the nth calls `release(n)` at its end, and then runs `work`. */
describe.each(
  Object.entries({
    resources: (release, work) =>
      scoped((scope) => F.and(work)(F.forEach((n) => scope.acquire(resolve(n), release))(range(MANY)))),
    children: (release, work) =>
      scoped((scope) => F.and(work)(F.forEach((n) => scope.spawn(ensure(() => release(n))(never)))(range(MANY)))),
    'children, each spawned by the last': (release, work) =>
      scoped((scope) => {
        const child = (n) =>
          F.lazy(() => (n < MANY ? scope.spawn(ensure(() => release(n))(F.and(never)(child(n + 1)))) : resolve()));
        return F.and(work)(child(0));
      }),
    'scopes, each spawned in the last': (release, work) => {
      const level = (n, body) =>
        scoped((scope) =>
          F.and(body)(n < MANY ? scope.spawn(ensure(() => release(n))(level(n + 1, never))) : resolve()),
        );
      return level(0, work);
    },
  }),
)(`a scope with ${MANY} %s`, (_, make) => {
  test.each(ENDINGS.filter(([name]) => /resolve|cancel/.test(name)))(
    'ends them all, newest first, after a %s',
    (_, end, state) => {
      const [source, released] = [manual(), []];
      const run = watch(make((n) => void released.push(n), source.future));
      end(source, run);
      expect([run.state, released.length, released.every((n, index) => n === MANY - 1 - index)]).toEqual([
        state,
        MANY,
        true,
      ]);
    },
  );
});

test(`a crash climbs through ${MANY} spawned scopes`, () => {
  const source = manual();
  const level = (n) => (n < MANY ? scoped((scope) => F.and(never)(scope.spawn(level(n + 1)))) : source.future);
  const run = watch(level(0));
  source.crash(BUG);
  expect(run.state.exception).toBe(BUG);
});

test('a scope that spawns a million children runs in a heap of 32 MB', async () => {
  const script = `
    import { attemptP, never, promise, scoped } from 'lawful-future';
    const job = attemptP(async () => {});
    console.log(await promise(scoped(function* (scope) {
      for (let count = 0; ; count += 2) {
        if (count === 1_000_000) return count;
        (yield* scope.spawn(never)).cancel();
        yield* (yield* scope.spawn(job)).result;
      }
    })));`;
  const { stdout, stderr } = await startScript(script, ['--max-old-space-size=32']).exited;
  expect(stdout + stderr).toBe('1000000\n');
});
