// Turns a subject into what the Fantasy Land laws are written with.
import { awkwardPalettes, hasMiddle } from './awkward.js';
import type { Arbitraries, Sides } from './equation.js';
import type { Compare, Law } from './law.js';
import { Members } from './members.js';
import { expectMethod, methodsOf, supports, type Method, type Methods } from './methods.js';
import { lawFor } from './runs.js';
import { sample } from './sample.js';
import { expectSubject, type Subject } from './subject.js';
import { holdingFor, plainPalette, type Palette } from './values.js';

/** States that the two sides are the same for all inputs. */
type Stating<M, T> = <Inputs extends object>(
  name: string,
  text: string,
  inputs: (palette: Palette<M>) => Arbitraries<Inputs>,
  sides: Sides<Inputs, T>,
) => Law;

export interface Examined<M> extends Methods<M> {
  /** The subject's own, but its members are known as such to the laws. */
  readonly arbitrary: Subject<M>['arbitrary'];
  readonly same: Compare<M>;
  /** A law whose sides are members. */
  readonly law: Stating<M, M>;
  /** A law whose sides are something else. */
  readonly lawBy: <T>(compare: Compare<T>) => Stating<M, T>;
}

function samplesFor<M>(subject: Subject<M>, methods: Method[]): M[] {
  return sample(subject.arbitrary(holdingFor(subject, methods).plain[0]), 20);
}

/** A member may have these or not, by what it holds. */
const CONDITIONAL: Method[] = ['equals', 'lte', 'concat', 'invert'];

/** Whether the type claims all of these methods. */
export function claims<M>(subject: Subject<M>, methods: Method[]): boolean {
  const samples = samplesFor(subject, methods);
  return methods.every((method) => {
    const has = (member: M): boolean => supports(subject.typeRep, member, method);
    return CONDITIONAL.includes(method) ? samples.every(has) : samples.some(has);
  });
}

/** Refuses a subject that lacks one of the methods in `needs`. */
export function examine<M>(name: string, subject: Subject<M>, needs: Method[]): Examined<M> {
  expectSubject(name, subject);
  const { typeRep } = subject;
  const samples = samplesFor(subject, needs);
  for (const method of needs) for (const member of samples) expectMethod(name, typeRep, member, method);

  const members = new Members(subject);
  const { arbitrary, same } = members;
  const holding = holdingFor(subject, needs);
  const plain = holding.plain.map((values) => plainPalette(members, values));
  const awkward = holding.awkward ? awkwardPalettes(members, holding.plain[0]) : undefined;
  function lawBy<T>(compare: Compare<T>): Stating<M, T> {
    return (name, text, inputs, sides) => {
      const places = awkward ? [awkward.ends, ...(hasMiddle(inputs, plain[0]!) ? [awkward.middle] : [])] : [];
      const choices = places.map((palettes) => palettes.map(inputs));
      return lawFor(members, { name, text, compare, sides }, plain.map(inputs), choices);
    };
  }
  return { ...methodsOf<M>(name, typeRep), arbitrary, same, law: lawBy(same), lawBy };
}
