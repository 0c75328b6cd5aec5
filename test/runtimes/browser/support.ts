import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

function findChromium() {
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const found = process.env.CHROMIUM_PATH || onPath.find(existsSync);
  if (!found) throw new Error('Found no Chromium. Put it on PATH, or set CHROMIUM_PATH to its executable.');
  return found;
}

let browser;
const pageErrors = [];

beforeAll(async () => {
  browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] });
});

afterEach(async () => {
  for (const context of browser?.contexts() ?? []) await context.close();
  expect(pageErrors.splice(0)).toEqual([]);
});

afterAll(() => browser?.close());

/** Opens a page for the rest of the test. An uncaught error in it fails the test. `prepare` gets the blank page. */
export async function openPage(url, prepare?) {
  const page = await browser.newPage({ viewport: { width: 860, height: 620 } });
  page.on('pageerror', (error) => pageErrors.push(error.message));
  await prepare?.(page);
  await page.goto(url);
  return page;
}
