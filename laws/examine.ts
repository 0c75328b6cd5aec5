// Turns a subject into what the Fantasy Land laws are written with.
import * as fc from 'fast-check';
import { checking, forAll, printedAs, recordOf, view } from './law.js';
import type { Arbitraries, Compare, Law, Sides } from './law.js';
import { expectMethod, methodsOf, supports, type Method, type Methods } from './methods.js';
import { sample } from './sample.js';
import { expectSubject, type Subject } from './subject.js';
import { awkwardPalettes, holdingFor, plainPalette, type Palette } from './values.js';

/** A flaw may show with only one of eighteen palettes. With this many cases a run, 100 runs meet each about 20 times. */
const AWKWARD_CASES = 4;

/** States that the two sides are the same for all inputs. */
type Stating<M, T> = <Inputs extends object>(
  name: string,
  text: string,
  inputs: (palette: Palette<M>) => Arbitraries<Inputs>,
  sides: Sides<Inputs, T>,
) => Law;

export interface Examined<M> extends Methods<M> {
  readonly same: Compare<M>;
  /** A law whose sides are members. */
  readonly law: Stating<M, M>;
  /** A law whose sides are something else. */
  readonly lawBy: <T>(compare: Compare<T>) => Stating<M, T>;
}

function samplesFor<M>(subject: Subject<M>, methods: Method[]): M[] {
  return sample(subject.arbitrary(holdingFor(subject, methods).plain[0]), 20);
}

/** A member may have these or not, by what it holds. */
const CONDITIONAL: Method[] = ['equals', 'lte', 'concat', 'invert'];

/** Whether the type claims all of these methods. */
export function claims<M>(subject: Subject<M>, methods: Method[]): boolean {
  const samples = samplesFor(subject, methods);
  return methods.every((method) => {
    const has = (member: M): boolean => supports(subject.typeRep, member, method);
    return CONDITIONAL.includes(method) ? samples.every(has) : samples.some(has);
  });
}

/**
 * Whether the values of a case are more than `compare` can judge, as `NaN` is for `===`. That is so if it fails to
 * find a side the same as a second build of that side, and succeeds with none that is really built anew.
 */
async function isBeyond<T>(compare: Compare<T>, build: () => [T, T]): Promise<boolean> {
  let builds: [[T, T], [T, T]];
  try {
    builds = [build(), build()];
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
const focuses = fc.constant(null).map((): { failed?: number } => ({}));

/** Each run has a case of every plain palette, and then some of the awkward ones. */
function stating<M, T>(plain: Palette<M>[], awkward: Palette<M>[], compare: Compare<T>): Stating<M, T> {
  return (name, text, inputs, sides) => {
    const check = checking(name, text, compare, sides);
    const casesOf = (palettes: Palette<M>[]) => palettes.map((palette) => recordOf(inputs(palette)));
    const choices = casesOf(awkward);
    const awkwardCases = Array.from({ length: choices.length && AWKWARD_CASES }, () => fc.oneof(...choices));
    const runs = fc
      .tuple(focuses, fc.tuple(...casesOf(plain), ...awkwardCases))
      .map(([focus, cases]) => printedAs({ focus, cases }, () => fc.stringify(cases[focus.failed ?? 0])));
    return forAll(name, runs, async ({ focus, cases }) => {
      for (const [index, given] of cases.entries()) {
        if (focus.failed !== undefined && focus.failed !== index) continue;
        try {
          await check(given);
        } catch (report) {
          if (index >= plain.length && (await isBeyond(compare, () => sides(given)))) continue;
          focus.failed = index;
          throw report;
        }
      }
    });
  };
}

/** Refuses a subject that lacks one of the methods in `needs`. */
export function examine<M>(name: string, subject: Subject<M>, needs: Method[]): Examined<M> {
  expectSubject(name, subject);
  const { typeRep, equals, show = view } = subject;
  const samples = samplesFor(subject, needs);
  for (const method of needs) for (const member of samples) expectMethod(name, typeRep, member, method);

  const holding = holdingFor(subject, needs);
  const plain = holding.plain.map((values) => plainPalette(subject, values));
  const awkward = holding.awkward ? awkwardPalettes(subject, holding.plain[0]) : [];
  const same: Compare<M> = async (left, right) =>
    (await equals(left, right)) ? undefined : { left: await show(left), right: await show(right) };
  const lawBy = <T>(compare: Compare<T>): Stating<M, T> => stating(plain, awkward, compare);
  return { ...methodsOf<M>(name, typeRep), same, law: lawBy(same), lawBy };
}
