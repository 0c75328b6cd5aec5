import * as F from '../../src/index.js';
import { refused } from '../support/probes.js';
import { stateNow } from '../support/run.js';

const { all, promise, resolve } = F;

describe('Clear refusals: a function that takes options works under Array#map', () => {
  const futures = [resolve('tea'), resolve('coffee')];
  const DRINKS = ['tea', 'coffee'];

  test('promise', async () => {
    expect(await Promise.all(futures.map(promise))).toEqual(DRINKS);
  });

  test('start', () => {
    expect(futures.map(F.start).map((job) => job.state.value)).toEqual(DRINKS);
  });

  test('request', async () => {
    const urls = DRINKS.map((drink) => `data:,${drink}`);
    expect(await promise(all(urls.map(F.request((response) => response.text()))))).toEqual(DRINKS);
  });

  test('abortable', async () => {
    expect(await promise(all(DRINKS.map((drink) => async () => drink).map(F.abortable)))).toEqual(DRINKS);
  });

  test.each([
    ['all', () => all(futures, 4)],
    ['promise', () => promise(futures[0], 4)],
    ['abortable', () => F.abortable(async () => {}, 4)],
    ['request', () => F.request(String)('data:,', 4)],
  ])('a number alone is still refused as the options of %s', (name, call) => {
    expect(call).toThrow(new TypeError(`${name} expected an object of options, but got 4.`));
  });
});

describe('Clear refusals: a common slip is told what to write', () => {
  test('two arguments at once', () => {
    expect(() => F.after(5, 'tea')).toThrow(
      new TypeError('after expected one argument at a time, but got a second: "tea". Write after(…)(…).'),
    );
  });

  test('an async generator', () => {
    expect(stateNow(F.go(async function* () {}))).toEqual(
      refused(
        /^go expected .*, but got an AsyncGenerator\. Leave out async, and yield\* a Future in place of await\.$/,
      ),
    );
  });
});

test.each([
  ['a Promise given to attemptP', () => F.attemptP(Promise.resolve()), /^attemptP .*Give it \(\) => /],
  [
    'a routine that was not called',
    () => F.promise(F.routine(function* load() {})),
    /routine\(function\* ?load.*call may be missing/s,
  ],
  [
    'latest in the place of what it returns',
    () => F.never.pipe(F.latest),
    /^latest expected no argument.*Call latest\(\) once/,
  ],
  ['a max of 0', () => F.memoize(F.resolve, { max: 0 }), /^memoize expected max to be a whole number/],
  ['a count of 0', () => F.rateLimiter({ count: 0, per: 1 }), /^rateLimiter expected count to be a whole number/],
])('the refusal of %s says what to write', (_, slip, message) => {
  expect(slip).toThrow(message);
});
