test('every entry loads by require', async () => {
  expect(await require('./entries.cjs')(require)).toBe('works');
  expect(await require('./smoke.cjs')(require('lawful-future'))).toBe('works');
});
