import fc from 'fast-check';
import * as kit from '../../laws/index.js';
import { findsEachMistake, reportsOf } from './findings.js';
import { envs, lazies, states, statesOverFuture, writers } from './gallery.js';
import { CHANGING, DIFFERING } from './mistakes.js';
import { failing, SEED } from './support.js';

const { applyLaws, comonadLaws, functorLaws, lawsOf, monadLaws } = kit;
const linesOf = async (laws) => (await reportsOf(laws, SEED)).map((report) => report.split('\n  '));

findsEachMistake([SEED]);

test('the gallery has a mistake for each algebra', () => {
  const algebras = Object.keys(kit).filter((name) => name.endsWith('Laws') && name !== 'cancellationLaws');
  expect(new Set([...CHANGING, ...DIFFERING].map(([algebra]) => `${algebra}Laws`))).toEqual(new Set(algebras));
});

describe('a map that changes its receiver', () => {
  class Box {
    constructor(public x) {}
    'fantasy-land/map'(f) {
      this.x = f(this.x);
      return this;
    }
  }
  const boxes = { typeRep: Box, arbitrary: (values) => values.map((x) => new Box(x)) };

  test.each([
    ['at once', (a, b) => a.x === b.x],
    ['later', async (a, b) => a.x === b.x],
    ['after a shortcut', (a, b) => a === b || fc.stringify(a) === fc.stringify(b)],
  ])('is found, with an equals that answers %s', async (_, equals) => {
    const [lines] = await linesOf(lawsOf({ ...boxes, equals }));
    expect(lines).toEqual([
      'The law "Functor composition" does not hold:',
      'map(x => f(g(x)), m) = map(f, map(g, m))',
      'm = {"x":0}',
      expect.stringMatching(/^f = {0 => /),
      expect.stringMatching(/^g = {0 => /),
      'An input was changed: m',
      'before: {"x":0}',
      expect.stringMatching(/^after: {2}{"x":-?[1-9]\d*}$/),
      'A method must leave the members that it is given as they are, and return a new one.',
    ]);
  });

  test('is not mistaken for a lazy type that only remembers its value', async () => {
    expect(await failing(lawsOf(lazies()), 100)).toEqual([]);
  });
});

test('an extend that hands f the wrong context is shown with what f was handed', async () => {
  const subject = envs((Env) => ({
    extend(f) {
      return new Env(this.context, f(new Env(0, this.value)));
    },
  }));
  const [lines] = await linesOf(comonadLaws(subject));
  expect(lines.slice(-3)).toEqual([
    'with these members handed to f',
    'left:  Env(0, 0)',
    expect.stringMatching(/^right: Env\(-?1, 0\)$/),
  ]);
});

test('the inputs of a shrunk report give its two sides, for members that fc.tuple makes', async () => {
  const subject = envs((Env) => ({
    ap(u) {
      return new Env(u.context - this.context, u.value(this.value));
    },
  }));
  for (let seed = 1; seed <= 5; seed++) {
    const [report] = await reportsOf(applyLaws(subject), seed);
    const [a, u, m, left, right] = [...report.matchAll(/Env\((-?\d+),/g)].map((match) => Number(match[1]));
    expect([left, right]).toEqual([a - u - m, a - (u - m)]);
    expect(left).not.toBe(right);
  }
});

describe("a member's constructor", () => {
  /** `make` gives a member its constructor. */
  function identities(make, typeRep: object = class Identity {}) {
    const of = (x) => Object.assign(make(typeRep), { x, 'fantasy-land/map': (f) => of(f(x)) });
    Object.assign(typeRep, { 'fantasy-land/of': of });
    return { typeRep, arbitrary: (values) => values.map(of), equals: (a, b) => Object.is(a.x, b.x) };
  }

  test('must be the typeRep of a type with statics', async () => {
    expect(await linesOf(lawsOf({ ...identities(() => ({})), show: () => 'Identity(…)' }))).toEqual([
      [
        'The law "Type representative" does not hold:',
        'm.constructor = typeRep',
        'm = Identity(…)',
        'left:  Object',
        'right: Identity',
        'Give each member the typeRep as its constructor: that is where other code looks for fantasy-land/of.',
      ],
    ]);
  });

  test('must be so in what of makes, too', async () => {
    const subject = identities((Identity) => new Identity());
    subject.typeRep['fantasy-land/of'] = (x) => ({ x });
    expect(await failing(lawsOf(subject))).toEqual(['Type representative']);
  });

  test.each([
    ['a subclass', identities((Identity) => new (class extends Identity {})())],
    ['a typeRep that is no function', identities((constructor) => ({ constructor }), {})],
    ['anything, if there are no statics', { ...identities(() => ({})), typeRep: class Identity {} }],
  ])('may be %s', async (_, subject) => {
    expect(await failing(lawsOf(subject))).toEqual([]);
  });
});

test("a subject's show prints each member of a report: inputs, what functions gave, and sides", async () => {
  const subject = states((State) => ({
    chain(f) {
      return new State((state) => f(this.run(state)[0]).run(state + 1));
    },
  }));
  const reports = await linesOf(monadLaws({ ...subject, show: () => 'shown' }));
  expect(reports.map((lines) => lines.slice(2))).toEqual([
    ['x = 0', 'f = {0 => shown}', 'left:  shown', 'right: shown'],
    ['m = shown', 'left:  shown', 'right: shown'],
  ]);
});

test('the laws of a StateT over Future wait for no real time, though some of its Futures never settle', async () => {
  const timers = jest.spyOn(globalThis, 'setTimeout');
  try {
    const laws = lawsOf(statesOverFuture());
    expect([laws.length, await failing(laws, 10)]).toEqual([12, []]);
    expect(timers).not.toHaveBeenCalled();
  } finally {
    timers.mockRestore();
  }
});

test('a run of a law that holds compares fewer than four pairs of members, on average', async () => {
  const subject = writers();
  const equals = jest.fn(subject.equals);
  const laws = [...functorLaws({ ...subject, equals }), ...monadLaws({ ...subject, equals })];
  expect(await failing(laws, 100)).toEqual([]);
  expect(equals.mock.calls.length / laws.length / 100).toBeLessThan(4);
});
