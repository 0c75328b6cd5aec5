import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/process.js';
import { Ours, withFakeTimers } from './support.js';

/** The first cell of each row of the table under a heading of the migration page. */
function documented(heading) {
  const page = readFileSync(join(ROOT, 'docs/migration.md'), 'utf8');
  const section = page.split(/^#+ /m).find((text) => text.startsWith(`${heading}\n`));
  return [...section.matchAll(/^\| (.+?) +\|/gm)].slice(2).map(([, cell]) => cell.replaceAll('`', ''));
}

/**
 * Declares a test for each row of a table on the migration page. A row is `[program, there, here]`: a function of a
 * package, what it gives for the other package, and what it gives for this one.
 */
export function differences(heading, Other, rows) {
  describe(heading, () => {
    withFakeTimers();

    test('the migration page lists the differences that are tested', () => {
      expect(documented(heading)).toEqual(Object.keys(rows));
    });

    test.each(Object.keys(rows))('%s: each package does what the migration page says', async (name) => {
      const [program, there, here] = rows[name];
      expect(here).not.toEqual(there);
      expect(await program(Other)).toEqual(there);
      expect(await program(Ours)).toEqual(here);
    });
  });
}

/** Where the error that `act` leads to comes out: from the call, later as an uncaught error, or nowhere. */
export function escapeOf(act) {
  let place = 'thrown';
  try {
    act();
    place = 'uncaught';
    jest.runAllTimers();
    return 'nowhere';
  } catch {
    return place;
  }
}

/** What `f` returns, or the name of the error that it throws. */
export function tried(f) {
  try {
    return f();
  } catch (error) {
    return error.name;
  }
}
