// Checks lawful and lawless types with whichever fast-check and sanctuary-type-classes are installed.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import * as fc from 'fast-check';
import * as imported from 'lawful-future/laws';
import Z from 'sanctuary-type-classes';

const required = createRequire(import.meta.url)('lawful-future/laws');
const check = ({ property }, numRuns) => fc.assert(property, { numRuns, seed: 3, endOnFailure: true });

const arrays = { typeRep: Array, arbitrary: (values) => fc.array(values, { maxLength: 2 }), equals: Z.equals };
const strings = { typeRep: String, arbitrary: () => fc.string(), equals: Z.equals };

for (const laws of [
  imported.lawsOf(imported.futureSubject),
  imported.lawsOf(imported.parSubject),
  imported.lawsOf(arrays).filter(({ name }) => !name.includes('stack')),
  imported.lawsOf(strings),
  imported.cancellationLaws(),
  required.monadLaws(required.futureSubject),
]) {
  assert.notEqual(laws.length, 0);
  for (const law of laws) await check(law, 6);
}

// This one skips null, which breaks composition.
const box = (value) => ({ value, 'fantasy-land/map': (f) => box(value === null ? value : f(value)) });
const boxes = { typeRep: box, arbitrary: (values) => values.map(box), equals: (a, b) => Object.is(a.value, b.value) };
const composition = imported.functorLaws(boxes).find(({ name }) => name.includes('composition'));
await assert.rejects(check(composition, 1000), (error) => /does not hold/.test(error.message + error.cause?.message));

console.log(`works with fast-check ${fc.__version}`);
