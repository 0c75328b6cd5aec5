// Applicatives to traverse with. They show which effects ran, and in what order.

/** A value, with the labels of the effects that led to it. */
export class Logged<A = unknown> {
  constructor(
    readonly log: number[],
    readonly value: A,
  ) {}

  static readonly 'fantasy-land/of' = <A>(value: A): Logged<A> => new Logged([], value);

  'fantasy-land/map'<B>(f: (value: A) => B): Logged<B> {
    return new Logged(this.log, f(this.value));
  }

  'fantasy-land/ap'<B>(functions: Logged<(value: A) => B>): Logged<B> {
    return new Logged([...functions.log, ...this.log], functions.value(this.value));
  }
}

/** An effect that can count those before it, so that running one twice gives two results. */
export class Counted<A = unknown> {
  constructor(readonly run: (log: number[]) => A) {}

  static readonly 'fantasy-land/of' = <A>(value: A): Counted<A> => new Counted(() => value);

  /** A natural transformation, as it keeps `of` and `ap`. */
  static from<A>({ log, value }: Logged<A>): Counted<A> {
    return new Counted((earlier) => {
      earlier.push(...log);
      return value;
    });
  }

  'fantasy-land/map'<B>(f: (value: A) => B): Counted<B> {
    return new Counted((log) => f(this.run(log)));
  }

  'fantasy-land/ap'<B>(functions: Counted<(value: A) => B>): Counted<B> {
    return new Counted((log) => functions.run(log)(this.run(log)));
  }

  toLogged(): Logged<A> {
    const log: number[] = [];
    return new Logged(log, this.run(log));
  }
}

/** The specification's `Compose`, of the two above. */
export class Composed<A = unknown> {
  constructor(readonly outer: Counted<Logged<A>>) {}

  static readonly 'fantasy-land/of' = <A>(value: A): Composed<A> =>
    new Composed(new Counted(() => new Logged([], value)));

  'fantasy-land/map'<B>(f: (value: A) => B): Composed<B> {
    return new Composed(this.outer['fantasy-land/map']((inner) => inner['fantasy-land/map'](f)));
  }

  'fantasy-land/ap'<B>(functions: Composed<(value: A) => B>): Composed<B> {
    const lifted = functions.outer['fantasy-land/map']((u) => (inner: Logged<A>) => inner['fantasy-land/ap'](u));
    return new Composed(this.outer['fantasy-land/ap'](lifted));
  }
}
