// Inputs that can be made again, so that no check meets what another has used.
import * as fc from 'fast-check';
import { randomFrom } from './sample.js';

/** Each call makes the same value anew. */
export type Maker<T> = () => T;

/** How to generate a value, and which of its shrinks to take, one after another. */
interface Recipe {
  readonly seed: number;
  readonly bias: number | undefined;
  readonly path: number[];
}

function nth<T>(items: Iterable<T>, place: number): T | undefined {
  let passed = 0;
  for (const item of items) if (passed++ === place) return item;
  return undefined;
}

/**
 * fast-check's own way to make a value again is `cloneMethod`. That leaves out most values, and in 4.11 the clone of a
 * tuple can lose its last items.
 */
class Makers<T> extends fc.Arbitrary<Maker<T>> {
  constructor(private readonly arbitrary: fc.Arbitrary<T>) {
    super();
  }

  generate(random: fc.Random, bias: number | undefined): fc.Value<Maker<T>> {
    return this.makerFor({ seed: random.nextInt(0, 0x7fffffff), bias, path: [] });
  }

  canShrinkWithoutContext(_value: unknown): _value is Maker<T> {
    return false;
  }

  shrink(_maker: Maker<T>, recipe: Recipe): ReturnType<fc.Arbitrary<Maker<T>>['shrink']> {
    const { value, context } = this.follow(recipe);
    let place = 0;
    return this.arbitrary
      .shrink(value, context)
      .map(() => this.makerFor({ ...recipe, path: [...recipe.path, place++] }));
  }

  private makerFor(recipe: Recipe): fc.Value<Maker<T>> {
    return new fc.Value(() => this.follow(recipe).value, recipe);
  }

  private follow({ seed, bias, path }: Recipe): fc.Value<T> {
    let made = this.arbitrary.generate(randomFrom(seed), bias);
    // An arbitrary that draws on `Math.random` may not have that shrink this time.
    for (const place of path) made = nth(this.arbitrary.shrink(made.value_, made.context), place) ?? made;
    return made;
  }
}

/** Generates and shrinks as `arbitrary` does, but makes nothing until it is asked to. */
export const makersOf = <T>(arbitrary: fc.Arbitrary<T>): fc.Arbitrary<Maker<T>> => new Makers(arbitrary);
