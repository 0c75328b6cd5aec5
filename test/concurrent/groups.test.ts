import * as F from '../../src/index.js';
import { counter, journal, manual, range, refused, tick, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, stateNow, watch } from '../support/run.js';

const { after, all, allSettled, any, never, raceAll, reject, Rejected, rejectAfter, resolve, Resolved, select } = F;
const GROUPING = Object.entries({ all, allSettled, any, raceAll, select });
const symbol = Symbol('key');
const list = (a, b) => [a, b];
const record = (a, b) => ({ a, [symbol]: b });

useVirtualTime();

describe.each([
  ['a tuple', list, list, 1],
  ['a Set', (a, b) => new Set([a, b]), list, 1],
  ['an iterator', (a, b) => [a, b].values(), list, 1],
  ['a record', record, record, symbol],
  ['a record with no prototype', (a, b) => Object.assign(Object.create(null), record(a, b)), record, symbol],
])('over %s', (_, group, shape, secondKey) => {
  const [slow, slowNo, quick, quickNo] = [after(9)('a'), rejectAfter(9)('a'), after(5)('b'), rejectAfter(5)('b')];

  test.each([
    ['all gives the values in input order', all, slow, quick, Resolved(shape('a', 'b'))],
    ['all gives the first rejection', all, slowNo, quickNo, Rejected('b')],
    ['allSettled gives a state for each', allSettled, slow, quickNo, Resolved(shape(Resolved('a'), Rejected('b')))],
    ['any gives the first value', any, slow, quick, Resolved('b')],
    ['any waits past a rejection', any, slow, quickNo, Resolved('a')],
    ['any gives all the reasons in input order', any, slowNo, quickNo, Rejected(shape('a', 'b'))],
    ['raceAll gives the first value', raceAll, slowNo, quick, Resolved('b')],
    ['raceAll gives the first reason', raceAll, slow, quickNo, Rejected('b')],
    ['select gives the key of the winner', select, slow, quick, Resolved({ key: secondKey, value: 'b' })],
    ['select gives a reason bare', select, slow, quickNo, Rejected('b')],
  ])('%s', async (_, combine, a, b, state) => {
    expect(await stateAtEnd(combine(group(a, b)))).toStrictEqual(state);
  });
});

test.each([[[]], [{}]])('an empty group %j gives an empty result, or never settles', (empty) => {
  const states = GROUPING.map(([, combine]) => stateNow(combine(empty)));
  expect(states.slice(0, 3)).toEqual([Resolved(empty), Resolved(empty), Rejected(empty)]);
  expect(states.slice(3).map(({ tag }) => tag)).toEqual(['Pending', 'Pending']);
});

test('a record keeps its key order, and a __proto__ key stays data', async () => {
  const { value } = await stateAtEnd(all({ z: after(5)(1), ['__proto__']: resolve({ polluted: true }) }));
  expect(Object.entries(value)).toEqual([
    ['z', 1],
    ['__proto__', { polluted: true }],
  ]);
  expect(value.polluted).toBeUndefined();
});

test('each run has a result of its own', () => {
  const future = all([resolve(1)]);
  expect(stateNow(future).value).not.toBe(stateNow(future).value);
});

describe.each(GROUPING)('%s', (name, combine) => {
  test.each([
    ['one Future', resolve(1)],
    ['a Par', F.Par(never)],
    ['a Promise', Promise.resolve()],
    ['a string', ''],
    ['null', null],
    ['a function', () => {}],
    ['an async iterable', { async *[Symbol.asyncIterator]() {} }],
    ['an array with a non-Future', [never, 7]],
    ['a record with a non-Future', { a: 7 }],
  ])('refuses %s at the call', (_, group) => {
    expect(() => combine(group)).toThrow(TypeError);
    expect(() => combine(group)).toThrow(new RegExp(`^${name} .*Future`));
  });

  test('crashes on a non-Future in an iterable, after cleaning up what had started', () => {
    const { log, holding } = journal();
    const items = counter(Symbol.iterator, (n) => (n ? 7 : holding('released')));
    expect([stateNow(combine(items)), log, items.closes]).toEqual([
      refused(new RegExp(`^${name} .*7`)),
      ['released'],
      1,
    ]);
  });
});

test('any pulls from an endless iterable only until it has a value', () => {
  const items = counter(Symbol.iterator, (n) => (n < 3 ? reject(n) : resolve(n)));
  expect([stateNow(any(items)), items.pulls, items.closes]).toEqual([Resolved(3), 4, 1]);
});

test.each([
  ['all', (futures) => all(futures, { concurrency: 2 })],
  [
    'allSettled',
    (futures) => allSettled(futures, { concurrency: 2 }).map((states) => states.map(({ value }) => value)),
  ],
  ['parallel', F.parallel(2)],
])('the limit of %s is a sliding pool', async (_, combine) => {
  const sources = range(4).map(manual);
  const run = watch(combine(sources.map(({ future }) => future)));
  const started = [];
  for (const n of [1, 2, 3, 0]) {
    started.push(sources.filter(({ starts }) => starts).length);
    sources[n].resolve(n);
  }
  await tick();
  expect([started, run.state]).toEqual([[2, 3, 4, 4], Resolved([0, 1, 2, 3])]);
});

test('parallel takes an array of Futures and a limit from 1, and nothing else', () => {
  expect(stateNow(F.parallel(1)([]))).toEqual(Resolved([]));
  expect(() => F.parallel(0)).toThrow(RangeError);
  expect(() => F.parallel(0)).toThrow(/^parallel .*limit/);
  expect(() => F.parallel(1, [])).toThrow(/^parallel /);
  expect(() => F.parallel(1)(new Set())).toThrow(/^parallel .*array/);
  expect(() => F.parallel(1)([7])).toThrow(/^parallel .*7/);
});

test('raceAll of nothing waits until it is canceled, and then cleans up', () => {
  const { log, note } = journal();
  const run = watch(raceAll([]).pipe(F.ensure(() => note('cleanup'))));
  expect([run.state.tag, log]).toEqual(['Pending', []]);
  run.cancel();
  expect([run.state.tag, log]).toEqual(['Canceled', ['cleanup']]);
});

test('a getter that cancels the run as its record is read starts no member', () => {
  const [stop, member, read] = [new AbortController(), manual(), jest.fn()];
  const group = Object.defineProperty({}, 'a', { enumerable: true, get: () => (read(), member.future) });
  const future = all(group);
  // Only from now on, so that the cancel cannot come before the run has started.
  read.mockImplementation(() => stop.abort());
  expect([F.start(future, { signal: stop.signal }).state.tag, member.starts]).toEqual(['Canceled', 0]);
});

test("a cancel from inside a Source's filter stops a concurrent run from reading on", () => {
  const stop = new AbortController();
  const items = counter();
  const wanted = F.source(() => items)['fantasy-land/filter']((n) => (stop.abort(), n > 5));
  const run = F.start(F.forEach(resolve, { concurrency: 2 })(wanted), { signal: stop.signal });
  expect([run.state.tag, items.pulls, items.closes]).toEqual(['Canceled', 1, 1]);
});
