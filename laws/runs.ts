// What each run of a Fantasy Land law checks.
import * as fc from 'fast-check';
import { changeIn, mayHaveChanged } from './changes.js';
import { casesOf, differenceIn, forAll, type Arbitraries, type Equation, type Finding } from './equation.js';
import type { Law } from './law.js';
import type { Maker } from './makers.js';
import type { Members } from './members.js';

/** A change to an input shows in most cases, and looking for it takes as long as a case, so one run in this many does. */
const RUNS_FOR_A_LOOK = 3;

/**
 * Whether the values of a case are more than `compare` can judge, as `NaN` is for `===`. That is so if it fails to
 * find a side the same as a second build of that side, and succeeds with none that is really built anew.
 */
async function isBeyond<Inputs, T>({ compare, sides }: Equation<Inputs, T>, make: Maker<Inputs>): Promise<boolean> {
  let builds: [[T, T], [T, T]];
  try {
    builds = [sides(make()), sides(make())];
  } catch {
    return false;
  }
  let failed = false;
  for (const side of [0, 1] as const) {
    const [first, second] = [builds[0][side], builds[1][side]];
    const isSame = await compare(first, second).then(
      (difference) => !difference,
      () => false,
    );
    if (isSame && first !== second) return false;
    failed ||= !isSame;
  }
  return failed;
}

/** Which case of a run failed first. The run's shrinks share it, so that they do not trade that case for an odder one. */
interface Focus {
  failed?: number;
}

const focuses = fc.constant(null).map((): Focus => ({}));

/** It shrinks to true, so a run that has found a change goes on looking. */
const looks = fc.nat(RUNS_FOR_A_LOOK - 1).map((turn) => turn === 0);

/**
 * Each run has a case of each of the `plain` inputs, and then one from each list of `awkward` ones. A list has at most
 * nine, so 100 runs meet each about eleven times.
 */
export function lawFor<M, Inputs extends object, T>(
  members: Members<M>,
  law: Equation<Inputs, T>,
  plain: Arbitraries<Inputs>[],
  awkward: Arbitraries<Inputs>[][],
): Law {
  async function check(focus: Focus, looksForChange: boolean, cases: Maker<Inputs>[]): Promise<Finding | undefined> {
    for (const [index, make] of cases.entries()) {
      if (focus.failed !== undefined && focus.failed !== index) continue;
      const given = make();
      const difference = await differenceIn(law, given);
      if (difference && index >= plain.length && (await isBeyond(law, make))) continue;
      if (!difference && !(looksForChange && index === 0 && (await mayHaveChanged(members, make, given)))) continue;
      // A change comes first, as it explains the difference.
      const finding = (await changeIn(members, law, make, given)) ?? difference;
      if (!finding) continue;
      focus.failed = index;
      return finding;
    }
    return undefined;
  }

  const awkwardCases = awkward.map((choices) => fc.oneof(...choices.map(casesOf)));
  const runs = fc
    .tuple(focuses, looks, fc.tuple(...plain.map(casesOf), ...awkwardCases))
    .map(([focus, looksForChange, cases]) => ({ first: cases[0]!, check: () => check(focus, looksForChange, cases) }));
  return forAll(law, runs, members.print);
}
