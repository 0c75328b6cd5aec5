import { inspect } from 'node:util';
import S from 'sanctuary';
import { all, cache, Future, map, Par, race, reject, resolve, sleep, value } from '../../src/index.js';
import { stateNow } from '../support/run.js';

const SHORT = 500;

function nest(depth, seed, wrap) {
  let result = seed;
  for (let level = 0; level < depth; level++) result = wrap(result);
  return result;
}

function tied(container, tie) {
  tie(container);
  return container;
}

function fail() {
  throw new Error('looked at');
}

function revoked() {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

const LONG = 'x'.repeat(1e6);
const many = (item) => Array.from({ length: 1e5 }, (_, index) => item(index));

const VALUES = [
  ['a huge string', () => LONG],
  ['a huge array', () => many(String)],
  ['a huge sparse array', () => new Array(2 ** 32 - 1)],
  ['a huge record', () => Object.fromEntries(many((index) => ['key' + index, index]))],
  ['a huge key', () => ({ [LONG]: 1 })],
  ['a huge Map', () => new Map(many((index) => [index, index]))],
  ['a huge buffer', () => Buffer.alloc(1e7)],
  ['a huge error', () => new Error(LONG)],
  ['a huge function', () => [new Function(`/* ${LONG} */`)]],
  ['a huge symbol', () => Symbol(LONG)],
  ['a deep array', () => nest(1e5, 1, (inner) => [inner])],
  ['a deep record', () => nest(1e5, 1, (inner) => ({ inner }))],
  ['a tree with 2^100 leaves', () => nest(100, 1, (inner) => [inner, inner])],
  ['a cyclic array', () => tied([], (array) => array.push(array, array))],
  ['a cyclic record', () => tied({}, (record) => (record.self = record))],
  ['a record that holds a Future of itself', () => tied({}, (record) => (record.future = resolve(record)))],
  [
    'a Maybe that holds a Future of itself',
    () => S.unchecked.Just(tied([], (list) => list.push(resolve(S.unchecked.Just(list))))),
  ],
  ['a getter that throws', () => Object.defineProperty({}, 'trap', { get: fail, enumerable: true })],
  ['a toString that throws', () => Object.assign(new Error('odd'), { toString: fail })],
  ['a revoked proxy', () => [revoked()]],
];

const FUTURES = [
  ['a long chain', () => nest(1e5, resolve(1), map(String))],
  ['Futures of Futures', () => nest(1e5, 1, resolve)],
  ['nested caches', () => nest(1e5, resolve(1), cache)],
  ['a race with 2^100 leaves', () => nest(100, resolve(1), (inner) => race(inner)(inner))],
  ['a huge group', () => all(many(resolve))],
  ['a huge computation', () => Future(new Function(`/* ${LONG} */`))],
];

function messageOf(call) {
  try {
    call();
  } catch (thrown) {
    return thrown.message;
  }
}

function expectShort(text, start) {
  expect(text.length).toBeLessThan(SHORT);
  expect(text).toMatch(start);
}

function expectShortViews(future) {
  for (const view of [String, S.show, inspect]) {
    expectShort(view(future), /^\w+ ?\(/);
    expectShort(view(Par(future)), /^Par/);
  }
  expectShort(
    messageOf(() => sleep(future)),
    /^sleep .*number/,
  );
}

describe('Clear refusals', () => {
  test.each(VALUES)('%s is short in every message, and in the view of a Future', (_, make) => {
    const awkward = make();
    const throwing = resolve(1).map(() => {
      throw [awkward];
    });
    expectShortViews(resolve(awkward));
    expectShort(
      messageOf(() => sleep(awkward)),
      /^sleep .*number/,
    );
    expectShort(
      messageOf(() => value(String)(reject(awkward))),
      /^value /,
    );
    expectShort(stateNow(resolve(1).chain(() => awkward)).exception.message, /^chain .*Future/);
    expectShort(stateNow(throwing).exception.message, /\w/);
  });

  test.each(FUTURES)('%s prints short', (_, make) => expectShortViews(make()));

  test.each([
    ['wide', (watched) => watched(many((index) => index))],
    ['deep', (watched) => nest(1e5, 1, (inner) => watched({ inner }))],
    ['branching', (watched) => nest(100, 1, (inner) => watched([inner, inner]))],
  ])('printing reads only a little of a %s value', (_, make) => {
    let reads = 0;
    const watched = (target) => new Proxy(target, { get: (_, key) => (reads++, target[key]) });
    String(resolve(make(watched)));
    expect(reads).toBeGreaterThan(0);
    expect(reads).toBeLessThan(2000);
  });

  test('a small value is shown whole, also after a print that was cut short', () => {
    String(resolve(many(String)));
    expect(String(resolve({ cups: [1, 2], drink: 'tea' }))).toMatch(/cups.*1, 2.*drink.*tea/);
  });
});
