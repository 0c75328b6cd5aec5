import fc from 'fast-check';
import * as kit from '../../laws/index.js';
import { CHANGING, DIFFERING } from './mistakes.js';

/** The shrunk report of each law that fails in fast-check's default 100 runs. */
export async function reportsOf(laws, seed) {
  const reports = [];
  for (const { property } of laws) {
    const { errorInstance } = await fc.check(property, { seed });
    if (errorInstance) reports.push(errorInstance.message);
  }
  return reports;
}

const HEAD = /^The law ".+" does not hold:\n {2}.+ = .+(\n {2}\w+ = .+)+\n/;
const CHANGE = /\n {2}An input was changed: .+\n {2}before: (.+)\n {2}after: {2}(.+)\n {2}.+ return a new one\.$/;
const SIDES = /\n {2}left: {2}(.+)\n {2}right: (.+)$/;

/** A report has the law and its inputs, and two things that the eye can tell apart. It shows no source text. */
function expectActionable(report) {
  expect(report).toMatch(HEAD);
  expect(report).not.toMatch(/threw:|\[object |\breturn\b(?! a new one)|\n {2}[mabcu] = undefined/);
  const [, one, other] = CHANGE.exec(report) ?? SIDES.exec(report) ?? [];
  expect(one).not.toBe(other);
}

/** Declares a test for each mistake of the gallery. */
export function findsEachMistake(seeds) {
  const finds = (ending) => async (algebra, _, subject) => {
    for (const seed of seeds) {
      const reports = await reportsOf(kit[`${algebra}Laws`](subject), seed);
      expect({ seed, reports }).toEqual({ seed, reports: expect.arrayContaining([expect.stringMatching(ending)]) });
      reports.forEach(expectActionable);
    }
  };
  test.each(CHANGING)('%sLaws says that an input was changed, when %s', finds(CHANGE));
  test.each(DIFFERING)('%sLaws shows two sides that differ, when %s', finds(SIDES));
}
