import fc from 'fast-check';
import S from 'sanctuary';
import Z from 'sanctuary-type-classes';
import Z12 from 'sanctuary-type-classes-12';
import { functorLaws, lawsOf, monadLaws, monoidLaws } from '../../laws/index.js';
import { check, failing } from './support.js';

/** A Maybe whose constructor passes each value through `hold`, which gives a list of at most one. */
function maybes(hold, equals = (a, b) => Z.equals(a.held, b.held)) {
  class Maybe {
    constructor(readonly held) {}
    static 'fantasy-land/of' = (value) => new Maybe(hold(value, Maybe));
    'fantasy-land/map'(f) {
      return this['fantasy-land/chain']((value) => Maybe['fantasy-land/of'](f(value)));
    }
    'fantasy-land/chain'(f) {
      return this.held.length ? f(this.held[0]) : this;
    }
  }
  const arbitrary = (values) => fc.oneof(fc.constant(new Maybe([])), values.map(Maybe['fantasy-land/of']));
  return { typeRep: Maybe, arbitrary, equals };
}

const dropping = (isEmpty) => maybes((value) => (isEmpty(value) ? [] : [value]));
const flattening = maybes((value, Maybe) => (value instanceof Maybe ? value.held : [value]));
const refusingNull = maybes((value) => {
  if (value === null) throw new TypeError('Illegal state');
  return [value];
});

class Task {
  constructor(readonly promise) {}
  static 'fantasy-land/of' = (value) => new Task(Promise.resolve(value));
  'fantasy-land/map' = (f) => new Task(this.promise.then(f));
  'fantasy-land/chain' = (f) => new Task(this.promise.then((value) => f(value).promise));
}
const promises = {
  typeRep: Task,
  arbitrary: (values) => values.map(Task['fantasy-land/of']),
  equals: async (a, b) => Object.is(await a.promise, await b.promise),
};

const COMPOSITION = [functorLaws, 'Functor composition'];
const LEFT_IDENTITY = [monadLaws, 'Monad left identity'];

test.each([
  ['a Maybe that turns null into Nothing', dropping((value) => value === null), ...COMPOSITION],
  ['a Maybe that turns undefined into Nothing', dropping((value) => value === undefined), ...COMPOSITION],
  ['a Maybe that turns false into Nothing', dropping((value) => value === false), ...COMPOSITION],
  ['a Maybe that turns an empty string into Nothing', dropping((value) => value === ''), ...COMPOSITION],
  ['a Maybe that turns NaN into Nothing', dropping(Number.isNaN), ...LEFT_IDENTITY],
  ['a Maybe that throws at null', refusingNull, ...COMPOSITION],
  ['a type that flattens itself', flattening, ...LEFT_IDENTITY],
  ['a type that flattens arrays', maybes((value) => [value].flat().slice(0, 1)), ...COMPOSITION],
  ['a wrapped Promise, as a Functor,', promises, ...COMPOSITION],
  ['a wrapped Promise, as a Monad,', promises, ...LEFT_IDENTITY],
])('%s fails within the default 100 runs, for each of 50 seeds', async (_, subject, lawsFor, name) => {
  const laws = lawsFor(subject);
  const missed = [];
  for (let seed = 1; seed <= 50; seed++) if (!(await check(laws, name, { seed })).failed) missed.push(seed);
  expect(missed).toEqual([]);
});

test('a list whose concat drops null is no Monoid', async () => {
  class List {
    constructor(readonly items) {}
    static 'fantasy-land/empty' = () => new List([]);
    'fantasy-land/map' = (f) => new List(this.items.map((item) => f(item)));
    'fantasy-land/concat' = (other) => new List([...this.items, ...other.items.filter((item) => item !== null)]);
  }
  const arbitrary = (values) => fc.array(values).map((items) => new List(items));
  const laws = monoidLaws({ typeRep: List, arbitrary, equals: (a, b) => Z.equals(a.items, b.items) });
  expect(await failing(laws, 100)).toEqual(['Monoid left identity']);
});

describe("a subject's values", () => {
  test('let a type that is meant to hold less pass', async () => {
    expect(await failing(lawsOf({ ...refusingNull, values: fc.string() }), 30)).toEqual([]);
  });

  test('are all that members hold and functions return', async () => {
    const seen = new Set();
    const subject = maybes((value) => (seen.add(value), [value]));
    await failing(lawsOf({ ...subject, values: fc.constantFrom('x', 'y') }));
    expect(seen).toEqual(new Set(['x', 'y']));
  });
});

describe('a lawful type passes', () => {
  const lawful = (equals) => maybes((value) => [value], equals);
  const justs = (Just) => (values) => fc.oneof(fc.constant(S.Nothing), values.map(Just));
  const sanctuary = { typeRep: S.Maybe, arbitrary: justs(S.unchecked.Just), equals: Z.equals };
  const arrays = { typeRep: Array, arbitrary: (values) => fc.array(values, { maxLength: 2 }) };

  test.each([
    ['===', lawful((a, b) => a.held.length === b.held.length && a.held[0] === b.held[0])],
    ['=== after a shortcut', lawful((a, b) => a === b || (a.held.length === b.held.length && a.held[0] === b.held[0]))],
    ['JSON', lawful((a, b) => JSON.stringify(a) === JSON.stringify(b))],
    ['fc.stringify', lawful((a, b) => fc.stringify(a) === fc.stringify(b))],
    ['a tolerance', lawful((a, b) => a.held.every((x, i) => Math.abs(x - b.held[i]) < 1e-9))],
    ['a method of numbers', lawful((a, b) => a.held[0]?.toFixed() === b.held[0]?.toFixed())],
    ['sanctuary-type-classes 12', { ...sanctuary, equals: Z12.equals }],
    ["Sanctuary's type checks", { ...sanctuary, arbitrary: justs(S.Just), equals: (a, b) => S.equals(a)(b) }],
    ["Sanctuary's type checks, of arrays", { ...arrays, equals: (a, b) => S.equals(a)(b) }],
  ])('with an equals that uses %s', async (_, subject) => {
    expect(await failing([...functorLaws(subject), ...monadLaws(subject)], 30)).toEqual([]);
  });

  test('with an arbitrary that filters its values', async () => {
    const arbitrary = (values) => justs(S.unchecked.Just)(values.filter(Boolean));
    expect(await failing(functorLaws({ ...sanctuary, arbitrary }), 30)).toEqual([]);
  });
});

test('a map that spoils every value fails, though === cannot compare what it gives', async () => {
  const subject = maybes(
    () => [NaN],
    (a, b) => a.held[0] === b.held[0],
  );
  expect(await failing(functorLaws(subject))).toEqual(['Functor identity', 'Functor composition']);
});

test('an equals that uses === still finds a Maybe that turns null into Nothing', async () => {
  const subject = maybes(
    (value) => (value === null ? [] : [value]),
    (a, b) => a.held[0] === b.held[0],
  );
  expect((await check(functorLaws(subject), 'Functor composition')).failed).toBe(true);
});
