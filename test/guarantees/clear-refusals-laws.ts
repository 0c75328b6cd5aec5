// The rows of ./clear-refusals-table.ts for `lawful-future/laws`.
import * as FL from 'fantasy-land';
import fc from 'fast-check';
import * as laws from '../../laws/index.js';
import * as main from '../../src/index.js';
import * as kinds from './clear-refusals-kinds.js';

const { given, number, optional, options, plainFunction } = kinds;
const subject = [[given(kinds.subject, laws.futureSubject)]];

/** A type that has every method. */
class Everything {}
for (const name of Object.values(FL)) Everything[name] = Everything.prototype[name] = () => new Everything();
const everything = { typeRep: Everything, arbitrary: () => fc.constant(new Everything()), equals: () => true };
const other = [[given(kinds.subject, everything)]];

// prettier-ignore
const ROWS = {
  altLaws: subject, applicativeLaws: subject, applyLaws: subject, bifunctorLaws: subject, chainLaws: subject,
  chainRecLaws: subject, derivationLaws: subject, functorLaws: subject, monadLaws: subject, lawsOf: subject,
  alternativeLaws: other, categoryLaws: other, comonadLaws: other, contravariantLaws: other, extendLaws: other,
  filterableLaws: other, foldableLaws: other, groupLaws: other, monoidLaws: other, ordLaws: other,
  profunctorLaws: other, semigroupLaws: other, semigroupoidLaws: other, setoidLaws: other, traversableLaws: other,
  plusLaws: [[given(kinds.subject, laws.parSubject)]],
  cancellationLaws: [[options({ race: given(optional(plainFunction), main.race), cancelable: given(optional(plainFunction), main.uncancelable) })]],
  futureArbitrary: [[given(kinds.arbitrary, fc.nat()), given(optional(kinds.arbitrary), fc.nat())]],
  futureEquivalence: [[options({ cancelAt: optional(number(1)), patience: optional(number(0)) })]],
};

export const LAWS = ['lawful-future/laws', () => laws, ROWS];
