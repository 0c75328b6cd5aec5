// The hedged request, the limit for each host, and the form whose check asks a server.
import { once } from 'node:events';
import { deferred, forEach, mapEach, promise, request, resolve, start, takeUntil } from '../../../dist/index.cjs';
import { eventually, loopback } from '../../examples/support.js';
import { load, LONG } from './support.js';

/** A server whose answers the test gives. `nth(n)` waits for a request, and gives its response. */
async function serving() {
  const responses = [];
  const origin = await loopback((_, response) => responses.push(response));
  const get = request(async (response) => (response.ok ? response.text() : Promise.reject(await response.text())));
  const nth = (n) => eventually(() => (expect(responses.length).toBeGreaterThan(n), responses[n]));
  return { get: get(origin), origin, responses, nth };
}

describe('a hedged request', () => {
  async function hedging(ms) {
    const { hedged } = await load('hedged');
    const server = await serving();
    return { ...server, hedged: server.get.pipe(hedged(ms)) };
  }

  test('is sent once if its answer comes in time', async () => {
    const { hedged, nth, responses } = await hedging(LONG);
    const answer = promise(hedged);
    (await nth(0)).end('tea');
    expect([await answer, responses.length]).toEqual(['tea', 1]);
  });

  test.each([0, 1])('takes answer %d if that comes first, and closes the other connection', async (winner) => {
    const { hedged, nth } = await hedging(10);
    const answer = promise(hedged);
    const both = [await nth(0), await nth(1)];
    const closed = once(both[1 - winner], 'close');
    both[winner].end('tea');
    expect(await answer).toBe('tea');
    await closed;
  });

  test.each([
    ['outlives one failure', 200, { tag: 'Resolved', value: 'second' }],
    ['rejects with one plain reason if both fail', 503, { tag: 'Rejected', reason: expect.stringMatching(/^\w+$/) }],
  ])('%s', async (_, status, state) => {
    const { hedged, nth } = await hedging(10);
    const running = start(hedged);
    const both = [await nth(0), await nth(1)];
    await new Promise((done) => both[0].writeHead(503).end('first', done));
    both[1].writeHead(status).end('second');
    await eventually(() => expect(running.state).toMatchObject(state));
  });

  test('closes both connections when it is canceled', async () => {
    const { hedged, nth } = await hedging(10);
    const running = start(hedged);
    const closed = Promise.all([await nth(0), await nth(1)].map((response) => once(response, 'close')));
    await running.cancel();
    await closed;
    expect(running.state.tag).toBe('Canceled');
  });

  test('is a running job, which a stop lets finish', async () => {
    const { hedged, nth } = await hedging(10);
    const [stop, answers] = [deferred(), []];
    const jobs = takeUntil(stop.future)([1, 2]).pipe(mapEach(() => hedged));
    const ended = promise(forEach((answer) => resolve(answers.push(answer)))(jobs));
    stop.resolve();
    (await nth(1)).end('tea');
    await ended;
    expect(answers).toEqual(['tea']);
  });
});

test('a limit for each host holds back its third request, and none to another host', async () => {
  const { twoPerHost } = await load('per-key');
  const [busy, other] = [await serving(), await serving()];
  const answers = [busy, busy, busy, other].map((host) => promise(twoPerHost(host.origin, host.get)));
  await busy.nth(1);
  (await other.nth(0)).end('other');
  expect([await answers[3], busy.responses.length]).toEqual(['other', 2]);
  busy.responses.forEach((response) => response.end('early'));
  (await busy.nth(2)).end('late');
  expect(await Promise.all(answers)).toEqual(['early', 'early', 'late', 'other']);
});

describe('a form', () => {
  async function validating(age) {
    const { validate } = await load('form');
    const { get, nth } = await serving();
    const running = start(validate({ name: 'ada', age }, () => get));
    return { running, response: await nth(0) };
  }

  test.each([
    [200, '36', { value: { name: 'ada', age: 36 } }],
    [200, 'old', { reason: [['age', 'Not a number']] }],
    [409, 'old', { reason: Object.entries({ name: 'ada', age: 'Not a number' }) }],
  ])("waits for the server's %d, though the age %s is checked at once", async (status, age, state) => {
    const { running, response } = await validating(age);
    response.writeHead(status).end('ada');
    await eventually(() => expect(running.state).toMatchObject(state));
  });

  test('closes the connection of its check when it is canceled', async () => {
    const { running, response } = await validating('old');
    await Promise.all([once(response, 'close'), running.cancel()]);
    expect(running.state.tag).toBe('Canceled');
  });
});
