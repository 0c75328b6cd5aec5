// fast-check 5's `sample` returns a Promise, and a subject must be looked at, and refused, at once.
import * as fc from 'fast-check';

/** A counter with MurmurHash3's finalizer, so any seed will do. It has the methods that each fast-check asks for. */
class Generator {
  constructor(private state: number) {}

  next(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    const once = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
    return twice ^ (twice >>> 16);
  }

  unsafeNext(): number {
    return this.next();
  }

  min(): number {
    return -0x80000000;
  }

  max(): number {
    return 0x7fffffff;
  }

  clone(): Generator {
    return new Generator(this.state);
  }

  jump(): void {
    this.state = this.next();
  }

  unsafeJump(): void {
    this.jump();
  }

  getState(): number[] {
    return [this.state];
  }
}

export const randomFrom = (seed: number): fc.Random => new fc.Random(new Generator(seed));

/** The same `count` values each time. */
export function sample<T>(arbitrary: fc.Arbitrary<T>, count: number): T[] {
  const random = randomFrom(1);
  return Array.from({ length: count }, () => arbitrary.generate(random, undefined).value);
}
