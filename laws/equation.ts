// How one case of a law is made, checked and reported.
import * as fc from 'fast-check';
import { printedAs, view, type Compare, type Law } from './law.js';
import { makersOf, type Maker } from './makers.js';

/** An Arbitrary for each of a law's named inputs. */
export type Arbitraries<Inputs> = { [K in keyof Inputs]: fc.Arbitrary<Inputs[K]> };

export type Sides<Inputs, T> = (inputs: Inputs) => [left: T, right: T];

/** That the two things which `sides` builds are the same. `text` says so to the reader. */
export interface Equation<Inputs, T> {
  readonly name: string;
  readonly text: string;
  readonly compare: Compare<T>;
  readonly sides: Sides<Inputs, T>;
}

/** What is wrong, and with which inputs. */
export interface Finding {
  readonly given: object;
  readonly lines: string[];
  readonly options?: ErrorOptions;
}

export function casesOf<Inputs extends object>(inputs: Arbitraries<Inputs>): fc.Arbitrary<Maker<Inputs>> {
  const names = Object.keys(inputs);
  return fc.tuple(...Object.values<fc.Arbitrary<unknown>>(inputs).map(makersOf)).map((makers) => () => {
    const given: Record<string, unknown> = {};
    names.forEach((name, place) => (given[name] = makers[place]!()));
    // Cast: each name has a value of its own Arbitrary.
    return given as Inputs;
  });
}

/** Both sides get the same inputs, so that an `equals` may compare what they hold with `===`. */
export async function differenceIn<Inputs extends object, T>(
  { compare, sides }: Equation<Inputs, T>,
  given: Inputs,
): Promise<Finding | undefined> {
  try {
    const difference = await compare(...sides(given));
    if (!difference) return undefined;
    const { left, right, when } = difference;
    return { given, lines: [...(when ? [when] : []), `left:  ${left}`, `right: ${right}`] };
  } catch (cause) {
    return { given, lines: [`threw: ${cause instanceof Error ? String(cause) : view(cause)}`], options: { cause } };
  }
}

/** One run of a property. */
export interface Run {
  /** The case that fast-check prints, unless the run has failed. */
  readonly first: Maker<object>;
  readonly check: () => Promise<Finding | undefined>;
}

/** The law that no run has a finding. `print` prints an input. */
export function forAll(
  { name, text }: { name: string; text: string },
  runs: fc.Arbitrary<Run>,
  print: (input: unknown) => string | Promise<string> = view,
): Law {
  const printable = runs.map(({ first, check }) => {
    let counterexample: string | undefined;
    async function checkAndReport(): Promise<void> {
      const finding = await check();
      if (!finding) return;
      const inputs: [key: string, printed: string][] = [];
      for (const [key, input] of Object.entries(finding.given)) inputs.push([key, await print(input)]);
      counterexample = `{${inputs.map(([key, printed]) => `"${key}":${printed}`).join(',')}}`;
      const lines = [`The law "${name}" does not hold:`, text, ...inputs.map((input) => input.join(' = '))];
      throw new Error([...lines, ...finding.lines].join('\n  '), finding.options);
    }
    return printedAs({ checkAndReport }, () => counterexample ?? fc.stringify(first()));
  });
  // Cast: the runs' type is dropped, as `Law` is public.
  const predicate = (run: unknown) => (run as { checkAndReport: () => Promise<void> }).checkAndReport();
  return { name, property: fc.asyncProperty<[unknown]>(printable, predicate) };
}

/** A law with one case in each run. */
export function equation<Inputs extends object, T>(
  name: string,
  text: string,
  compare: Compare<T>,
  inputs: Arbitraries<Inputs>,
  sides: Sides<Inputs, T>,
): Law {
  const law = { name, text, compare, sides };
  const runs = casesOf(inputs).map((make) => ({ first: make, check: () => differenceIn(law, make()) }));
  return forAll(law, runs);
}
