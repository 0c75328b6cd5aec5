import { lazy, rateLimiter, reject, rejectAfter, sleep, start } from '../../../dist/index.cjs';
import { loadOnFakeTime, pass } from './support.js';

describe('the crawler', () => {
  /** Page n links to its two children, up to page 30, and to the root. `fail(n, rate)` may give a failure for a try. */
  async function crawling(fail = () => undefined) {
    const { crawl } = await loadOnFakeTime('crawler');
    const rate = rateLimiter({ count: 1, per: 21 });
    const [sent, answered, saved] = [[], [], []];
    const answer = (n) => (answered.push(n), { links: [2 * n + 1, 2 * n + 2, 0].filter((link) => link <= 30) });
    const get = (n) => lazy(() => (sent.push(n), fail(n, rate) ?? sleep(50).map(() => answer(n))));
    const save = (result) => sleep(5).map(() => saved.push(result));
    return { sent, answered, saved, running: start(crawl(0, get, rate, save, (reason) => reason !== 'gone')) };
  }

  test('ends by itself, with one result for each page, also for one that keeps failing', async () => {
    const { saved, running } = await crawling((n) => (n === 30 ? reject('down') : undefined));
    await pass(10_000);
    expect(running.state.tag).toBe('Resolved');
    expect(saved.map(({ url }) => url).sort((a, b) => a - b)).toEqual([...Array(31).keys()]);
    expect(saved.at(-1)).toEqual({ url: 30, reason: 'down' });
  });

  test.each([
    ['gone', 1],
    ['down', 4],
  ])('saves a final failure (%s) of a request that is under way when it stops', async (reason, tries) => {
    const { sent, saved, running } = await crawling(() => rejectAfter(50)(reason));
    for (let ms = 0; ms < 10_000 && sent.length < tries; ms += 10) await pass(10);
    void running.cancel();
    await pass(100);
    expect([running.state.tag, sent.length, saved]).toEqual(['Canceled', tries, [{ url: 0, reason }]]);
  });

  test.each([
    ['a turn', () => undefined],
    ['a retry', (n) => (n === 4 ? reject('down') : undefined)],
    ['a Retry-After', (n, rate) => (n === 6 ? (rate.pause(3_600_000), reject('slow down')) : undefined)],
  ])('stops at once where it waits for %s, and saves what it had asked for', async (_, fail) => {
    const { sent, answered, saved, running } = await crawling(fail);
    await pass(180);
    const [sentBefore, answeredBefore] = [[...sent], answered.length];
    void running.cancel();
    await pass(100);
    expect([running.state.tag, sent]).toEqual(['Canceled', sentBefore]);
    expect(answered.length).toBeGreaterThan(answeredBefore);
    expect(saved.map(({ url }) => url)).toEqual(answered);
  });
});
