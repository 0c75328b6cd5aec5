// Another version of the package. `npm run check released` makes it each release in turn. Otherwise it is a second copy
// of today's, under a mark of its own, which is all that tells two versions apart.
import { join } from 'node:path';
import { release } from './releases.js';

export const version = globalThis.RELEASE;

function copyWithOwnMark() {
  const symbolFor = Symbol.for;
  let copy;
  Symbol.for = (key) => symbolFor(key.startsWith('lawful-future@') ? 'lawful-future@other' : key);
  try {
    jest.isolateModules(() => void (copy = jest.requireActual('../../src/index.js')));
  } finally {
    Symbol.for = symbolFor;
  }
  return copy;
}

export const old = version ? jest.requireActual(join(release(version).folder, 'dist/index.cjs')) : copyWithOwnMark();
