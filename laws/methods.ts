// Whether a type has a Fantasy Land method, and how the laws call it.
import * as FL from 'fantasy-land';
import Z from 'sanctuary-type-classes';
import { hasMethod, refuse } from '../src/core/refuse.js';

// prettier-ignore
const ALGEBRAS = {
  equals: 'Setoid', lte: 'Ord', compose: 'Semigroupoid', id: 'Category', concat: 'Semigroup', empty: 'Monoid',
  invert: 'Group', filter: 'Filterable', map: 'Functor', contramap: 'Contravariant', bimap: 'Bifunctor',
  promap: 'Profunctor', ap: 'Apply', of: 'Applicative', chain: 'Chain', chainRec: 'ChainRec', alt: 'Alt', zero: 'Plus',
  reduce: 'Foldable', traverse: 'Traversable', extend: 'Extend', extract: 'Comonad',
} as const;

export type Method = keyof typeof ALGEBRAS;

export const STATICS: Method[] = ['id', 'empty', 'of', 'chainRec', 'zero'];

/** The types whose methods sanctuary-type-classes supplies. They go by name, as it does, to serve any realm. */
const BUILT_IN = ['Array', 'Boolean', 'Date', 'Function', 'Number', 'Object', 'String'];

export const nameOf = (typeRep: unknown): string => (typeof typeRep === 'function' ? typeRep.name : '');

export function supports(typeRep: object, member: unknown, method: Method): boolean {
  const isStatic = STATICS.includes(method);
  if (hasMethod(isStatic ? typeRep : member, FL[method])) return true;
  const example: unknown = isStatic ? Reflect.get(typeRep, 'prototype') : member;
  const kind = nameOf(example?.constructor ?? Object);
  // sanctuary-type-classes maps over the fields of any object, so one with no methods would obey the laws.
  const isMeant = kind !== 'Object' || nameOf(typeRep) === 'Object';
  return BUILT_IN.includes(kind) && isMeant && Z[ALGEBRAS[method]].test(example);
}

/** Gives the member back, or refuses it in the name of the function `name`. */
export function expectMethod<M>(name: string, typeRep: object, member: M, method: Method): M {
  if (supports(typeRep, member, method)) return member;
  return STATICS.includes(method)
    ? refuse(name, `a typeRep with the method ${FL[method]}`, nameOf(typeRep) || typeRep)
    : refuse(name, `a value with the method ${FL[method]}`, member);
}

type Fn<B = unknown> = (value: never) => B;

/** The methods as functions, with their arguments in the order of sanctuary-type-classes. */
export interface Methods<M> {
  readonly equals: (left: M, right: M) => boolean;
  readonly lte: (left: M, right: M) => boolean;
  readonly compose: (second: M, first: M) => M;
  readonly id: () => M;
  readonly concat: (first: M, second: M) => M;
  readonly empty: () => M;
  readonly invert: (m: M) => M;
  readonly filter: (keep: Fn<boolean>, m: M) => M;
  readonly map: (f: Fn, m: M) => M;
  readonly contramap: (f: Fn, m: M) => M;
  readonly bimap: (f: Fn, g: Fn, m: M) => M;
  readonly promap: (f: Fn, g: Fn, m: M) => M;
  readonly ap: (functions: M, m: M) => M;
  readonly of: (value: unknown) => M;
  readonly chain: (f: Fn<M>, m: M) => M;
  readonly chainRec: (
    step: (next: (n: number) => unknown, done: (value: unknown) => unknown, n: number) => M,
    initial: number,
  ) => M;
  readonly alt: (first: M, second: M) => M;
  readonly zero: () => M;
  readonly reduce: <B>(f: (result: B, value: unknown) => B, initial: B, m: M) => B;
  readonly traverse: <F>(applicative: object, f: Fn, m: M) => F;
  readonly extend: (f: (m: M) => unknown, m: M) => M;
  readonly extract: (m: M) => unknown;
}

/** Each call checks for its method, as what a method returns may lack what generated members have. */
export function methodsOf<M>(name: string, typeRep: object): Methods<M> {
  const having = (method: Method, m: M): M => expectMethod(name, typeRep, m, method);
  return {
    equals: (left, right) => Z.equals(having('equals', left), right),
    lte: (left, right) => Z.lte(having('lte', left), right),
    compose: (second, first) => Z.compose(second, having('compose', first)),
    id: () => Z.id(typeRep),
    concat: (first, second) => Z.concat(having('concat', first), second),
    empty: () => Z.empty(typeRep),
    invert: (m) => Z.invert(having('invert', m)),
    filter: (keep, m) => Z.filter(keep, having('filter', m)),
    map: (f, m) => Z.map(f, having('map', m)),
    contramap: (f, m) => Z.contramap(f, having('contramap', m)),
    bimap: (f, g, m) => Z.bimap(f, g, having('bimap', m)),
    promap: (f, g, m) => Z.promap(f, g, having('promap', m)),
    ap: (functions, m) => Z.ap(functions, having('ap', m)),
    of: (value) => Z.of(typeRep, value),
    chain: (f, m) => Z.chain(f, having('chain', m)),
    chainRec: (step, initial) => Z.chainRec(typeRep, step, initial),
    alt: (first, second) => Z.alt(having('alt', first), second),
    zero: () => Z.zero(typeRep),
    reduce: (f, initial, m) => Z.reduce(f, initial, having('reduce', m)),
    traverse: (applicative, f, m) => Z.traverse(applicative, f, having('traverse', m)),
    extend: (f, m) => Z.extend(f, having('extend', m)),
    extract: (m) => Z.extract(having('extract', m)),
  };
}

/** What a member holds, as far as `reduce` shows it, or else `extract` and a `map` that is not lazy. */
export function contentsOf(typeRep: object, member: unknown): unknown[] {
  const contents: unknown[] = [];
  const note = (value: unknown): unknown => {
    contents.push(value);
    return value;
  };
  if (supports(typeRep, member, 'reduce')) {
    Z.reduce<unknown>((_, value) => note(value), undefined, member);
  } else {
    if (supports(typeRep, member, 'extract')) note(Z.extract(member));
    if (supports(typeRep, member, 'map')) Z.map(note, member);
  }
  // A copy, as a lazy `map` may yet call `note`.
  return [...contents];
}
