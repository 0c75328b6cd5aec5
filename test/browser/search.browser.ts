import { get } from 'node:http';
import { join } from 'node:path';
import { eventually, loopback, runServer } from '../examples/support.js';
import { ROOT } from '../support/process.js';
import { openPage } from './support.js';

/** Opens the example through a proxy that holds each search, so that the test decides what comes first. */
async function openSearch() {
  const { origin } = await runServer(['examples/search/main.js']);
  const searches = [];
  const page = await openPage(
    await loopback(({ url }, response) => {
      const forward = () =>
        get(origin + url, (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers)));
      if (!url.startsWith('/search')) return forward();
      const search = { query: decodeURIComponent(url.split('=')[1]), dropped: false, forward, response };
      response.on('close', () => (search.dropped = !response.writableEnded));
      searches.push(search);
    }),
  );
  const region = (name) => page.getByRole('region', { name });

  /** Does `action`, and gives the search that it sends. */
  async function sending(action) {
    const before = searches.length;
    await action();
    await eventually(() => expect(searches).toHaveLength(before + 1));
    return searches.at(-1);
  }

  return {
    page,
    searches,
    sending,
    press: (key) => sending(() => page.getByRole('searchbox').press(key)),
    expectTags: (...tags) => eventually(async () => expect(await page.locator('.tag').allInnerTexts()).toEqual(tags)),
    results: () => region('Results').innerText(),
  };
}

const expectDropped = (search) => eventually(() => expect(search.dropped).toBe(true));

test('each key cancels the request before it, and the page shows the states', async () => {
  const { page, searches, press, expectTags, results } = await openSearch();
  await expectTags('Idle');
  for (const key of 'euro') await press(key);
  await expectTags('Pending', 'Canceled', 'Canceled', 'Canceled');
  for (const search of searches.slice(0, 3)) await expectDropped(search);
  expect(searches.at(-1)).toMatchObject({ query: 'euro', dropped: false });

  searches.at(-1).forward();
  await expectTags('Resolved', 'Canceled', 'Canceled', 'Canceled');
  expect(await results()).toContain('Europe/Amsterdam');
  await page.screenshot({ path: join(ROOT, 'reports/search.png') });
});

test('unmounting cancels the request', async () => {
  const { page, press, expectTags } = await openSearch();
  const search = await press('e');
  await page.getByRole('checkbox').uncheck();
  await expectDropped(search);
  await expectTags();
});

test('emptying the box cancels the request', async () => {
  const { page, press, expectTags } = await openSearch();
  const search = await press('e');
  await page.getByRole('searchbox').clear();
  await expectDropped(search);
  await expectTags('Idle');
});

test('a search that is canceled by its button can be tried again', async () => {
  const { page, press, sending, expectTags } = await openSearch();
  const search = await press('e');
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expectDropped(search);
  (await sending(() => page.getByRole('button', { name: 'Try again' }).click())).forward();
  await expectTags('Resolved', 'Canceled');
});

test('an error status shows as Rejected, and a throw as Crashed', async () => {
  const { press, expectTags, results } = await openSearch();
  (await press('a')).response.writeHead(503).end();
  await expectTags('Rejected');
  expect(await results()).toContain('HTTP 503');

  (await press('b')).response.end('["No/Such_Zone"]');
  await expectTags('Crashed', 'Rejected');
  expect(await results()).toMatch(/bug.*No\/Such_Zone/);
});

test('with no proxy in between, typing finds a time zone', async () => {
  const page = await openPage((await runServer(['examples/search/main.js'])).origin);
  await page.getByRole('searchbox').pressSequentially('new york');
  const found = page.getByRole('region', { name: 'Results' }).locator('li > span');
  await eventually(async () => expect(await found.allInnerTexts()).toEqual(['America/New_York']));
});
