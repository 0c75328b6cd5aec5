// The functions that the laws give to a type.
import * as fc from 'fast-check';
import { integers, printedAs, view } from './law.js';
import { makersOf } from './makers.js';

/** The calls that a generated function has had. It prints as them: `{1 => 5, 2 => 0}`. */
export class Calls<A = unknown> {
  readonly results = new Map<unknown, A>();

  constructor(private readonly answer: (text: string) => A) {}

  /** The first answer is kept, as a lazy value may print differently once it has been forced. */
  resultFor(value: unknown): A {
    if (!this.results.has(value)) this.results.set(value, this.answer(fc.stringify(value)));
    return this.results.get(value)!;
  }
}

const CALLS = Symbol('calls');

/** Gives nothing for a value that is no generated function. */
export function callsOf(value: unknown): Calls | undefined {
  return typeof value === 'function' && CALLS in value && value[CALLS] instanceof Calls ? value[CALLS] : undefined;
}

export const printCalls = (calls: [argument: string, result: string][]): string =>
  `{${[...new Set(calls.map((call) => call.join(' => ')))].join(', ')}}`;

/** The function that answers by how its argument prints. */
function answering<A>(answer: (text: string) => A): (value: unknown) => A {
  const calls = new Calls(answer);
  const f = (value: unknown): A => calls.resultFor(value);
  const print = (): string => printCalls([...calls.results].map(([x, result]) => [view(x), view(result)]));
  f[CALLS] = calls;
  // A foreign `@@show` prints a function by its `toString`.
  f.toString = print;
  return printedAs(f, print);
}

/** Pure functions of one argument. Each has a few results, and makes only those that it is asked for. */
export function functionsTo<A>(results: fc.Arbitrary<A>): fc.Arbitrary<(value: unknown) => A> {
  return fc.tuple(fc.array(makersOf(results), { minLength: 1, maxLength: 10 }), fc.nat(15)).map(([makers, salt]) => {
    const made: A[] = [];
    return answering((text) => {
      const place = fc.hash(`${salt} ${text}`) % makers.length;
      return (made[place] ??= makers[place]!());
    });
  });
}

/** The second sort tells nearly any two inputs apart. The first has few results, and shrinks well. */
export const functionsToIntegers: fc.Arbitrary<(value: unknown) => number> = fc.oneof(
  { withCrossShrink: true },
  functionsTo(integers),
  fc.nat().map((seed) => answering((text) => fc.hash(`${seed} ${text}`) % 1000)),
);
