import fc from 'fast-check';
import Either from 'sanctuary-either';
import Identity from 'sanctuary-identity';
import Maybe from 'sanctuary-maybe';
import Pair from 'sanctuary-pair';
import Z from 'sanctuary-type-classes';
import {
  alternativeLaws,
  cancellationLaws,
  derivationLaws,
  futureSubject,
  lawsOf,
  parSubject,
} from '../../laws/index.js';
import { envs, lazies, lists, maybesOverFuture, pipelines, readers, readersOverFuture } from './gallery.js';
import { states, statesOverFuture, stores, vectors, writers } from './gallery.js';
import { failing, obeys } from './support.js';

const subject = (typeRep, arbitrary, equals = Z.equals) => ({ typeRep, arbitrary, equals });
const words = fc.string({ maxLength: 2 });

const maybes = subject(Maybe, (values) => fc.oneof(fc.constant(Maybe.Nothing), values.map(Maybe.Just)));
const eithers = subject(Either, (values) => fc.oneof(words.map(Either.Left), values.map(Either.Right)));
const pairs = subject(Pair, (values) => fc.tuple(words, values).map(([a, b]) => Pair(a)(b)));
const identities = subject(Identity, (values) => values.map(Identity));
const arrays = subject(Array, (values) => fc.array(values, { maxLength: 3 }));
const records = subject(Object, (values) =>
  fc.dictionary(fc.constantFrom('b', 'a'), values, { noNullPrototype: true }),
);
const strings = subject(String, () => words);
const functions = subject(Function, fc.func, (f, g) => [0, 1].every((x) => Z.equals(f(x), g(x))));

const isDerivation = ({ name }) => name.includes(' from ');
const algebrasOf = (laws) => [
  ...new Set(laws.filter((law) => !isDerivation(law)).map(({ name }) => name.split(' ')[0])),
];

describe('Future obeys', () => obeys(lawsOf(futureSubject), 50));

describe('Par obeys', () => obeys(lawsOf(parSubject), 100));

describe('cancellation obeys', () => obeys(cancellationLaws(), 100));

const PLAIN_MONAD = 'Functor Apply Applicative Chain Monad';
const MONAD = `${PLAIN_MONAD} ChainRec`;

// prettier-ignore
test.each([
  ["Sanctuary's Maybe", maybes, `Setoid Ord Semigroup Monoid Filterable ${MONAD} Alt Plus Foldable Traversable Extend`],
  ["Sanctuary's Either", eithers, `Setoid Ord Semigroup Bifunctor ${MONAD} Alt Foldable Traversable Extend`],
  ["Sanctuary's Pair", pairs,
    'Setoid Ord Semigroupoid Semigroup Functor Bifunctor Apply Chain Foldable Traversable Extend Comonad'],
  ['sanctuary-identity', identities, `Setoid Ord Semigroup ${MONAD} Foldable Traversable Extend Comonad`],
  ['arrays', arrays, `Setoid Ord Semigroup Monoid Filterable ${MONAD} Alt Plus Foldable Traversable Extend`],
  ['plain objects', records, 'Setoid Ord Semigroup Monoid Filterable Functor Apply Alt Plus Foldable Traversable'],
  ['strings', strings, 'Setoid Ord Semigroup Monoid'],
  ['functions', functions, `Setoid Semigroupoid Category Contravariant Profunctor ${MONAD} Extend`],
  ['a List', lists(), `Setoid Ord Semigroup Monoid Filterable ${PLAIN_MONAD} Alt Plus Foldable Traversable Extend`],
  ['a Writer', writers(), MONAD],
  ['an Env', envs(), 'Functor Bifunctor Apply Extend Comonad'],
  ['a Vector', vectors(), 'Semigroup Monoid Group'],
  ['a Pipeline', pipelines(), 'Semigroupoid Category Functor Contravariant Profunctor'],
  ['a Lazy', lazies(), `${PLAIN_MONAD} Extend Comonad`],
  ['a Reader', readers(), PLAIN_MONAD],
  ['a State', states(), PLAIN_MONAD],
  ['a Store', stores(), 'Functor Extend Comonad'],
  ['a StateT over Future', statesOverFuture(), PLAIN_MONAD],
  ['a ReaderT over Future', readersOverFuture(), PLAIN_MONAD],
  ['a MaybeT over Future', maybesOverFuture(), `${PLAIN_MONAD} Alt Plus`],
])('lawsOf finds the algebras of %s, and no fault', async (_, type, algebras) => {
  const laws = lawsOf(type);
  expect(algebrasOf(laws).sort()).toEqual(algebras.split(' ').sort());
  expect(await failing(laws, 100)).toEqual([]);
});

test('lawsOf finds the algebras of Future and Par', () => {
  expect(algebrasOf(lawsOf(futureSubject)).sort()).toEqual(`${MONAD} Bifunctor Alt`.split(' ').sort());
  expect(algebrasOf(lawsOf(parSubject))).toEqual(['Functor', 'Apply', 'Applicative', 'Alt', 'Plus']);
});

test('Alternative is asked for by name: Maybe is one, and Par is not', async () => {
  expect(await failing(alternativeLaws(maybes))).toEqual([]);
  expect(await failing(alternativeLaws(parSubject))).toEqual([
    'Alternative distributivity',
    'Alternative annihilation',
  ]);
});

test('a type is held to the derivations for which it has the methods', () => {
  const names = (laws) => laws.filter(isDerivation).map((law) => law.name);
  const ofFutures = ['map from ap and of', 'map from chain and of', 'map from bimap', 'ap from chain and map'];
  expect(names(derivationLaws(futureSubject))).toEqual(ofFutures);
  expect(names(lawsOf(futureSubject))).toEqual(ofFutures);
  expect(names(derivationLaws(parSubject))).toEqual(['map from ap and of']);
  expect(names(derivationLaws(strings))).toEqual(['equals from lte']);
});
