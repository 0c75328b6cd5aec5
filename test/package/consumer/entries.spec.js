import * as api from 'lawful-future';
import useEntries from './entries.cjs';
import smoke from './smoke.cjs';

test('every entry loads by import', async () => {
  expect(await useEntries((name) => import(name))).toBe('works');
  expect(await smoke(api)).toBe('works');
});
