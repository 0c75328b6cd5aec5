import { EventEmitter } from 'node:events';
import * as F from '../../src/index.js';
import { counter, journal, range, refused, same, tracker, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, stateNow, watch } from '../support/run.js';
import { collect } from './support.js';

const { after, ensure, forEach, mapEach, never, produce, reject, Rejected, resolve, Resolved, sleep, Source } = F;

useVirtualTime();

test('chain points to mapEach only if its function returns a Future or a Promise', () => {
  const chaining = (f) => stateNow(collect(Source.of(7).chain(f)));
  expect(chaining(async (n) => n)).toEqual(refused(/^chain .*Use mapEach/));
  expect(chaining(same)).toEqual(refused(/^chain .*7\.?$/));
});

test('a function of chain that cancels the run has its items closed unread', () => {
  const [items, stop] = [counter(), new AbortController()];
  F.start(collect(Source.of(1).chain(() => (stop.abort(), items))), { signal: stop.signal });
  expect([items.pulls, items.closes]).toEqual([0, 1]);
});

describe('under takeUntil', () => {
  test('a function of chain that sets off the stop ends the items', async () => {
    const bus = new EventEmitter();
    const items = Source.from([1, 2]).chain((n) => (bus.emit('stop'), [n, n, n]));
    expect(await stateAtEnd(collect(F.takeUntil(F.once('stop')(bus))(items)))).toEqual(Resolved([]));
  });

  test("chain's outer items start nothing after the stop, and their last emit is canceled", async () => {
    const [{ log }, f] = [journal(), jest.fn(Source.of)];
    const items = produce((emit) => ensure(() => emit(1).pipe(ensure(({ tag }) => log.push(tag))))(never));
    expect(await stateAtEnd(collect(F.takeUntil(sleep(5))(items.chain(f))))).toEqual(Resolved([]));
    expect([log, f.mock.calls]).toEqual([['Canceled'], []]);
  });

  test('a stop before the first read closes both sides of concat unread, once', () => {
    const sides = [counter(), counter()];
    expect(stateNow(collect(F.takeUntil(resolve())(Source.from(sides[0]).concat(sides[1]))))).toEqual(Resolved([]));
    expect(sides.map(({ pulls, closes }) => [pulls, closes])).toEqual(Array(2).fill([0, 1]));
  });
});

describe.each(
  Object.entries({
    'Source.from': Source.from,
    produce: (items) => produce((emit) => forEach(emit)(items)),
    'produce, after a wait': (items) => produce((emit) => forEach((item) => after(1)(item).chain(emit))(items)),
    mapEach: mapEach(after(1)),
    'mapEach, all at once': mapEach(after(1), { concurrency: 9 }),
    source: (items) => F.source(() => items),
    map: (items) => Source.from(items).map(same),
    take: F.take(9),
    'take of concat': (items) => F.take(9)(Source.from(items.slice(0, -1)).concat(items.slice(-1))),
    'take of chain': (items) => F.take(9)(Source.from(items).chain(Source.of)),
  }),
)('a walk down 60 levels of %s', (_, from) => {
  const LEVELS = 60;

  test('comes back to what each level has left', async () => {
    const walk = (n) => from(['down', n]).chain((item) => (item !== 'down' ? [item] : n > 0 ? walk(n - 1) : []));
    expect(await stateAtEnd(collect(walk(LEVELS - 1)))).toEqual(Resolved(range(LEVELS)));
  });

  test('keeps nothing of most levels that have nothing left', async () => {
    const { track, alive } = tracker();
    const walk = (n) => from([n]).chain(track(() => (n > 0 ? walk(n - 1) : ['bottom'])));
    const { log, note } = journal();
    const run = watch(forEach((item) => note(item, never))(walk(LEVELS)));
    await jest.runAllTimersAsync();
    expect(log).toEqual(['bottom']);
    expect(await alive(LEVELS / 2)).toBeLessThanOrEqual(LEVELS / 2);
    run.cancel();
  });
});

test.each([
  ['produce', (n) => produce((emit) => emit(n).chain(() => (n === 3 ? reject('lost') : resolve())))],
  [
    'mapEach',
    (n) =>
      mapEach((isLate) => (isLate ? reject('lost') : resolve(n)), { concurrency: 2 })(
        [false, true].slice(0, n === 3 ? 2 : 1),
      ),
  ],
])('a rejection of %s is kept, however far down its last item leads', async (_, level) => {
  const walk = (n) => level(n).chain(() => (n < 60 ? mapEach(after(1))([n + 1]).chain(walk) : []));
  expect(await stateAtEnd(collect(walk(0)))).toEqual(Rejected('lost'));
});

test('what concat has still to read is kept, however far down its first side leads', () => {
  const walk = (n) =>
    n < 0
      ? Source.empty()
      : Source.of(n - 1)
          .chain(walk)
          .concat([n]);
  expect(stateNow(collect(walk(59)))).toEqual(Resolved(range(60)));
});
