// Run by `npm run check released`: a function that other code calls, or that calls the host's, does as it first did.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { outputOf } from '../package/install.js';
import { ROOT, startNode } from '../support/process.js';
import { release, VERSIONS } from './releases.js';

/** Where the releases differ, and 0.3.0's way stays. Upgrading in docs/migration.md lists each. */
const AS_IN_0_3 = [
  // These cannot be told from a call that means its second argument for the key.
  /^memoized with a default and the key (parseInt|basename|inspect),/,
  /^memoized with a rest parameter and the key (basename|inspect),/,
  /^memoized with one parameter and the key basename, by (Array\.from|an emitter)$/,
  // These cannot be told from wrong options, which are refused.
  /^(call 1 of abortable|useAction), by Array\.from$/,
  /^useAction, by an emitter$/,
];

const results = {};
beforeAll(async () => {
  for (const [name, folder] of [['today', ROOT], ...VERSIONS.map((version) => [version, release(version).folder])]) {
    results[name] = JSON.parse(await outputOf(process.execPath, [join(__dirname, 'callers.js'), folder]));
  }
});

const ranOn = (version) => Object.keys(results[version]).filter((program) => results[version][program] !== null);

function changes(version, later) {
  return ranOn(version).flatMap((program) => {
    const first = VERSIONS.find((each) => results[each][program]);
    const expected = results[AS_IN_0_3.some((pattern) => pattern.test(program)) ? '0.3.0' : first][program];
    return later[program] === expected
      ? []
      : [`${program} gave ${expected}, and gives ${later[program] ?? 'an error'}`];
  });
}

test.each(VERSIONS)('each program that ran on %s gives what it first gave', (version) => {
  expect(ranOn(version).length).toBeGreaterThan(500);
  expect(changes(version, results.today)).toEqual([]);
});

test('each program with a callback ran on 0.3.0, and so is compared', () => {
  const programs = Object.keys(results.today).filter((program) => program.includes('as the callback'));
  expect(ranOn('0.3.0')).toEqual(expect.arrayContaining(programs));
});

test("the check fails on 0.3.0, for memoize's key and for attempt", () => {
  expect(changes('0.2.0', results['0.3.0']).map((change) => change.split(' gave ')[0])).toEqual(
    expect.arrayContaining([
      'memoized with one parameter and the key parseInt, by array.map',
      "attempt, by a Set's forEach",
    ]),
  );
});

test.each(['[main].map', '[main].forEach', 'new Set([main]).forEach', "new Map([['key', main]]).forEach"])(
  '%s(runMain) runs it, as in 0.2.0',
  async (caller) => {
    for (const folder of [release('0.2.0').folder, ROOT]) {
      const program = `
        import { after } from '${pathToFileURL(folder)}/dist/index.js';
        import { runMain } from '${pathToFileURL(folder)}/dist/node.js';
        const main = after(1)('tea').map(console.log);
        ${caller}(runMain);`;
      const ended = await startNode(['--input-type=module', '--eval', program]).exited;
      expect(ended).toMatchObject({ code: 0, stdout: 'tea\n', stderr: '' });
    }
  },
);
