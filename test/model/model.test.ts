// Random programs run on the package and on a model of it, with a cancel at every step. harness/compare.ts says what
// is compared, and harness/ledger.ts what is checked besides. `npm run check soak` does the same at length.
import { explore } from './harness/explore.js';
import { OPERATORS } from './programs/operators.js';

test('programs of every operator do what the model does and lose nothing, wherever a cancel lands', async () => {
  const { met, endings } = await explore({ runs: 5000, seed: 1 });

  expect(Object.keys(OPERATORS).filter((name) => !met[name])).toEqual([]);
  expect(Object.keys(endings)).toEqual(expect.arrayContaining(['Resolved', 'Rejected', 'Crashed', 'Canceled']));
  expect(met['a cancel between a hand-over and the resuming']).toBeGreaterThan(0);
  expect(met['a scope that is used after its end']).toBeGreaterThan(0);
  expect(met['a resource that arrives after the end of its scope']).toBeGreaterThan(0);
});
