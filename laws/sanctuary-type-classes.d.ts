// The part of sanctuary-type-classes that the laws use. `M` is the type under test, whatever it holds.
declare module 'sanctuary-type-classes' {
  type Fn<B = unknown> = (value: never) => B;

  // prettier-ignore
  type Algebra =
    | 'Setoid' | 'Ord' | 'Semigroupoid' | 'Category' | 'Semigroup' | 'Monoid' | 'Group' | 'Filterable' | 'Functor'
    | 'Contravariant' | 'Bifunctor' | 'Profunctor' | 'Apply' | 'Applicative' | 'Chain' | 'ChainRec' | 'Alt' | 'Plus'
    | 'Foldable' | 'Traversable' | 'Extend' | 'Comonad';

  const Z: Record<Algebra, { test(value: unknown): boolean }> & {
    equals(left: unknown, right: unknown): boolean;
    lte(left: unknown, right: unknown): boolean;
    compose<M>(second: M, first: M): M;
    id<M>(typeRep: object): M;
    concat<M>(first: M, second: M): M;
    empty<M>(typeRep: object): M;
    invert<M>(group: M): M;
    filter<M>(keep: Fn<boolean>, filterable: M): M;
    map<M>(f: Fn, functor: M): M;
    contramap<M>(f: Fn, contravariant: M): M;
    bimap<M>(f: Fn, g: Fn, bifunctor: M): M;
    promap<M>(f: Fn, g: Fn, profunctor: M): M;
    ap<M>(functions: M, values: M): M;
    chain<M>(f: Fn<M>, chain: M): M;
    alt<M>(first: M, second: M): M;
    of<M>(typeRep: object, value: unknown): M;
    zero<M>(typeRep: object): M;
    chainRec<M, I>(
      typeRep: object,
      step: (next: (value: I) => unknown, done: (value: unknown) => unknown, value: I) => M,
      initial: I,
    ): M;
    reduce<B>(f: (result: B, value: unknown) => B, initial: B, foldable: unknown): B;
    traverse<F>(typeRep: object, f: Fn, traversable: unknown): F;
    extend<M>(f: (extend: M) => unknown, extend: M): M;
    extract(comonad: unknown): unknown;
  };
  export default Z;
}
