import { bracket, ensure, hook, race, uncancelable, Future, Par } from './index.js';
import fc from 'fast-check';

/**
 * A type under test. `M` stands for it whatever it holds, as TypeScript has no type for "`M` of `A`".
 *
 * @example
 * import fc from 'fast-check';
 * import { monadLaws, type Subject } from 'lawful-future/laws';
 *
 * const arrays: Subject<unknown[]> = {
 *   typeRep: Array,
 *   arbitrary: (values) => fc.array(values, { maxLength: 3 }),
 *   equals: (left, right) => fc.stringify(left) === fc.stringify(right),
 * };
 * (await fc.check(monadLaws(arrays)[0]!.property)).failed; // => false
 */
interface Subject<M> {
    /** The type representative, which has `fantasy-land/of` and the other statics. */
    readonly typeRep: object;
    /** Generates members of the type that hold the given values. A Bifunctor's other side holds integers. */
    readonly arbitrary: (values: fc.Arbitrary<unknown>) => fc.Arbitrary<M>;
    /** Whether two members count as the same. */
    readonly equals: (left: M, right: M) => boolean | PromiseLike<boolean>;
}
/**
 * A named property, for `await fc.assert(law.property)`.
 *
 * @example
 * import fc from 'fast-check';
 * import { chainLaws, futureSubject, type Law } from 'lawful-future/laws';
 *
 * const law: Law = chainLaws(futureSubject)[0]!;
 * [law.name, (await fc.check(law.property)).failed]; // => ['Chain associativity', false]
 */
interface Law {
    readonly name: string;
    readonly property: fc.IAsyncProperty<[unknown]>;
}

/**
 * The operators that the laws of cancellation speak of.
 *
 * @example
 * import { cancellationLaws, type CancellationOperators } from 'lawful-future/laws';
 *
 * const mine: Partial<CancellationOperators> = { race: (rival) => (future) => future.concat(rival) };
 * cancellationLaws(mine).some((law) => law.name === 'never is the left identity of race'); // => true
 */
interface CancellationOperators {
    readonly bracket: typeof bracket;
    readonly ensure: typeof ensure;
    readonly hook: typeof hook;
    readonly race: typeof race;
    readonly uncancelable: typeof uncancelable;
}
/**
 * The laws of cancellation and finalizers. Give your own version of an operator to hold it to them.
 *
 * @example
 * import fc from 'fast-check';
 * import { cancellationLaws } from 'lawful-future/laws';
 *
 * const laws = cancellationLaws({ uncancelable: (future) => future });
 * const law = laws.find(({ name }) => name === 'a finalizer cannot be canceled')!;
 * (await fc.check(law.property)).failed; // => true
 */
declare function cancellationLaws(replacements?: Partial<CancellationOperators>): Law[];

/**
 * Identity and composition of `map`.
 *
 * @example
 * import { functorLaws, futureSubject } from 'lawful-future/laws';
 *
 * functorLaws(futureSubject).map((law) => law.name); // => ['Functor identity', 'Functor composition']
 */
declare function functorLaws<M>(subject: Subject<M>): Law[];
/**
 * Identity and composition of `bimap`.
 *
 * @example
 * import fc from 'fast-check';
 * import { bifunctorLaws, futureSubject } from 'lawful-future/laws';
 *
 * const laws = bifunctorLaws(futureSubject);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Bifunctor identity', 'Bifunctor composition']
 */
declare function bifunctorLaws<M>(subject: Subject<M>): Law[];
/**
 * Composition of `ap`.
 *
 * @example
 * import fc from 'fast-check';
 * import { applyLaws, parSubject } from 'lawful-future/laws';
 *
 * const laws = applyLaws(parSubject);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Apply composition']
 */
declare function applyLaws<M>(subject: Subject<M>): Law[];
/**
 * Identity, homomorphism and interchange of `of` and `ap`.
 *
 * @example
 * import fc from 'fast-check';
 * import { applicativeLaws, parSubject } from 'lawful-future/laws';
 *
 * const laws = applicativeLaws(parSubject);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Applicative identity', 'Applicative homomorphism', 'Applicative interchange']
 */
declare function applicativeLaws<M>(subject: Subject<M>): Law[];
/**
 * Associativity of `chain`.
 *
 * @example
 * import fc from 'fast-check';
 * import { chainLaws, futureSubject } from 'lawful-future/laws';
 *
 * const laws = chainLaws(futureSubject);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Chain associativity']
 */
declare function chainLaws<M>(subject: Subject<M>): Law[];
/**
 * That `chainRec` equals plain recursion, and does not use up the stack. The second needs `of`.
 *
 * @example
 * import fc from 'fast-check';
 * import { chainRecLaws, futureSubject } from 'lawful-future/laws';
 *
 * const laws = chainRecLaws(futureSubject);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['ChainRec equivalence', 'ChainRec stack safety']
 */
declare function chainRecLaws<M>(subject: Subject<M>): Law[];
/**
 * Left and right identity of `of` and `chain`.
 *
 * @example
 * import fc from 'fast-check';
 * import { futureSubject, monadLaws } from 'lawful-future/laws';
 *
 * const laws = monadLaws(futureSubject);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Monad left identity', 'Monad right identity']
 */
declare function monadLaws<M>(subject: Subject<M>): Law[];
/**
 * Associativity and distributivity of `alt`.
 *
 * @example
 * import fc from 'fast-check';
 * import { altLaws, futureSubject } from 'lawful-future/laws';
 *
 * const laws = altLaws(futureSubject);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Alt associativity', 'Alt distributivity']
 */
declare function altLaws<M>(subject: Subject<M>): Law[];
/**
 * Left and right identity, and annihilation, of `zero`.
 *
 * @example
 * import fc from 'fast-check';
 * import { parSubject, plusLaws } from 'lawful-future/laws';
 *
 * const laws = plusLaws(parSubject);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['Plus left identity', 'Plus right identity', 'Plus annihilation']
 */
declare function plusLaws<M>(subject: Subject<M>): Law[];
/**
 * That `map` and `ap` agree with the specification's derivations: those for which the type has the methods.
 *
 * @example
 * import fc from 'fast-check';
 * import { derivationLaws, parSubject } from 'lawful-future/laws';
 *
 * const laws = derivationLaws(parSubject);
 * for (const law of laws) await fc.assert(law.property);
 * laws.map((law) => law.name); // => ['map from ap and of']
 */
declare function derivationLaws<M>(subject: Subject<M>): Law[];

/**
 * How `futureEquivalence` runs the two Futures.
 *
 * @example
 * import { futureEquivalence, type WorldOptions } from 'lawful-future/laws';
 *
 * const options: WorldOptions = { cancelAt: 0 };
 * await futureEquivalence(options)(never, uncancelable(never)); // => false
 */
interface WorldOptions {
    /** The virtual time at which the run is canceled. */
    readonly cancelAt?: number | undefined;
    /**
     * How many real milliseconds a run may wait on something other than a generated Future, such as a Promise or a
     * timer, before it counts as never ending. It is 20 unless given; 0 never waits.
     */
    readonly patience?: number | undefined;
}

/**
 * Generates Futures that resolve, reject, wait in virtual time or never settle, and that record their effects. Only
 * `futureEquivalence` can run them.
 *
 * @example
 * import fc from 'fast-check';
 * import { futureArbitrary, futureEquivalence } from 'lawful-future/laws';
 *
 * const same = futureEquivalence({ patience: 0 });
 * const swapTwice = fc.asyncProperty(futureArbitrary(fc.string()), (future) => same(swap(swap(future)), future));
 * (await fc.check(swapTwice)).failed; // => false
 */
declare function futureArbitrary<A, E = number>(values: fc.Arbitrary<A>, reasons?: fc.Arbitrary<E>): fc.Arbitrary<Future<E, A>>;
/**
 * Makes the test of whether two Futures end the same way at the same virtual time, after the same effects in the same
 * order. Values and reasons must be identical, or Setoids that sanctuary-type-classes finds equal.
 *
 * @example
 * import { futureEquivalence } from 'lawful-future/laws';
 *
 * await futureEquivalence()(resolve(2), resolve(1).map((n) => n + 1)); // => true
 */
declare function futureEquivalence(options?: WorldOptions): (left: Future<unknown, unknown>, right: Future<unknown, unknown>) => Promise<boolean>;
/**
 * Futures, ready for the laws.
 *
 * @example
 * import { futureSubject } from 'lawful-future/laws';
 *
 * await futureSubject.equals(resolve(1), reject(1)); // => false
 */
declare const futureSubject: Subject<Future<unknown, unknown>>;
/**
 * `Par`s, ready for the laws. Their equivalence leaves out the order of cancels that happen at the same moment.
 *
 * @example
 * import { parSubject } from 'lawful-future/laws';
 *
 * await parSubject.equals(alt(Par(resolve(1)))(Par(never)), Par(resolve(1))); // => true
 */
declare const parSubject: Subject<Par<unknown, unknown>>;

export { altLaws, applicativeLaws, applyLaws, bifunctorLaws, cancellationLaws, chainLaws, chainRecLaws, derivationLaws, functorLaws, futureArbitrary, futureEquivalence, futureSubject, monadLaws, parSubject, plusLaws };
export type { CancellationOperators, Law, Subject, WorldOptions };
