import { all, promise, start } from '../../../dist/index.cjs';
import { loopback } from '../../examples/support.js';
import { loadOnFakeTime, pass, START } from './support.js';

describe('the API client', () => {
  /** `answer(n)` gives the nth request's `status`, `headers` and `ms`. Gives the time at which each is sent. */
  function serve(answer) {
    const sent = [];
    jest.spyOn(globalThis, 'fetch').mockImplementation(() => {
      const { ms = 0, ...init } = answer(sent.push(Date.now() - START));
      return new Promise((resolve) => setTimeout(() => resolve(Response.json('tea', init)), ms));
    });
    return sent;
  }
  const calls = (getJson, length) => all(Array.from({ length }, () => getJson('data:,')));
  const busiestSecond = (sent) =>
    Math.max(...sent.map((from) => sent.filter((t) => t >= from && t < from + 1000).length));

  test.each([
    ['seconds', '30'],
    ['a date', new Date(START + 30_000).toUTCString()],
  ])('holds back nine other callers after a 429 whose Retry-After is %s', async (_, header) => {
    const { getJson } = await loadOnFakeTime('api-client');
    const sent = serve((n) => (n === 1 ? { status: 429, headers: { 'Retry-After': header } } : { ms: 50 }));
    const callers = start(calls(getJson, 13));
    await pass(29_999);
    expect(sent).toEqual([0, 0, 0, 0]);
    await pass(2000);
    expect(sent[4]).toBe(30_000);
    expect(callers.state.value).toEqual(Array(13).fill('tea'));
  });

  test.each(['', 'soon', '-5', new Date(START - 5000).toUTCString()])(
    'only backs off for a Retry-After of "%s"',
    async (header) => {
      const { getJson } = await loadOnFakeTime('api-client');
      serve((n) => (n === 1 ? { status: 429, headers: { 'Retry-After': header } } : {}));
      const call = start(getJson('data:,'));
      await pass(250);
      expect(call.state.value).toBe('tea');
    },
  );

  test('keeps both limits through a stall and retries, and counts no time in the queue', async () => {
    const { getJson } = await loadOnFakeTime('api-client');
    const sent = serve((n) => (n <= 4 ? { ms: 9000 } : { status: n <= 40 && n % 2 ? 503 : 200 }));
    const callers = start(calls(getJson, 200));
    await pass(8999);
    expect(sent).toHaveLength(4);
    await pass(30_000);
    expect(callers.state.tag).toBe('Resolved');
    expect(sent).toHaveLength(218);
    expect(busiestSecond(sent)).toBe(10);
  });

  test('sends nothing more and holds no timer after a cancel during a pause', async () => {
    const { getJson } = await loadOnFakeTime('api-client');
    const sent = serve(() => ({ status: 429, headers: { 'Retry-After': '3600' } }));
    const callers = start(calls(getJson, 20));
    await pass(1000);
    await callers.cancel();
    await pass(0);
    expect([sent.length, jest.getTimerCount()]).toEqual([4, 0]);
  });

  test('waits as long as a real server asks, and does not retry a 404', async () => {
    const { getJson } = await loadOnFakeTime('api-client');
    jest.useRealTimers();
    const times = [];
    const origin = await loopback((_, response) =>
      response.writeHead(times.push(performance.now()) === 1 ? 429 : 404, { 'Retry-After': '1' }).end(),
    );
    await expect(promise(getJson(origin))).rejects.toMatchObject({ name: 'HttpError', status: 404 });
    expect(times).toHaveLength(2);
    expect(times[1] - times[0]).toBeGreaterThan(990);
  });
});
