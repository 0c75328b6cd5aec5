// The page itself is tested in test/browser.
import { runServer } from './support.js';

test('the search server bundles the page, and finds time zones', async () => {
  const { origin } = await runServer(['examples/search/main.js']);
  const body = async (path) => (await fetch(origin + path)).text();
  expect(await body('/')).toContain('<script src="/app.js">');
  expect(await body('/app.js')).toContain('useStateOf');
  expect(JSON.parse(await body('/search?q=new+YORK'))).toEqual(['America/New_York']);
});
