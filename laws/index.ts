export { cancellationLaws, type CancellationOperators } from './cancellation.js';
export {
  altLaws,
  applicativeLaws,
  applyLaws,
  bifunctorLaws,
  chainLaws,
  chainRecLaws,
  derivationLaws,
  functorLaws,
  monadLaws,
  plusLaws,
} from './fantasy-land.js';
export { futureArbitrary, futureEquivalence, futureSubject, parSubject } from './futures.js';
export type { Law } from './law.js';
export type { Subject } from './subject.js';
export type { WorldOptions } from './world.js';
