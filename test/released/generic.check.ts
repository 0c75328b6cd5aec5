// Run by `npm run check released`: generic code gets the same from our Futures as from Fluture's.
import { join } from 'node:path';
import { outputOf } from '../package/install.js';
import { ROOT } from '../support/process.js';
import { release } from './releases.js';

const resultsOf = async (folder) =>
  JSON.parse(await outputOf(process.execPath, [join(__dirname, 'generic.js'), folder]));

let fluture;
beforeAll(async () => void (fluture = await resultsOf('fluture')));

test("over Fluture's Futures, the type checks refuse the ill-typed programs and no others", () => {
  expect(Object.entries(fluture).filter(([, result]) => !/^(resolved|rejected) /.test(result))).toEqual([
    ['S.alt of two types', 'threw Type-variable constraint violation'],
    ['S.chain of a Par', 'threw Type-class constraint violation'],
  ]);
});

test.each([
  ["today's", ROOT],
  ["0.1.0's", release('0.1.0').folder],
])("Sanctuary and Ramda get the same from %s Futures as from Fluture's", async (_, folder) => {
  expect(await resultsOf(folder)).toEqual(fluture);
});

test('the check fails on 0.2.0, for its cancel function and for Par', async () => {
  expect(await resultsOf(release('0.2.0').folder)).toMatchObject({
    "a run inside Fluture's constructor": expect.stringContaining('nullary cancellation function'),
    'S.traverse of Par': expect.stringMatching(/^threw /),
  });
});
