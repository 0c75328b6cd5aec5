import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/process.js';
import { Ours, withFakeTimers } from './support.js';

/** In these the other package fails where this one works, or only the print of a Future differs. */
const UNLISTED = [
  'Deep nesting',
  'Runs that settle one another',
  "Canceling a cache's waiter twice",
  "A thenable's then throws",
  'What a computation returns',
  'A duration of 0, less, or a fraction',
  'Extra arguments',
  'A foreign value with only the one method',
  'A hand-written iterator in go',
  'Printing attempt and attemptP',
  'Forking a concat again',
  'Long chains',
  'toString',
];

/** The bold words of each item under a heading of the migration page. */
function documented(heading) {
  const page = readFileSync(join(ROOT, 'docs/migration.md'), 'utf8');
  const section = page.split(/^#+ /m).find((text) => text.startsWith(`${heading}\n`));
  return [...section.matchAll(/^- \*\*(.+?)\*\*/gm)].map(([, words]) => words.replaceAll('`', ''));
}

/**
 * Declares a test for each difference from another package. A row is `[program, there, here]`: a function of a package,
 * what it gives for the other package, and what it gives for this one. The migration page lists each that a
 * working program may notice.
 */
export function differences(heading, Other, rows) {
  describe(heading, () => {
    withFakeTimers();

    test('the migration page lists the differences that are tested', () => {
      expect(documented(heading)).toEqual(Object.keys(rows).filter((name) => !UNLISTED.includes(name)));
    });

    test.each(Object.keys(rows))('%s: the packages differ as expected', async (name) => {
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
