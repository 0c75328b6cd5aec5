// The part of sanctuary-type-classes that the laws use. `M` is the type under test, whatever it holds.
declare module 'sanctuary-type-classes' {
  type Fn<B = unknown> = (value: never) => B;

  type Algebra = 'Setoid' | 'Functor' | 'Bifunctor' | 'Apply' | 'Applicative' | 'Chain' | 'ChainRec' | 'Alt' | 'Plus';

  const Z: Record<Algebra, { test(value: unknown): boolean }> & {
    equals(left: unknown, right: unknown): boolean;
    map<M>(f: Fn, functor: M): M;
    bimap<M>(f: Fn, g: Fn, bifunctor: M): M;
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
  };
  export default Z;
}
