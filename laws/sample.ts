// fast-check 5's `sample` returns a Promise, and a subject must be looked at, and refused, at once.
import * as fc from 'fast-check';

/** Xorshift, with the methods that each version of fast-check asks of a generator. */
class Generator {
  constructor(private state: number) {}

  next(): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return this.state;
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
    this.state = ~this.next() || 1;
  }

  getState(): number[] {
    return [this.state];
  }
}

/** The same `count` values each time. */
export function sample<T>(arbitrary: fc.Arbitrary<T>, count: number): T[] {
  const random = new fc.Random(new Generator(0x2545f491));
  return Array.from({ length: count }, () => arbitrary.generate(random, undefined).value);
}
