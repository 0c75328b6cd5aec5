import * as fc from 'fast-check';
import { cancellationLaws, futureSubject, lawsOf } from 'lawful-future/laws';

for (const law of [...lawsOf(futureSubject), ...cancellationLaws()]) await fc.assert(law.property);

// @ts-expect-error -- A property has a real type, and is not `any`.
export const text: string = cancellationLaws()[0].property;
