import S from 'sanctuary';
import { startScript } from '../support/process.js';
import { Fluture, forked, Ours, withFakeTimers } from './support.js';

test('every export of Fluture 14 is here, and is the same kind of thing', async () => {
  const { stdout } = await startScript(`
    import * as Fluture from 'fluture';
    console.log(JSON.stringify(Object.entries(Fluture).map(([name, value]) => [name, typeof value])));
  `).exited;
  const theirs = JSON.parse(stdout);
  expect(theirs).toContainEqual(['default', 'function']);
  expect(theirs.map(([name]) => [name, typeof Ours[name]])).toEqual(theirs);
});

test('every function that Fluture exports has the same name and length here, as built', async () => {
  const { stdout } = await startScript(`
    import { createRequire } from 'node:module';
    import * as Fluture from 'fluture';
    import * as imported from 'lawful-future';
    const required = createRequire(process.cwd() + '/')('lawful-future');
    const names = Object.keys(Fluture).filter((name) => typeof Fluture[name] === 'function');
    const describe = (F) => names.map((name) => [name, F[name].name, F[name].length].join(' '));
    console.log(JSON.stringify([Fluture, imported, required].map(describe)));
  `).exited;
  const [theirs, imported, required] = JSON.parse(stdout);
  expect(theirs).toContain('promise promise 1');
  expect(imported).toEqual(theirs);
  expect(required).toEqual(theirs);
});

const f = (x) => x;

/** Each is a Future that both packages print alike. */
const SIMPLE = [
  (F) => F.never,
  (F) => F.Future(f),
  ...[1, 'a "b"', null, undefined, true, [1, ['a']], { a: 1, b: {} }, S.Just(1)].map((x) => (F) => F.resolve(x)),
  (F) => F.reject(F.resolve(1)),
  (F) => F.after(Infinity)(1),
  ...['after', 'rejectAfter'].map((name) => (F) => F[name](5)('a')),
  ...['node', 'go'].map((name) => (F) => F[name](f)),
  ...['encase', 'encaseP'].map((name) => (F) => F[name](f)(1)),
  ...['swap', 'cache', 'Par'].map((name) => (F) => F[name](F.resolve(1))),
  ...['map', 'mapRej', 'chain', 'chainRej'].map((name) => (F) => F[name](f)(F.resolve(1))),
  ...['bimap', 'bichain', 'coalesce'].map((name) => (F) => F[name](f)(String)(F.resolve(1))),
  ...['alt', 'and', 'ap', 'both', 'lastly', 'pap', 'race'].map((name) => (F) => F[name](F.never)(F.resolve(1))),
  (F) => F.hook(F.never)(f)(String),
  (F) => F.parallel(2)([F.resolve(1), F.never]),
  (F) => F.swap(F.map(f)(F.after(5)(1))),
  (F) => F.ap(F.Par(F.never))(F.Par(F.resolve(f))),
  (F) => F.alt(F.Par(F.never))(F.Par(F.resolve(1))),
];

test.each(SIMPLE.map((build) => [String(build(Fluture)), build]))('%s prints as in Fluture', (text, build) => {
  expect([String(build(Ours)), S.show(build(Ours))]).toEqual([text, text]);
});

test.each(['isFuture', 'isNever'])('%s answers as in Fluture', (name) => {
  const answers = (F) =>
    [...SIMPLE.map((build) => build(F)), F.Future, Promise.resolve(), null, {}].map((value) => F[name](value));
  expect(answers(Ours)).toEqual(answers(Fluture));
});

test.each(['extractLeft', 'extractRight'])('%s, as a function and as a method, answers as in Fluture', (name) => {
  function answers(F) {
    const futures = SIMPLE.map((build) => build(F)).filter((value) => F.isFuture(value));
    const caches = [F.cache(F.resolve(1)), F.cache(F.reject(2)), F.cache(F.never)];
    for (const cache of caches) forked(F, cache);
    return [...futures, ...caches].map((future) => [F[name](future).map(String), future[name]().map(String)]);
  }
  expect(answers(Ours)).toEqual(answers(Fluture));
});

describe.each([
  ['fork', (F, note) => F.fork(note('rejected'))(note('resolved'))],
  ['done', (F, note) => F.done(note('done'))],
  ['value', (F, note) => (future) => F.value(note('value'))(F.coalesce(f)(f)(future))],
  ['promise', (F, note) => (future) => (F.promise(future).then(note('then'), note('catch')), () => {})],
])('%s', (_, consumer) => {
  withFakeTimers();

  test('calls its handlers as in Fluture', async () => {
    async function calls(F) {
      const log = [];
      const consume = consumer(
        F,
        (name) =>
          (...args) =>
            log.push([name, ...args]),
      );
      for (const future of [F.resolve(1), F.reject(2), F.after(5)(3), F.rejectAfter(5)(4), F.never]) consume(future);
      consume(F.after(5)('canceled'))();
      log.push('all started');
      await jest.runAllTimersAsync();
      return log;
    }
    const theirs = await calls(Fluture);
    expect(theirs.length).toBeGreaterThan(4);
    expect(await calls(Ours)).toEqual(theirs);
  });
});
