import fc from 'fast-check';
import Z from 'sanctuary-type-classes';
import { check, everyLaw, UNEQUAL } from './support.js';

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
function subjectWith(faults) {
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

const BROKEN = {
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

test('every Fantasy Land law has a broken type', () => {
  const names = everyLaw(subjectWith({})).map((law) => law.name);
  expect(Object.keys(BROKEN).sort()).toEqual(names.sort());
});

test.each(Object.keys(BROKEN))('%s passes a sound type, and fails it once it is broken', async (name) => {
  expect((await check(everyLaw(subjectWith({})), name)).failed).toBe(false);
  const { errorInstance } = await check(everyLaw(subjectWith(BROKEN[name])), name);
  expect(errorInstance?.message).toMatch(name === 'ChainRec stack safety' ? 'call stack' : UNEQUAL);
});
