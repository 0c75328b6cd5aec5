import { refuse } from '../src/core/refuse.js';
import { altLaws, plusLaws } from './algebras/alt.js';
import { applicativeLaws, applyLaws } from './algebras/applicative.js';
import { categoryLaws, semigroupoidLaws } from './algebras/category.js';
import { comonadLaws, extendLaws } from './algebras/comonad.js';
import { derivationsOf } from './algebras/derivations.js';
import { filterableLaws } from './algebras/filterable.js';
import { bifunctorLaws, contravariantLaws, functorLaws, profunctorLaws } from './algebras/functor.js';
import { chainLaws, chainRecLaws, monadLaws } from './algebras/monad.js';
import { ordLaws, setoidLaws } from './algebras/order.js';
import { groupLaws, monoidLaws, semigroupLaws } from './algebras/semigroup.js';
import { foldableLaws, traversableLaws } from './algebras/traversable.js';
import { typeRepLaws } from './algebras/type-rep.js';
import { claims } from './examine.js';
import type { Law } from './law.js';
import type { Method } from './methods.js';
import { sample } from './sample.js';
import { expectSubject, type Subject } from './subject.js';
import { holdingFor } from './values.js';

/** Each algebra, after its parents, with the methods that its laws call. */
const ALGEBRAS: [laws: <M>(subject: Subject<M>) => Law[], needs: Method[]][] = [
  [setoidLaws, ['equals']],
  [ordLaws, ['lte', 'equals']],
  [semigroupoidLaws, ['compose']],
  [categoryLaws, ['id', 'compose']],
  [semigroupLaws, ['concat']],
  [monoidLaws, ['empty', 'concat']],
  [groupLaws, ['invert', 'empty', 'concat']],
  [filterableLaws, ['filter']],
  [functorLaws, ['map']],
  [contravariantLaws, ['contramap']],
  [bifunctorLaws, ['bimap']],
  [profunctorLaws, ['promap']],
  [applyLaws, ['ap', 'map']],
  [applicativeLaws, ['ap', 'of']],
  [chainLaws, ['chain']],
  [chainRecLaws, ['chainRec', 'chain', 'map', 'of']],
  [monadLaws, ['chain', 'of']],
  [altLaws, ['alt', 'map']],
  [plusLaws, ['zero', 'alt', 'map']],
  [foldableLaws, ['reduce']],
  [traversableLaws, ['traverse']],
  [extendLaws, ['extend']],
  [comonadLaws, ['extract', 'extend']],
];

/**
 * Every law of every algebra whose methods the type has, and the derivations. Alternative has no method of its own, so
 * ask for it with `alternativeLaws`. If `typeRep` has statics, and a member's `constructor` is neither it nor a subclass
 * of it, the list ends with a law that fails and says so.
 *
 * @example
 * import fc from 'fast-check';
 * import { lawsOf, parSubject } from 'lawful-future/laws';
 *
 * const laws = lawsOf(parSubject);
 * for (const law of laws) await fc.assert(law.property);
 * laws.length; // => 12
 */
export function lawsOf<M>(subject: Subject<M>): Law[] {
  expectSubject('lawsOf', subject);
  const laws = ALGEBRAS.filter(([, needs]) => claims(subject, needs)).flatMap(([lawsFor]) => lawsFor(subject));
  if (!laws.length) {
    const [member] = sample(subject.arbitrary(holdingFor(subject, []).plain[0]), 1);
    refuse('lawsOf', 'a value with a Fantasy Land method, such as fantasy-land/map', member);
  }
  return [...laws, ...derivationsOf('lawsOf', subject), ...typeRepLaws(subject)];
}
