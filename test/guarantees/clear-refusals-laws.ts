// The rows of ./clear-refusals-table.ts for `lawful-future/laws`.
import fc from 'fast-check';
import * as laws from '../../laws/index.js';
import * as main from '../../src/index.js';
import * as kinds from './clear-refusals-kinds.js';

const { given, number, optional, options, plainFunction } = kinds;
const subject = [[given(kinds.subject, laws.futureSubject)]];

// prettier-ignore
const ROWS = {
  altLaws: subject, applicativeLaws: subject, applyLaws: subject, bifunctorLaws: subject, chainLaws: subject,
  chainRecLaws: subject, derivationLaws: subject, functorLaws: subject, monadLaws: subject,
  plusLaws: [[given(kinds.subject, laws.parSubject)]],
  cancellationLaws: [[options({ race: given(optional(plainFunction), main.race) })]],
  futureArbitrary: [[given(kinds.arbitrary, fc.nat()), given(optional(kinds.arbitrary), fc.nat())]],
  futureEquivalence: [[options({ cancelAt: optional(number(1)), patience: optional(number(0)) })]],
};

export const LAWS = ['lawful-future/laws', () => laws, ROWS];
