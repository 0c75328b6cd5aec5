// The laws that a race cannot obey, as docs/laws.md lists them.
import Z from 'sanctuary-type-classes';
import { after, ensure, Future, lazy, never, Par, reject, rejectAfter } from '../../src/index.js';
import { Rejected, resolve, Resolved, seq, sleep } from '../../src/index.js';
import { stateAtEnd, stateNow } from '../support/run.js';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

const endOf = (par) => stateAtEnd(seq(par));
const slowToClean = never.pipe(ensure(() => sleep(10)));

describe("Par does not obey Alternative's", () => {
  const [slow, quick] = [Par(after(3)(() => 'slow')), Par(after(1)(() => 'quick'))];
  const sides = (x) => [Z.ap(Z.alt(slow, quick), x), Z.alt(Z.ap(slow, x), Z.ap(quick, x))];

  test('distributivity: a slow argument hides which function came first', async () => {
    const [left, right] = sides(Par(sleep(5)));
    expect([await endOf(left), await endOf(right)]).toEqual([Resolved('quick'), Resolved('slow')]);
  });

  test('distributivity: one side runs the argument twice', async () => {
    const argument = jest.fn(() => resolve(0));
    const [left, right] = sides(Par(lazy(argument)));
    await endOf(left);
    expect(argument).toHaveBeenCalledTimes(1);
    await endOf(right);
    expect(argument).toHaveBeenCalledTimes(1 + 2);
  });

  test('annihilation: an argument that rejects ends the wait for zero', async () => {
    expect(await endOf(Z.ap(Z.zero(Par), Par(reject('no'))))).toEqual(Rejected('no'));
    expect((await endOf(Z.zero(Par))).tag).toBe('Pending');
  });
});

const RACES = [
  ["Par's alt", (a, b) => seq(Z.alt(Par(a), Par(b)))],
  ['concat', (a, b) => a.concat(b)],
];

describe.each(RACES)('regrouping %s', (_, or) => {
  test('changes the winner when a loser is slow to clean up', async () => {
    const [a, b, c] = [after(1)('a'), slowToClean, after(2)('c')];
    expect(await stateAtEnd(or(or(a, b), c))).toEqual(Resolved('c'));
    expect(await stateAtEnd(or(a, or(b, c)))).toEqual(Resolved('a'));
  });

  test('changes the order in which the losers are canceled', async () => {
    const log = [];
    const [a, b] = ['a', 'b'].map((name) => Future(() => () => log.push(name)));
    await stateAtEnd(or(or(a, b), sleep(1)));
    expect(log.splice(0)).toEqual(['a', 'b']);
    await stateAtEnd(or(a, or(b, sleep(1))));
    expect(log).toEqual(['b', 'a']);
  });
});

test("regrouping Par's ap changes the reason when a sibling is slow to clean up", async () => {
  const [a, u, v] = [rejectAfter(1)('a'), slowToClean, rejectAfter(2)('v')].map((future) => Par(future));
  const compose = (f) => (g) => (x) => f(g(x));
  expect(await endOf(Z.ap(Z.ap(Z.map(compose, a), u), v))).toEqual(Rejected('v'));
  expect(await endOf(Z.ap(a, Z.ap(u, v)))).toEqual(Rejected('a'));
});

test.each(RACES)('%s is not commutative: a tie goes to the first', (_, or) => {
  expect(stateNow(or(resolve('a'), resolve('b')))).toEqual(Resolved('a'));
  expect(stateNow(or(resolve('b'), resolve('a')))).toEqual(Resolved('b'));
});

test('a Future does not claim to be a Semigroup or a Monoid', () => {
  expect([Z.Semigroup.test(never), Z.Monoid.test(never)]).toEqual([false, false]);
});

test('a Future is no Plus: never is not an identity of its alt', () => {
  expect(Z.Plus.test(never)).toBe(false);
  expect(stateNow(Z.alt(never, resolve(1))).tag).toBe('Pending');
  expect(stateNow(Z.alt(reject(1), never)).tag).toBe('Pending');
});

test('Par is no Chain: an ap made from chain would not see the argument reject', () => {
  expect(Z.Chain.test(Par(never))).toBe(false);
  expect(stateNow(seq(Z.ap(Par(never), Par(reject('no')))))).toEqual(Rejected('no'));
  expect(stateNow(never.chain((f) => reject('no').map(f))).tag).toBe('Pending');
});
