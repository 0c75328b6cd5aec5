import { cpSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT, startNode } from '../support/process.js';

/**
 * Installs the built package under the name `fluture`, with an add-on beside it, for the enclosing tests. Gives the
 * function that runs a program there.
 */
export function useAsFluture(addOn) {
  let outer;
  const folder = () => join(outer, 'project');

  beforeAll(() => {
    outer = mkdtempSync(join(tmpdir(), 'lawful-future-add-on-'));
    // The add-on's other dependencies are found one level up. It is a copy, or it would find the real Fluture.
    symlinkSync(join(ROOT, 'node_modules'), join(outer, 'node_modules'), 'junction');
    const install = (from, to) =>
      cpSync(join(ROOT, from), join(folder(), 'node_modules', to), { recursive: true, dereference: true });
    install('package.json', 'fluture/package.json');
    install('dist', 'fluture/dist');
    install(`node_modules/${addOn}`, addOn);
  });
  afterAll(() => rmSync(outer, { recursive: true, force: true }));

  return (type, source) => startNode([`--input-type=${type}`, '--eval', source], { cwd: folder() });
}
