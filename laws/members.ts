import type * as fc from 'fast-check';
import { callsOf, printCalls } from './generated-functions.js';
import { view, type Compare } from './law.js';
import type { Subject } from './subject.js';

const isObject = (value: unknown): value is object => Object(value) === value;

/** A subject's members. It remembers those that it generates, to tell them from a law's other inputs. */
export class Members<M> {
  private readonly objects = new WeakSet<object>();
  /** Such as `'string'`, if members are primitives. */
  private readonly primitives = new Set<string>();

  constructor(readonly subject: Subject<M>) {}

  readonly arbitrary = (values: fc.Arbitrary<unknown>): fc.Arbitrary<M> => {
    const { arbitrary } = this.subject;
    return arbitrary(values).map((member) => {
      if (isObject(member)) this.objects.add(member);
      else this.primitives.add(typeof member);
      return member;
    });
  };

  readonly same: Compare<M> = async (left, right) => {
    const { equals, show = view } = this.subject;
    return (await equals(left, right)) ? undefined : { left: await show(left), right: await show(right) };
  };

  has(value: unknown): value is M {
    return isObject(value) ? this.objects.has(value) : this.primitives.has(typeof value);
  }

  /** Prints an input, with the subject's `show` for a member and for those that a function took or gave. */
  readonly print = async (input: unknown): Promise<string> => {
    const calls = callsOf(input);
    if (!calls) return (await this.shown(input)) ?? view(input);
    const printed: [string, string][] = [];
    for (const [x, result] of [...calls.results]) printed.push([await this.print(x), await this.print(result)]);
    return printCalls(printed);
  };

  /** A `show` may be fit only for the sides of a law, and not for a member that holds functions, say. */
  private async shown(input: unknown): Promise<string | undefined> {
    const { show } = this.subject;
    try {
      return this.has(input) ? await show?.(input) : undefined;
    } catch {
      return undefined;
    }
  }
}
