import fc from 'fast-check';
import Z from 'sanctuary-type-classes';
import * as kit from '../../laws/index.js';
import { functionsTo } from '../../laws/generated-functions.js';
import { check, failing, UNEQUAL } from './support.js';

const right = (value) => ({ value });
const left = (reasons) => ({ reasons });
const isRight = (m) => 'value' in m;

/** An Either whose left side is a list, which makes it a Plus too. It works on plain data, and obeys every law. */
const LAWFUL = {
  of: right,
  zero: () => left([]),
  map: (m, f) => (isRight(m) ? right(f(m.value)) : m),
  bimap: (m, f, g) => (isRight(m) ? right(g(m.value)) : left(m.reasons.map((reason) => f(reason)))),
  ap: (m, u) => (isRight(u) ? LAWFUL.map(m, u.value) : u),
  chain: (m, f) => (isRight(m) ? f(m.value) : m),
  alt: (a, b) => (isRight(a) ? a : isRight(b) ? b : left([...a.reasons, ...b.reasons])),
  chainRec(step, initial) {
    let m = right({ next: initial });
    while (isRight(m) && 'next' in m.value) m = step(m.value.next);
    return LAWFUL.map(m, ({ done }) => done);
  },
};

/** That Either as a Fantasy Land type, with some of its operations replaced. */
function eitherWith(faults) {
  const ops = { ...LAWFUL, ...faults };
  const next = (value) => ({ next: value });
  const done = (value) => ({ done: value });
  class Either {
    constructor(readonly data) {}
    '@@show' = () => fc.stringify(this.data);
    static 'fantasy-land/of' = (value) => new Either(ops.of(value));
    static 'fantasy-land/zero' = () => new Either(ops.zero());
    static 'fantasy-land/chainRec' = (f, initial) => new Either(ops.chainRec((x) => f(next, done, x).data, initial));
    'fantasy-land/map' = (f) => new Either(ops.map(this.data, f));
    'fantasy-land/bimap' = (f, g) => new Either(ops.bimap(this.data, f, g));
    'fantasy-land/ap' = (u) => new Either(ops.ap(this.data, u.data));
    'fantasy-land/chain' = (f) => new Either(ops.chain(this.data, (x) => f(x).data));
    'fantasy-land/alt' = (other) => new Either(ops.alt(this.data, other.data));
  }
  const lefts = fc.array(fc.integer(), { maxLength: 2 }).map(left);
  return {
    typeRep: Either,
    arbitrary: (values) => fc.oneof(values.map(right), lefts).map((data) => new Either(data)),
    equals: (a, b) => Z.equals(a.data, b.data),
  };
}

const bump = (x) => (typeof x === 'number' ? x + 1 : x);
const bumped = (m) => LAWFUL.map(m, bump);
const forgetting = (m) => (isRight(m) ? m : left([]));
const twice = (f) => (x) => f(f(x));

function recursing(step, value) {
  return LAWFUL.chain(step(value), (result) => ('next' in result ? recursing(step, result.next) : right(result.done)));
}

const BROKEN_EITHERS = {
  'Functor identity': { map: (m, f) => forgetting(LAWFUL.map(m, f)) },
  'Functor composition': { map: (m, f) => LAWFUL.map(m, twice(f)) },
  'Bifunctor identity': { bimap: (m, f, g) => forgetting(LAWFUL.bimap(m, f, g)) },
  'Bifunctor composition': { bimap: (m, f, g) => LAWFUL.bimap(m, twice(f), g) },
  'Apply composition': { ap: (m, u) => bumped(LAWFUL.ap(m, u)) },
  'Applicative identity': { ap: (m, u) => forgetting(LAWFUL.ap(m, u)) },
  'Applicative homomorphism': { of: (x) => right(bump(x)) },
  'Applicative interchange': { ap: (m, u) => LAWFUL.ap(m, forgetting(u)) },
  'Chain associativity': { chain: (m, f) => bumped(LAWFUL.chain(m, f)) },
  'ChainRec equivalence': { chainRec: (step, initial) => forgetting(LAWFUL.chainRec(step, initial)) },
  'ChainRec stack safety': { chainRec: recursing },
  'Monad left identity': { chain: (m, f) => LAWFUL.chain(m, (x) => forgetting(f(x))) },
  'Monad right identity': { chain: (m, f) => LAWFUL.chain(forgetting(m), f) },
  'Alt associativity': { alt: (a, b) => (isRight(a) && isRight(b) ? left([]) : LAWFUL.alt(a, b)) },
  'Alt distributivity': { alt: (a, b) => (b.value > a.value ? b : LAWFUL.alt(a, b)) },
  'Plus left identity': { alt: (a) => a },
  'Plus right identity': { alt: (_, b) => b },
  'Plus annihilation': { zero: () => right(0) },
  'map from ap and of': { ap: (m, u) => LAWFUL.ap(forgetting(m), u) },
  'map from chain and of': { chain: (m, f) => LAWFUL.chain(bumped(m), f) },
  'map from bimap': { bimap: (m, f, g) => LAWFUL.bimap(m, g, f) },
  'ap from chain and map': { ap: (m, u) => (isRight(m) ? LAWFUL.ap(m, u) : m) },
};

/** A Fantasy Land type around plain data. Each of `ops` takes the data first, and unwraps what it must. */
function wrapping(ops, arbitrary, equals = Z.equals) {
  class Type {
    constructor(readonly data) {}
    '@@show' = () => fc.stringify(this.data).replace(/\s+/g, ' ');
  }
  const wrap = (data) => new Type(data);
  for (const [name, op] of Object.entries(ops)) {
    const result = ['equals', 'lte', 'reduce', 'extract'].includes(name) ? (value) => value : wrap;
    if (['of', 'zero', 'empty', 'id'].includes(name)) Type[`fantasy-land/${name}`] = (value) => wrap(op(value));
    else {
      Type.prototype[`fantasy-land/${name}`] = function (...args) {
        if (name === 'traverse') return Z.map(wrap, op(this.data, ...args));
        return result(op(this.data, ...args, wrap));
      };
    }
  }
  return {
    typeRep: Type,
    arbitrary: (values) => arbitrary(values).map(wrap),
    equals: (a, b) => equals(a.data, b.data),
  };
}

const LIST = {
  of: (x) => [x],
  zero: () => [],
  empty: () => [],
  equals: (a, b) => Z.equals(a, b.data),
  lte: (a, b) => Z.lte(a, b.data),
  concat: (a, b) => [...a, ...b.data],
  alt: (a, b) => [...a, ...b.data],
  filter: (xs, p) => Z.filter(p, xs),
  map: (xs, f) => Z.map(f, xs),
  ap: (xs, u) => Z.ap(u.data, xs),
  chain: (xs, f) => Z.chain((x) => f(x).data, xs),
  reduce: (xs, f, x) => Z.reduce(f, x, xs),
  traverse: (xs, F, f) => Z.traverse(F, f, xs),
  extend: (xs, f, wrap) => Z.extend((rest) => f(wrap(rest)), xs),
};
const listWith = (faults) => wrapping({ ...LIST, ...faults }, (values) => fc.array(values, { maxLength: 3 }));
const near = (a, b) => a.length === b.length && a.every((x, i) => Math.abs(x - b[i]) <= 1);

const BROKEN_LISTS = {
  'Setoid reflexivity': { equals: (a, b) => a.length > 0 && LIST.equals(a, b) },
  'Setoid symmetry': { equals: (a, b) => a.every((x, i) => x === b.data[i]) },
  'Setoid transitivity': { equals: (a, b) => near(a.slice(0, 1), b.data.slice(0, 1)) },
  'Ord totality': { lte: (a, b) => a.every((x) => b.data.includes(x)) },
  'Ord antisymmetry': { lte: (a, b) => a.length <= b.data.length },
  'Ord transitivity': { lte: (a, b) => a.length <= b.data.length + 1 },
  'Semigroup associativity': { concat: (a, b) => [...a, ...b.data].reverse() },
  'Monoid left identity': { concat: (a) => a },
  'Monoid right identity': { concat: (_, b) => b.data },
  'Filterable distributivity': { filter: (xs, p) => LIST.filter(xs, p).reverse() },
  'Filterable identity': { filter: (xs, p) => LIST.filter(xs, (x) => x !== null && p(x)) },
  'Filterable annihilation': { filter: (xs, p) => xs.filter((x, i) => !i || p(x)) },
  'Alternative distributivity': { ap: (xs, u) => xs.flatMap((x) => u.data.map((f) => f(x))) },
  'Alternative annihilation': { ap: (xs, u) => (u.data.length ? LIST.ap(xs, u) : xs) },
  'Foldable equivalence': {
    reduce: (xs, f, x) => (x || !xs.length ? Z.reduce(f, x, xs) : Z.reduce(f, xs[0], xs.slice(1))),
  },
  'Traversable naturality': {
    traverse: (xs, F, f) => (xs.length && 'log' in f(xs[0]) ? Z.of(F, xs) : LIST.traverse(xs, F, f)),
  },
  'Traversable identity': { traverse: (xs, F, f) => LIST.traverse([...xs].reverse(), F, f) },
  'Traversable composition': { traverse: (xs, F, f) => LIST.traverse(xs, F, (x) => Z.apSecond(f(x), f(x))) },
  'Extend associativity': { extend: (xs, f, wrap) => LIST.extend(xs, f, wrap).reverse() },
  'equals from lte': { equals: (a, b) => a.length === b.data.length },
  'map from traverse': { traverse: (xs, F, f) => LIST.traverse(xs.slice(1), F, f) },
  'reduce from traverse': { reduce: (xs, f, x) => LIST.reduce([...xs].reverse(), f, x) },
  'filter from chain, of and zero': { filter: (xs, p) => LIST.filter(xs, (x) => !p(x)) },
  'filter from concat, of, zero and reduce': { concat: (a, b) => [...b.data, ...a] },
};

const ARROW = {
  id: () => (x) => x,
  compose: (f, g) => (x) => g.data(f(x)),
  map: (m, f) => (x) => f(m(x)),
  contramap: (m, f) => (x) => m(f(x)),
  promap: (m, f, g) => (x) => g(m(f(x))),
};
const arrowWith = (faults) =>
  wrapping({ ...ARROW, ...faults }, functionsTo, (f, g) => [0, 1].every((x) => Z.equals(f(x), g(x))));

const BROKEN_ARROWS = {
  'Semigroupoid associativity': { compose: (f, g) => (x) => bump(g.data(f(x))) },
  'Category left identity': { compose: (f) => f },
  'Category right identity': { compose: (_, g) => g.data },
  'Contravariant identity': { contramap: (m, f) => (x) => m(bump(f(x))) },
  'Contravariant composition': { contramap: (m, f) => ARROW.contramap(m, twice(f)) },
  'Profunctor identity': { promap: (m, f, g) => ARROW.promap(m, f, (x) => bump(g(x))) },
  'Profunctor composition': { promap: (m, f, g) => ARROW.promap(m, twice(f), g) },
  'map from promap': { promap: (m, f, g) => ARROW.promap(m, g, f) },
};

const SUM = { empty: () => 0, concat: (a, b) => a + b.data, invert: (a) => -a };
const sumWith = (faults) => wrapping({ ...SUM, ...faults }, (values) => values);

const BROKEN_SUMS = {
  'Group left inverse': { invert: (a) => a },
  'Group right inverse': { invert: (a) => -Math.abs(a) },
};

const BOX = { map: (x, f) => f(x), extend: (x, f, wrap) => f(wrap(x)), extract: (x) => x };
const boxWith = (faults) => wrapping({ ...BOX, ...faults }, (values) => values);

const BROKEN_BOXES = {
  'Comonad left identity': { extract: (x) => x ?? 0 },
  'Comonad right identity': { extend: (x) => x },
};

const lawsOfList = (faults) => [...kit.lawsOf(listWith(faults)), ...kit.alternativeLaws(listWith(faults))];
const TYPES = [
  ['Either', (faults) => kit.lawsOf(eitherWith(faults)), BROKEN_EITHERS],
  ['list', lawsOfList, BROKEN_LISTS],
  ['arrow', (faults) => kit.lawsOf(arrowWith(faults)), BROKEN_ARROWS],
  ['sum', (faults) => kit.lawsOf(sumWith(faults)), BROKEN_SUMS],
  ['box', (faults) => kit.lawsOf(boxWith(faults)), BROKEN_BOXES],
];

test('every Fantasy Land law has a broken type', () => {
  const subjects = [eitherWith({}), listWith({}), arrowWith({}), sumWith({}), boxWith({})];
  const names = Object.keys(kit)
    .filter((name) => name.endsWith('Laws') && name !== 'cancellationLaws')
    .flatMap((name) => {
      const laws = subjects.flatMap((subject) => {
        try {
          return kit[name](subject);
        } catch {
          return [];
        }
      });
      return laws.length ? laws.map((law) => law.name) : [`no type for ${name}`];
    });
  expect(new Set(TYPES.flatMap(([, , broken]) => Object.keys(broken)))).toEqual(new Set(names));
});

describe.each(TYPES)('a sound %s', (_, lawsWith, broken) => {
  test('obeys every law', async () => expect(await failing(lawsWith({}))).toEqual([]));

  test.each(Object.keys(broken))('fails %s once it is broken', async (name) => {
    const { errorInstance } = await check(lawsWith(broken[name]), name);
    expect(errorInstance?.message).toMatch(name === 'ChainRec stack safety' ? 'call stack' : UNEQUAL);
  });
});
