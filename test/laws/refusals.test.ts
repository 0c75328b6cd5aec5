import fc from 'fast-check';
import S from 'sanctuary';
import Z from 'sanctuary-type-classes';
import * as kit from '../../laws/index.js';
import { check, obeys } from './support.js';

const NEEDS = {
  functorLaws: ['map'],
  bifunctorLaws: ['bimap'],
  applyLaws: ['ap', 'map'],
  applicativeLaws: ['ap', 'of'],
  chainLaws: ['chain'],
  chainRecLaws: ['chainRec', 'chain', 'map', 'of'],
  monadLaws: ['chain', 'of'],
  altLaws: ['alt', 'map'],
  plusLaws: ['zero', 'alt', 'map'],
  alternativeLaws: ['ap', 'alt', 'zero'],
  setoidLaws: ['equals'],
  ordLaws: ['lte', 'equals'],
  semigroupoidLaws: ['compose'],
  categoryLaws: ['id', 'compose'],
  semigroupLaws: ['concat'],
  monoidLaws: ['empty', 'concat'],
  groupLaws: ['invert', 'empty', 'concat'],
  filterableLaws: ['filter'],
  contravariantLaws: ['contramap'],
  profunctorLaws: ['promap'],
  foldableLaws: ['reduce'],
  traversableLaws: ['traverse'],
  extendLaws: ['extend'],
  comonadLaws: ['extract', 'extend'],
};

/** A class with every method, but one of them only under its plain name. */
function lacking(missing) {
  class Box {
    constructor(readonly value) {}
  }
  for (const method of new Set(Object.values(NEEDS).flat())) {
    const owner = ['of', 'chainRec', 'zero', 'id', 'empty'].includes(method) ? Box : Box.prototype;
    owner[method === missing ? method : `fantasy-land/${method}`] = () => new Box(0);
  }
  return { typeRep: Box, arbitrary: (values) => values.map((value) => new Box(value)), equals: () => true };
}

test('every function that takes a subject is tested here', () => {
  const names = Object.keys(kit).filter((name) => name.endsWith('Laws') && name !== 'cancellationLaws');
  expect([...Object.keys(NEEDS), 'derivationLaws'].sort()).toEqual(names.sort());
});

const cases = Object.entries(NEEDS).flatMap(([name, methods]) => methods.map((method) => [name, method]));

test.each(cases)('%s refuses a subject without fantasy-land/%s, and names it', (name, method) => {
  expect(kit[name](lacking('nothing'))).not.toEqual([]);
  expect(() => kit[name](lacking(method))).toThrow(TypeError);
  expect(() => kit[name](lacking(method))).toThrow(new RegExp(`^${name} expected .* fantasy-land/${method},`));
});

test.each(['derivationLaws', 'lawsOf'])('%s refuses a type whose methods have only their plain names', (name) => {
  const box = (value) => ({ value, map: (f) => box(f(value)) });
  const subject = { typeRep: box, arbitrary: (values) => values.map(box), equals: Z.equals };
  expect(() => kit[name](subject)).toThrow(new RegExp(`^${name} expected .* fantasy-land/map,`));
});

test('values that are no Arbitrary are refused', () => {
  expect(() => kit.lawsOf({ ...kit.futureSubject, values: [1, 2] })).toThrow('values to be an Arbitrary');
});

test.each([
  ['a plain object', (values) => values.map((value) => ({ value, map: () => {} }))],
  ['an object with no prototype', (values) => values.map((value) => Object.assign(Object.create(null), { value }))],
  ['a Promise', (values) => values.map(async (value) => value)],
  ['null among sound members', (values) => fc.oneof(values.map(S.unchecked.Just), fc.constant(null))],
])('%s is no Functor', (_, arbitrary) => {
  expect(() => kit.functorLaws({ typeRep: S.Maybe, arbitrary, equals: Z.equals })).toThrow('fantasy-land/map');
});

test('a map that returns a value with no map fails, though the fields agree', async () => {
  const box = (value) => ({ value, 'fantasy-land/map': (f) => ({ value: f(value) }) });
  const subject = { typeRep: box, arbitrary: (values) => values.map(box), equals: (a, b) => a.value === b.value };
  const { errorInstance } = await check(kit.functorLaws(subject), 'Functor composition');
  expect(errorInstance.message).toMatch(/threw: TypeError: .*fantasy-land\/map/);
});

test('an arbitrary that returns no Arbitrary, or a show that is no function, is refused', () => {
  expect(() => kit.functorLaws({ ...kit.futureSubject, arbitrary: () => [] })).toThrow('to return an Arbitrary');
  expect(() => kit.functorLaws({ ...kit.futureSubject, show: 'short' })).toThrow('expected a function');
});

describe('the built-in types of sanctuary-type-classes need no methods:', () => {
  const arrays = { typeRep: Array, arbitrary: (values) => fc.array(values, { maxLength: 2 }), equals: Z.equals };
  const records = { typeRep: Object, arbitrary: (values) => fc.record({ a: values }), equals: Z.equals };

  describe('Array obeys', () => obeys([...kit.monadLaws(arrays), ...kit.derivationLaws(arrays)], 20));
  describe('Object obeys', () => obeys([...kit.functorLaws(records), ...kit.plusLaws(records)], 20));

  test('but are refused for an algebra that they lack', () => {
    expect(() => kit.bifunctorLaws(arrays)).toThrow('fantasy-land/bimap');
    expect(() => kit.applicativeLaws(records)).toThrow('fantasy-land/of');
  });
});
