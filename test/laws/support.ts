import fc from 'fast-check';
import * as kit from '../../laws/index.js';

export const SEED = 20_141;

/** Every Fantasy Land law of the kit for a subject. A new `…Laws` export is picked up by its name. */
export function everyLaw(subject) {
  return Object.entries(kit)
    .filter(([name]) => name.endsWith('Laws') && name !== 'cancellationLaws')
    .flatMap(([, lawsOf]) => lawsOf(subject));
}

/** Declares one test for each law. */
export function obeys(laws, numRuns = 200) {
  test.each(laws.map((law) => [law.name, law]))('%s', (_, law) => fc.assert(law.property, { seed: SEED, numRuns }));
}

/** Looks for a counterexample to the law of that name. */
export function check(laws, name) {
  return fc.check(laws.find((law) => law.name === name).property, { seed: SEED, numRuns: 100, endOnFailure: true });
}

/** The message of a law whose sides differ, as opposed to one that threw. */
export const UNEQUAL =
  /^The law ".+" does not hold:\n {2}.+ = .+(\n {2}\w+ = .+)+(\n {2}with .+)?\n {2}left: .+\n {2}right: .+$/;
