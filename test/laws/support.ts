import fc from 'fast-check';

export const SEED = 20_141;

/** Declares one test for each law. */
export function obeys(laws, numRuns = 200) {
  test.each(laws.map((law) => [law.name, law]))('%s', (_, law) => fc.assert(law.property, { seed: SEED, numRuns }));
}

/** The names of the laws that do not hold. */
export async function failing(laws, numRuns = 15) {
  const names = [];
  for (const { name, property } of laws) {
    if ((await fc.check(property, { seed: SEED, numRuns, endOnFailure: true })).failed) names.push(name);
  }
  return names;
}

/** Looks for a counterexample to the law of that name. */
export function check(laws, name, options = {}) {
  const { property } = laws.find((law) => law.name === name);
  return fc.check(property, { seed: SEED, endOnFailure: true, ...options });
}

/** The message of a law whose sides differ, as opposed to one that threw. */
export const UNEQUAL =
  /^The law ".+" does not hold:\n {2}.+ = .+(\n {2}\w+ = .+)+(\n {2}with .+)?\n {2}left: .+\n {2}right: .+$/;
