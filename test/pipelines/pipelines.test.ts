// Random pipelines run alone, and with a stop, a cancel or a failure at their steps. There is no model: checks/ and the
// parts' own functions state what must hold. `npm run check soak` does the same at length.
import * as F from '../../src/index.js';
import { explore } from './harness/explore.js';
import { namesFor } from './harness/plans.js';
import { PARTS } from './parts/index.js';

test('pipelines of every part end, close all that they open, and lose no item and no error', async () => {
  const { met, endings, compared } = await explore({ F, runs: 8000, seed: 1 });

  const injections = ['cancel', 'stop', 'failed stop', 'throw', 'reject', 'withdrawal'];
  expect([...namesFor(F, PARTS), ...injections].filter((name) => !met[name])).toEqual([]);
  expect(Object.keys(endings).sort()).toEqual(['Canceled', 'Crashed', 'Rejected', 'Resolved']);
  expect(compared).toBeGreaterThan(100);
});
