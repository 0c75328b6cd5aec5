import fc from 'fast-check';
import { futureArbitrary, futureEquivalence, parSubject } from '../../laws/index.js';
import { trace } from '../../laws/world.js';
import { after, all, and, attemptP, lazy, never, Par, race, reject, resolve, uncancelable } from '../../src/index.js';
import { stateNow } from '../support/run.js';
import { SEED } from './support.js';

const same = futureEquivalence({ patience: 0 });
const crashing = (message) =>
  lazy(() => {
    throw new Error(message);
  });

const runs = [];
beforeAll(async () => {
  const futures = futureArbitrary(fc.constant('value'), fc.constant('reason'));
  for (const future of fc.sample(futures, { seed: SEED, numRuns: 300 })) {
    runs.push({ future, ...(await trace(future, { patience: 0 })) });
  }
});

/** Generated Futures that are one effect, and end with this tag at this time, or never. */
const ending = (...end) =>
  runs
    .filter((run) => String(run.ending) === String(end) && run.effects.length === (end.length ? 2 : 1))
    .map((run) => run.future);

describe('generated Futures', () => {
  test.each([
    ['resolve at once', ({ ending: [tag, time] }) => tag === 'Resolved' && time === 0],
    ['resolve after a wait', ({ ending: [tag, time] }) => tag === 'Resolved' && time > 0],
    ['reject at once', ({ ending: [tag, time] }) => tag === 'Rejected' && time === 0],
    ['reject after a wait', ({ ending: [tag, time] }) => tag === 'Rejected' && time > 0],
    ['never settle', ({ ending }) => !ending.length],
    ['have no effect', ({ effects }) => !effects.length],
    ['have several effects', ({ effects }) => effects.filter(({ action }) => action === 'start').length > 1],
  ])('often %s', (_, fits) => {
    expect(runs.filter(fits).length / runs.length).toBeGreaterThan(0.05);
  });

  test('hold the given values and reasons, and never crash', () => {
    const seen = new Set(runs.filter((run) => run.ending.length).map((run) => `${run.ending[0]} ${run.field}`));
    expect(seen).toEqual(new Set(['Resolved value', 'Rejected reason']));
  });

  test('record a cancel, and do not settle after it', async () => {
    const { effects } = await trace(ending('Resolved', 2)[0], { cancelAt: 1 });
    expect(effects.map(({ action, time }) => `${action} at ${time}`)).toEqual(['start at 0', 'cancel at 1']);
  });

  test('say what they do in a counterexample', () => {
    expect(fc.stringify(ending('Rejected', 1)[0])).toMatch(/^effect\(\d+, wait 1, {"reason":"reason"}\)$/);
  });

  test('point to futureEquivalence when something else runs them', () => {
    expect(stateNow(ending('Resolved', 1)[0]).exception.message).toMatch('futureEquivalence');
  });
});

describe('the equivalence', () => {
  test('tells every outcome from every other, and not from itself', async () => {
    const outcomes = () => [resolve([1]), resolve([2]), reject([1]), reject([2]), crashing('a'), crashing('b'), never];
    for (const [i, left] of outcomes().entries()) {
      for (const [j, right] of outcomes().entries()) expect([i, j, await same(left, right)]).toEqual([i, j, i === j]);
    }
  });

  test('takes a value that is no Setoid as equal to itself only', async () => {
    for (const value of [new Map(), never, Symbol(), 1n]) expect(await same(resolve(value), resolve(value))).toBe(true);
    expect(await same(resolve(new Map([[1, 2]])), resolve(new Map()))).toBe(false);
    expect(await same(resolve([1n]), resolve([2n]))).toBe(false);
  });

  test('tells apart effects that are missing, repeated or in another order', async () => {
    const [a, b] = ending('Resolved', 0);
    expect(await same(and(b)(a), and(b)(a))).toBe(true);
    expect(await same(and(b)(a), and(a)(b))).toBe(false);
    expect(await same(a, resolve('value'))).toBe(false);
    expect(await same(a, and(a)(a))).toBe(false);
  });

  test('tells running in turn from running at once', async () => {
    const [a, b] = ending('Resolved', 1);
    expect(await same(all([a, b]), all([a, b], { concurrency: 1 }))).toBe(false);
  });

  test('sees what a cancel does only when given cancelAt', async () => {
    const [slow] = ending('Resolved', 2);
    expect(await same(slow, uncancelable(slow))).toBe(true);
    expect(await futureEquivalence({ cancelAt: 1 })(slow, uncancelable(slow))).toBe(false);
  });

  test('sees work that is left running', async () => {
    const [slow] = ending('Resolved', 2);
    const starting = (then) => lazy(() => resolve(slow.fork(String, String))).map(then);
    const left = starting(() => undefined);
    expect(
      await same(
        left,
        starting((cancel) => cancel()),
      ),
    ).toBe(false);
  });

  test('gives each of several calls at once its own virtual time', async () => {
    const [a, b] = ending('Resolved', 1);
    expect(await Promise.all([same(a, a), same(a, b), same(b, b)])).toEqual([true, false, true]);
  });

  test('of Pars overlooks the order of cancels at one moment, but not a missing cancel', async () => {
    const [a, b] = ending();
    const [winner] = ending('Resolved', 1);
    const [inner, outer] = [race(race(winner)(b))(a), race(winner)(race(b)(a))];
    expect(await same(inner, outer)).toBe(false);
    expect(await parSubject.equals(Par(inner), Par(outer))).toBe(true);
    const orphaned = lazy(() => (a.fork(String, String), winner));
    expect(await parSubject.equals(Par(race(winner)(a)), Par(orphaned))).toBe(false);
  });
});

describe('the equivalence, with patience,', () => {
  beforeEach(() => jest.useFakeTimers());
  afterEach(() => jest.useRealTimers());

  async function patiently(left, right, options?) {
    const answer = futureEquivalence(options)(left, right);
    await jest.runAllTimersAsync();
    return answer;
  }
  const promised = (value) => attemptP(async () => value);

  test('waits for a Promise, and goes on in virtual time', async () => {
    const [slow] = ending('Resolved', 2);
    expect(await patiently(and(slow)(promised(1)), slow)).toBe(true);
    expect(await patiently(promised(1), promised(2))).toBe(false);
  });

  test('waits for a Promise that races a generated Future which never settles', async () => {
    const [endless] = ending();
    expect(await patiently(race(promised(1))(endless), race(promised(2))(endless))).toBe(false);
  });

  test('takes a longer wait than its patience as never ending', async () => {
    expect(await patiently(after(50)(1), never)).toBe(true);
    expect(await patiently(after(50)(1), never, { patience: 100 })).toBe(false);
    expect(jest.getTimerCount()).toBe(0);
  });
});
