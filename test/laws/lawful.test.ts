import fc from 'fast-check';
import S from 'sanctuary';
import Z from 'sanctuary-type-classes';
import * as kit from '../../laws/index.js';
import { obeys } from './support.js';

const { futureSubject, parSubject } = kit;
const APPLICATIVE = [kit.functorLaws, kit.applyLaws, kit.applicativeLaws, kit.altLaws, kit.derivationLaws];
const MONAD = [...APPLICATIVE, kit.chainLaws, kit.chainRecLaws, kit.monadLaws];

const lawsFor = (subject, algebras) => algebras.flatMap((lawsOf) => lawsOf(subject));

const maybeSubject = {
  typeRep: S.Maybe,
  arbitrary: (values) => fc.option(values).map((value) => (value === null ? S.Nothing : S.unchecked.Just(value))),
  equals: Z.equals,
};

describe('Future obeys', () => obeys(lawsFor(futureSubject, [...MONAD, kit.bifunctorLaws])));

describe('Par obeys', () => obeys(lawsFor(parSubject, [...APPLICATIVE, kit.plusLaws]), 500));

describe("Sanctuary's Maybe obeys", () => obeys(lawsFor(maybeSubject, [...MONAD, kit.plusLaws]), 50));

describe('cancellation obeys', () => obeys(kit.cancellationLaws(), 100));

test('a type is held to the derivations for which it has the methods', () => {
  const names = (subject) => kit.derivationLaws(subject).map((law) => law.name);
  const monadic = ['map from ap and of', 'map from chain and of', 'ap from chain and map'];
  expect(names(futureSubject).sort()).toEqual([...monadic, 'map from bimap'].sort());
  expect(names(maybeSubject)).toEqual(monadic);
  expect(names(parSubject)).toEqual(['map from ap and of']);
});
