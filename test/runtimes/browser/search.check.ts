import { request } from 'node:http';
import { join } from 'node:path';
import { eventually, loopback, runServer } from '../../examples/support.js';
import { ROOT } from '../../support/process.js';
import { openPage } from './support.js';

const DEBOUNCE_MS = 250;

/** Runs in the page. It notes each `fetch` as it is made, so that a test can tell that there was none. */
function recordFetches() {
  const { fetch } = window;
  window.fetches = [];
  window.fetch = (url, init) => {
    window.fetches.push({ call: `${init.method ?? 'GET'} ${decodeURIComponent(url)}`, signal: init.signal });
    return fetch(url, init);
  };
}

/** Opens the example with a stopped clock, through a proxy that holds each call, so that the test sets the order. */
async function openSearch() {
  const { origin } = await runServer(['examples/search/main.js']);
  const held = [];
  const proxy = await loopback(({ method, url }, response) => {
    const forward = () =>
      request(origin + url, { method }, (answer) =>
        answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
      ).end();
    if (!/^\/(search|saved)/.test(url)) return forward();
    const entry = { call: `${method} ${decodeURIComponent(url)}`, dropped: false, forward, response };
    response.on('close', () => (entry.dropped = !response.writableEnded));
    held.push(entry);
  });
  const page = await openPage(proxy, async (blank) => {
    await blank.clock.install({ time: 0 });
    await blank.clock.pauseAt('2030-01-01T12:00Z');
    await blank.addInitScript(recordFetches);
  });
  const region = (name) => page.getByRole('region', { name });
  const expectState = (name, tag) =>
    eventually(async () => expect(await region(name).locator('.tag').innerText()).toBe(tag));

  /** Waits for a call to reach the proxy, and takes it. */
  const arrival = (call) =>
    eventually(() => {
      const index = held.findIndex((entry) => entry.call === call && !entry.dropped);
      expect(index).not.toBe(-1);
      return held.splice(index, 1)[0];
    });

  async function searchFor(query) {
    await page.getByRole('searchbox').fill(query);
    await page.clock.runFor(DEBOUNCE_MS);
    return arrival(`GET /search?q=${query}`);
  }

  await expectState('Results', 'Resolved');
  return {
    page,
    region,
    arrival,
    searchFor,
    expectState,
    zonesIn: (name) => region(name).locator('li > span').allInnerTexts(),
    fetches: (start) =>
      page.evaluate(
        (start) =>
          window.fetches
            .filter(({ call }) => call.startsWith(start))
            .map(({ call, signal }) => (signal.aborted ? `${call}, aborted` : call)),
        start,
      ),
  };
}

const expectDropped = (entry) => eventually(() => expect(entry.dropped).toBe(true));

test("the clocks load on mount, and StrictMode's trial run is aborted and never shows", async () => {
  const { arrival, expectState, fetches, zonesIn } = await openSearch();
  expect(await fetches('GET')).toEqual(['GET /saved, aborted', 'GET /saved']);
  await expectState('Your clocks', 'Pending');
  (await arrival('GET /saved')).forward();
  await expectState('Your clocks', 'Resolved');
  expect(await zonesIn('Your clocks')).toEqual(['Asia/Tokyo', 'America/New_York']);
});

test('a burst of keys sends one search, after the last', async () => {
  const { page, arrival, expectState, fetches, zonesIn } = await openSearch();
  for (const key of 'oslo') {
    await page.getByRole('searchbox').press(key);
    await page.clock.runFor(DEBOUNCE_MS - 1);
  }
  await expectState('Results', 'Pending');
  expect(await fetches('GET /search')).toEqual([]);
  await page.clock.runFor(1);
  (await arrival('GET /search?q=oslo')).forward();
  await expectState('Results', 'Resolved');
  expect(await fetches('GET /search')).toEqual(['GET /search?q=oslo']);
  expect(await zonesIn('Results')).toEqual(['Europe/Oslo']);
});

test.each([
  ['another key', (page) => page.getByRole('searchbox').press('u')],
  ['emptying the box', (page) => page.getByRole('searchbox').clear()],
  ['unmounting', (page) => page.getByRole('checkbox').uncheck()],
])('%s closes the connection of a search under way', async (_, interrupt) => {
  const { page, searchFor } = await openSearch();
  const search = await searchFor('e');
  await interrupt(page);
  await expectDropped(search);
});

test('a search that is canceled by its button can be tried again', async () => {
  const { page, arrival, searchFor, expectState } = await openSearch();
  const search = await searchFor('e');
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expectDropped(search);
  await expectState('Results', 'Canceled');
  await page.getByRole('button', { name: 'Try again' }).click();
  await page.clock.runFor(DEBOUNCE_MS);
  (await arrival('GET /search?q=e')).forward();
  await expectState('Results', 'Resolved');
});

test('Save submits once, however it is clicked, and works again after a failure', async () => {
  const { page, arrival, searchFor, fetches } = await openSearch();
  (await searchFor('oslo')).response.end('["Europe/Oslo"]');
  const button = page.getByRole('button', { name: 'Save Europe/Oslo' });
  // In one tick, before React can render.
  await button.evaluate((element) => [element.click(), element.click()]);
  await button.dblclick({ force: true });
  expect(await fetches('POST')).toEqual(['POST /saved?zone=Europe/Oslo']);

  (await arrival('POST /saved?zone=Europe/Oslo')).response.writeHead(503).end();
  await eventually(async () => expect(await page.getByRole('status').innerText()).toBe('Saving failed: HTTP 503.'));
  await button.click();
  const second = await arrival('POST /saved?zone=Europe/Oslo');
  await page.getByRole('checkbox').uncheck();
  await expectDropped(second);
});

test("the clocks stay as they reload, so a row's removal that is under way finishes", async () => {
  const { page, arrival, expectState, fetches, zonesIn } = await openSearch();
  (await arrival('GET /saved')).forward();
  await page.getByRole('button', { name: 'Remove Asia/Tokyo' }).click();
  await page.getByRole('button', { name: 'Remove America/New_York' }).click();
  const slow = await arrival('DELETE /saved?zone=America/New_York');
  (await arrival('DELETE /saved?zone=Asia/Tokyo')).forward();

  const reload = await arrival('GET /saved');
  await expectState('Your clocks', 'Pending');
  expect(await zonesIn('Your clocks')).toEqual(['Asia/Tokyo', 'America/New_York']);
  await page.screenshot({ path: join(ROOT, 'reports/search-reloading.png'), fullPage: true });
  reload.forward();
  await expectState('Your clocks', 'Resolved');
  expect(await zonesIn('Your clocks')).toEqual(['America/New_York']);
  expect(await page.getByRole('button', { name: 'Remove America/New_York' }).innerText()).toBe('Removing…');
  expect(await fetches('DELETE /saved?zone=America')).toEqual(['DELETE /saved?zone=America/New_York']);

  slow.forward();
  (await arrival('GET /saved')).forward();
  await eventually(async () => expect(await zonesIn('Your clocks')).toEqual([]));
});

test('an error status shows as Rejected, and a throw reaches the error boundary', async () => {
  const { page, region, arrival, searchFor, expectState } = await openSearch();
  (await searchFor('a')).response.writeHead(503).end();
  await expectState('Results', 'Rejected');
  expect(await region('Results').innerText()).toContain('HTTP 503');

  (await arrival('GET /saved')).response.end('["No/Such_Zone"]');
  expect(await page.getByRole('alert').innerText()).toMatch(/bug.*No\/Such_Zone/);
});

test('with a real clock and no proxy, a time zone is found and saved, and React warns of nothing', async () => {
  const { origin } = await runServer(['examples/search/main.js']);
  const warnings = [];
  const page = await openPage(origin, (blank) =>
    blank.on('console', (message) => /error|warning/.test(message.type()) && warnings.push(message.text())),
  );
  await page.getByRole('searchbox').pressSequentially('europe');
  await page.getByRole('button', { name: 'Save Europe/Berlin' }).click();
  const clocks = page.getByRole('region', { name: 'Your clocks' }).locator('li > span');
  await eventually(async () => expect(await clocks.allInnerTexts()).toContain('Europe/Berlin'));
  expect(warnings).toEqual([]);
  await page.screenshot({ path: join(ROOT, 'reports/search.png'), fullPage: true });
});
