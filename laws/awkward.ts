// The values that a container is tempted to treat specially, and where a law meets them.
import * as fc from 'fast-check';
import { printedAs } from './law.js';
import { sample } from './sample.js';
import { kindOf, type Generating, type Palette, type Values } from './values.js';

const thenable = (n: number): object =>
  printedAs({ then: (resolve: (value: number) => unknown) => resolve(n) }, () => `thenable(${n})`);
const promised = (n: number): object => printedAs(Promise.resolve(n), () => `Promise.resolve(${n})`);

// Each is made once, so that an `equals` may compare it with `===`.
const COMMON = [[null], [undefined], [false], [''], [0, NaN], [[], [1], [1, 2]], [1, 2].map(thenable)];
const PROMISES = [1, 2].map(promised);

/** Whether the subject's `arbitrary` takes these values. It may throw, or filter them out for ever. */
function generates<M>({ arbitrary }: Generating<M>, pool: unknown[]): boolean {
  let draws = 0;
  const limited = fc.constantFrom(...pool).map((value) => {
    if (++draws > 2000) throw new RangeError('No value is accepted.');
    return value;
  });
  try {
    sample(arbitrary(limited), 10);
    return true;
  } catch {
    return false;
  }
}

/** Members that nearly always hold a value: an empty one shows nothing of how the type treats it. */
class Filled<M> extends fc.Arbitrary<M> {
  private readonly members: fc.Arbitrary<M>;
  private draws = 0;

  constructor({ arbitrary }: Generating<M>, values: Values) {
    super();
    this.members = arbitrary(
      values.map((value) => {
        this.draws++;
        return value;
      }),
    );
  }

  generate(random: fc.Random, bias: number | undefined): fc.Value<M> {
    const before = this.draws;
    for (let tries = 1; ; tries++) {
      const member = this.members.generate(random, bias);
      if (this.draws > before || tries === 3) return member;
    }
  }

  canShrinkWithoutContext(_value: unknown): _value is M {
    return false;
  }

  shrink(member: M, context: unknown): ReturnType<fc.Arbitrary<M>['shrink']> {
    return this.members.shrink(member, context);
  }
}

/** Each awkward kind at the ends of a law, and in its middle. Plain values are in the other place, to show what is lost. */
export function awkwardPalettes<M>(subject: Generating<M>, values: Values): Record<'ends' | 'middle', Palette<M>[]> {
  const plain = kindOf(values, new Filled(subject, values));
  // A type-checked constructor may not have been told of these two, and that breaks no law.
  const others = [PROMISES, sample(subject.arbitrary(values), 6)].filter((pool) => generates(subject, pool));
  const kinds = [...COMMON, ...others].map((pool) => {
    const awkward = fc.constantFrom<unknown>(...pool);
    // What `arbitrary` will not put in a member, a function can still return.
    return kindOf(awkward, generates(subject, pool) ? new Filled(subject, awkward) : plain.members);
  });
  return {
    ends: kinds.map((kind) => ({ ...kind, between: plain, isPlain: false })),
    middle: kinds.map((kind) => ({ ...plain, between: kind, isPlain: false })),
  };
}

/** Whether a law has a middle. If not, awkward values there would cost time, and show nothing. */
export function hasMiddle<M>(inputs: (palette: Palette<M>) => unknown, palette: Palette<M>): boolean {
  let isRead = false;
  inputs({
    ...palette,
    get between() {
      isRead = true;
      return palette.between;
    },
  });
  return isRead;
}
