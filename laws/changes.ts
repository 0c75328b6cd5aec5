// Finds a method that changes a member which it was given. No equation shows that, as both sides may be one object.
import * as fc from 'fast-check';
import Z from 'sanctuary-type-classes';
import { differenceIn, type Equation, type Finding } from './equation.js';
import { callsOf } from './generated-functions.js';
import type { Maker } from './makers.js';
import type { Members } from './members.js';
import { supports } from './methods.js';
import type { Subject } from './subject.js';

/** An input, or what a function among the inputs returns for `call.argument`. */
interface Part {
  readonly name: string;
  readonly call?: { readonly argument: unknown };
  readonly value: unknown;
}

/** The parts of `given`. Its functions get the calls that those of `used`, a copy that a check has used, have had. */
function partsOf(given: object, used: object): Part[] {
  return Object.entries(given).flatMap(([name, value]: [string, unknown]): Part[] => {
    const [calls, earlier] = [callsOf(value), callsOf(Reflect.get(used, name))];
    if (!calls || !earlier) return [{ name, value }];
    return [...earlier.results.keys()].map((argument) => ({
      name,
      call: { argument },
      value: calls.resultFor(argument),
    }));
  });
}

const textOf = (value: unknown): string => (typeof value === 'function' ? 'a function' : fc.stringify(value));

/**
 * Makes the test of whether a member is still the same as its twin. It asks `equals`, so a type may memoize. Twins hold
 * copies of functions and objects, so it may have to compare their texts. Gives nothing if the two differ even then.
 */
async function likeness<M>(subject: Subject<M>, member: M, twin: M): Promise<(() => Promise<boolean>) | undefined> {
  const { typeRep, equals } = subject;
  const ways = [(m: M) => m, (m: M) => (supports(typeRep, m, 'map') ? Z.map(textOf, m) : m)];
  for (const seen of ways) {
    const isSame = async (): Promise<boolean> => {
      try {
        return await equals(seen(member), seen(twin));
      } catch {
        return false;
      }
    };
    if (await isSame()) return isSame;
  }
  return undefined;
}

/** A quick look at inputs that a check has used: whether a member among them is unlike one that is made anew. */
export async function mayHaveChanged<M>(members: Members<M>, make: Maker<object>, used: object): Promise<boolean> {
  const twins = partsOf(make(), used);
  for (const [place, { value }] of partsOf(used, used).entries()) {
    const twin = twins[place]?.value;
    if (members.has(value) && members.has(twin) && !(await likeness(members.subject, value, twin))) return true;
  }
  return false;
}

/** Checks a case again, beside a twin of each member that the law does not touch. `used` is from its first check. */
export async function changeIn<M, Inputs extends object, T>(
  members: Members<M>,
  law: Equation<Inputs, T>,
  make: Maker<Inputs>,
  used: Inputs,
): Promise<Finding | undefined> {
  const given = make();
  const [parts, twins] = [partsOf(given, used), partsOf(make(), used)];
  const tests = new Map<number, () => Promise<boolean>>();
  for (const [place, { value }] of parts.entries()) {
    const twin = twins[place]?.value;
    const isSame = members.has(value) && members.has(twin) && (await likeness(members.subject, value, twin));
    if (isSame) tests.set(place, isSame);
  }
  if (!tests.size) return undefined;

  // The sides are compared too, as a lazy type does its work then.
  await differenceIn(law, given);
  for (const [place, isSame] of tests) {
    if (await isSame()) continue;
    const { name, call, value } = parts[place]!;
    const untouched = make();
    const before = partsOf(untouched, used)[place]?.value;
    const lines = [
      `An input was changed: ${call ? `${name}(${await members.print(call.argument)})` : name}`,
      `before: ${await members.print(before)}`,
      `after:  ${await members.print(value)}`,
      'A method must leave the members that it is given as they are, and return a new one.',
    ];
    return { given: untouched, lines };
  }
  return undefined;
}
