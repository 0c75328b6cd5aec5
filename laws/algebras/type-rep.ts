// Generic code finds `of` and the other statics through a member's `constructor`, so the specification asks for that.
import * as FL from 'fantasy-land';
import * as fc from 'fast-check';
import { fieldOf, hasMethod } from '../../src/core/refuse.js';
import { forAll } from '../equation.js';
import { view, type Law } from '../law.js';
import { Members } from '../members.js';
import { nameOf, STATICS } from '../methods.js';
import { sample } from '../sample.js';
import type { Subject } from '../subject.js';
import { holdingFor } from '../values.js';

const print = (typeRep: unknown): string => nameOf(typeRep) || view(typeRep);

/** What a static gives is a member too. One that throws is left to its own laws. */
function madeBy(method: unknown, value: unknown): unknown[] {
  try {
    return typeof method === 'function' ? [Reflect.apply(method, undefined, [value])] : [];
  } catch {
    return [];
  }
}

/** A law that fails, if a member does not lead to its type's statics. A sound type's list of laws stays as it is. */
export function typeRepLaws<M>(subject: Subject<M>): Law[] {
  const { typeRep } = subject;
  const statics = STATICS.filter((method) => hasMethod(typeRep, FL[method]));
  if (!statics.length) return [];

  const members = new Members(subject);
  const [values] = holdingFor(subject, []).plain;
  const [value] = sample(values, 1);
  const made = statics.flatMap((name) => (name === 'chainRec' ? [] : madeBy(fieldOf(typeRep, FL[name]), value)));
  // A subclass, such as `Just` of `Maybe`, inherits the statics.
  const strays = [...sample(members.arbitrary(values), 100), ...made].filter((member) => {
    const constructor = fieldOf<object>(member, 'constructor');
    return constructor !== typeRep && !Object.prototype.isPrototypeOf.call(typeRep, constructor ?? {});
  });
  if (!strays.length) return [];

  const given = { m: strays[0] };
  const lines = [
    `left:  ${print(fieldOf(given.m, 'constructor'))}`,
    `right: ${print(typeRep)}`,
    `Give each member the typeRep as its constructor: that is where other code looks for ${FL[statics[0]!]}.`,
  ];
  const run = { first: () => given, check: () => Promise.resolve({ given, lines }) };
  return [forAll({ name: 'Type representative', text: 'm.constructor = typeRep' }, fc.constant(run), members.print)];
}
