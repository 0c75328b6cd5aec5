import { inspect } from 'node:util';
import * as R from 'ramda';
import sanctuary from 'sanctuary';
import * as F from '../../src/index.js';
import { env } from '../../src/interop/sanctuary.js';
import { BUG, counter, journal, range, refused, same, tick, tracker, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, stateNow, watch } from '../support/run.js';
import { collect } from './support.js';

const { Crashed, forEach, mapEach, never, produce, reject, Rejected, resolve, Resolved, Source, take } = F;
const itemsOf = (items) => stateNow(collect(items)).value;

useVirtualTime();

test('an item is any value, and comes out as it went in', () => {
  const values = [undefined, null, resolve(1), Promise.resolve(2), Source.of(3), [4]];
  const items = Source.from(values).chain(Source.of).map(same).pipe(mapEach(resolve));
  expect(itemsOf(produce((emit) => forEach(emit)(items))).every((item, index) => item === values[index])).toBe(true);
});

test('chain reads one inner Source after another, and takes other items too', async () => {
  const inner = (ms) => mapEach(F.after(ms))([ms, -ms]);
  expect(await stateAtEnd(collect(Source.from([9, 1]).chain(inner)))).toEqual(Resolved([9, -9, 1, -1]));
  expect(itemsOf(Source.from([1, 2]).chain((n) => [n, n]))).toEqual([1, 1, 2, 2]);
});

test('chain points to mapEach if its function returns a Future', () => {
  expect(stateNow(collect(Source.of(1).chain(resolve)))).toEqual(refused(/^chain .*Use mapEach/));
});

test('an early end closes the inner Source, then the outer, then the items that were still to come', async () => {
  const { log, holding } = journal();
  const open = (name, ms) => produce((emit) => emit(name).chain(() => holding(name, ms)));
  const unread = { [Symbol.iterator]: () => ({ return: () => log.push('unread') }) };
  await stateAtEnd(
    forEach(reject)(
      open('outer', 1)
        .chain(() => open('inner', 9))
        .concat(unread),
    ),
  );
  expect(log).toEqual(['inner', 'outer', 'unread']);
});

test('a filter that cancels the run stops endless items', () => {
  const [items, stop] = [counter(), new AbortController()];
  const run = F.start(collect(Source.from(items).filter(() => stop.abort())), { signal: stop.signal });
  expect([run.state.tag, items.pulls, items.closes]).toEqual(['Canceled', 1, 1]);
});

test("source names the reasons of a Source that it opens, and completions throws a Source's reason", async () => {
  const failing = produce(() => reject(BUG));
  expect(stateNow(collect(F.source(() => failing, String)))).toEqual(Rejected('Error: bug'));
  expect(await stateAtEnd(collect(F.completions(failing)))).toEqual(Crashed(BUG));
});

test('it is known by instanceof, prints its last operator, and says how to make one', () => {
  expect([take(1)([]) instanceof Source, String(Source.of(1)), inspect(take(1)([]))]).toEqual([
    true,
    'Source.of (…)',
    'take (…)',
  ]);
  expect(() => Source([1])).toThrow(/Make one with produce, source or Source.from/);
});

describe.each([
  ['Source.from', () => Source.from([])],
  ['Source.empty', () => Source.empty()],
  ['map', () => Source.of(1).map(same)],
  ['filter', () => Source.of(1).filter(same)],
  ['chain', () => Source.of(1).chain(same)],
  ['concat', () => Source.of(1).concat([])],
  ['produce', () => produce(same)],
  ['source', () => F.source(same)],
  ['on', () => F.on('ring')(new EventTarget())],
  ['mapEach', () => mapEach(resolve)([])],
  ['batches', () => F.batches(1)([])],
  ['takeUntil', () => F.takeUntil(never)([])],
])('what %s makes', (name, make) => {
  test('prints that name, and is a Source to other libraries', () => {
    expect([String(make()), make()['@@type']]).toEqual([`${name} (…)`, 'lawful-future/Source@1']);
  });
});

test.each([
  [/^take .*its count/, () => take(-1)],
  [/^batches .*its size/, () => F.batches(0)],
  [/^mapEach .*concurrency/, () => mapEach(resolve, { concurrency: 0 })],
  [/^on .*capacity/, () => F.on('ring', { capacity: 0 })],
  [/^Source .*not to be called/, () => Source([])],
])('a refusal says what is wrong: %s', (message, call) => expect(call).toThrow(message));

test('debug mode warns of a misspelled option of mapEach and on, and of none that they have', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(same);
  F.debugMode(true);
  try {
    mapEach(resolve, { concurrency: 2, ordered: false, typo: 1 });
    F.on('data', { capacity: 1, drop: 'oldest', end: 'end', typo: 1 });
  } finally {
    F.debugMode(false);
  }
  expect(warn.mock.calls.map(([text]) => text.split('.')[0])).toEqual([
    'mapEach has no option "typo"',
    'on has no option "typo"',
  ]);
});

describe('generic code', () => {
  const S = sanctuary.create({ checkTypes: true, env: sanctuary.env.concat(env) });
  const numbers = Source.from([1, 2, 3]);
  const twice = (n) => Source.from([n, n]);

  test("Sanctuary's, with checks on", () => {
    const steps = [S.filter(S.odd), S.chain(twice), S.map(S.add(1)), S.append(9), S.concat(S.empty(Source))];
    expect(itemsOf(S.pipe(steps)(numbers))).toEqual([2, 2, 4, 4, 9]);
    expect(itemsOf(S.traverse(Source)(twice)([1, 2]))).toEqual(Array(4).fill([1, 2]));
  });

  test("Ramda's", () => {
    const steps = [R.filter((n) => n !== 2), R.chain(twice), R.map(R.inc), R.concat(R.of(Source, 0))];
    expect(itemsOf(R.pipe(...steps)(numbers))).toEqual([0, 2, 2, 4, 4]);
    expect(itemsOf(R.empty(numbers))).toEqual([]);
  });

  test("this package's", () => {
    expect(itemsOf(numbers.pipe(F.chain(twice), F.map(String), take(3)))).toEqual(['1', '1', '2']);
    expect(itemsOf(F.ap(numbers)(Source.of(String)))).toEqual(['1', '2', '3']);
  });
});

describe('depth', () => {
  const LEVELS = process.env.FULL_DEPTH ? 100_000 : 10_000;

  test.each(
    Object.entries({
      map: (items) => items.map(same),
      filter: (items) => items.filter(() => true),
      chain: (items) => items.chain(Source.of),
      'chain (inside)': (items) => Source.of(0).chain(() => items),
      concat: (items) => items.concat([]),
      'concat (after)': (items) => Source.empty().concat(items),
      from: Source.from,
      source: (items) => F.source(() => items),
      produce: (items) => produce((emit) => forEach(emit)(items)),
      mapEach: mapEach(resolve),
      take: take(5),
      takeUntil: F.takeUntil(never),
    }),
  )('%s nests to any depth, to the end and to a cancel', async (_, wrap) => {
    const nest = (items) => range(LEVELS).reduce((inner) => wrap(inner), items);
    expect(await stateAtEnd(collect(nest(Source.from([1, 2]))))).toEqual(Resolved([1, 2]));
    const { log, holding } = journal();
    const run = watch(collect(nest(produce(() => holding('closed')))));
    run.cancel();
    await tick();
    expect([run.state.tag, log]).toEqual(['Canceled', ['closed']]);
  });
});

describe.each(
  Object.entries({
    'Source.of': Source.of,
    produce: (item) => produce((emit) => emit(item)),
    'produce, after a wait': (item) => produce((emit) => F.attemptP(async () => item).chain(emit)),
    'mapEach, after a wait': (item) => mapEach(F.encaseP(async (n) => n))([item]),
    source: (item) => F.source(() => [item]).map(same),
  }),
)('recursion in the last step, over %s', (_, one) => {
  test.each([
    ['chain', (loop, state) => one(state).chain(({ n }) => (n < 3000 ? loop(n + 1) : Source.of(n)))],
    ['concat', (loop, state) => one(state.n).concat(one(state).chain(({ n }) => loop(n + 1)))],
  ])('through %s lets go of its earlier rounds', async (_, round) => {
    const { track, alive } = tracker();
    const loop = (n) => track(round(loop, track({ n })));
    const last = F.deferred();
    const run = watch(forEach((n) => (n < 3000 ? resolve() : (last.resolve(), never)))(loop(0)));
    await F.promise(last.future);
    expect(await alive(50)).toBeLessThanOrEqual(50);
    run.cancel();
  });
});

describe('for await', () => {
  const loop = async (items, each = same) => {
    const seen = [];
    for await (const item of items) if (seen.push(item) && each(item) === 'break') break;
    return seen;
  };

  test('gives the items, anew in each loop', async () => {
    const items = produce((emit) => forEach(emit)('ab'));
    expect([await loop(items), await loop(items)]).toEqual(Array(2).fill(['a', 'b']));
  });

  test('throws a rejection, after closing what is still open', async () => {
    const items = counter();
    await expect(loop(Source.from(items).chain(() => produce(() => reject('down'))))).rejects.toBe('down');
    expect(items.closes).toBe(1);
  });

  test('leaving closes the Source, and waits for that', async () => {
    const { log, holding } = journal();
    const items = produce((emit) => emit('break').chain(() => holding('closed', 500)));
    const left = loop(items).then(() => log.push('left'));
    await tick(500);
    await left;
    expect(log).toEqual(['closed', 'left']);
  });

  test('return ends an idle read, and a failure to close is thrown from it', async () => {
    const iterator = produce(() => F.ensure(() => reject(BUG))(never))[Symbol.asyncIterator]();
    const idle = iterator.next();
    await expect(iterator.return()).rejects.toBe(BUG);
    expect([await idle, await iterator.next()]).toEqual(Array(2).fill({ done: true, value: undefined }));
  });

  test('after a return, next is done and a second return closes nothing', async () => {
    const items = counter();
    const iterator = Source.from(items)[Symbol.asyncIterator]();
    await iterator.next();
    await iterator.return();
    expect(await iterator.next()).toEqual({ done: true, value: undefined });
    await iterator.return();
    expect([items.pulls, items.closes]).toEqual([1, 1]);
  });

  test('after the end, next reads nothing and return closes nothing', async () => {
    const inner = { next: jest.fn(() => ({ done: true })), return: jest.fn() };
    const iterator = Source.from({ [Symbol.iterator]: () => inner })[Symbol.asyncIterator]();
    for (const method of ['next', 'next', 'return']) expect((await iterator[method]()).done).toBe(true);
    expect([inner.next.mock.calls.length, inner.return.mock.calls.length]).toEqual([1, 0]);
  });

  test('calls of next that overlap are answered in order', async () => {
    const iterator = mapEach(F.after(5))('ab')[Symbol.asyncIterator]();
    const results = Promise.all(range(3).map(() => iterator.next()));
    await tick(10);
    expect((await results).map(({ value }) => value)).toEqual(['a', 'b', undefined]);
  });
});
