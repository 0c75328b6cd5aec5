import sanctuary from 'sanctuary';
import $ from 'sanctuary-def';
import { after, cache, Future, never, Par, reject, rejectAfter } from '../../src/index.js';
import { Rejected, resolve, Resolved, seq } from '../../src/index.js';
import {
  ConcurrentFutureType,
  eitherToFuture,
  env,
  FutureType,
  maybeToFuture,
  ParType,
} from '../../src/interop/sanctuary.js';
import { stateAtEnd, stateNow } from '../support/run.js';
import { logging, withFakeTimers } from './support.js';

const S = sanctuary.create({ checkTypes: true, env: sanctuary.env.concat(env) });

withFakeTimers();

describe('Sanctuary, with type checking on, takes a Future in', () => {
  test.each([
    ['of', () => S.of(Future)(1), Resolved(1)],
    ['map', () => S.map(S.add(1))(after(5)(1)), Resolved(2)],
    ['map, after a rejection', () => S.map(S.add(1))(reject('no')), Rejected('no')],
    ['chain', () => S.chain((n) => after(5)(n * 2))(resolve(2)), Resolved(4)],
    ['join', () => S.join(resolve(resolve(1))), Resolved(1)],
    ['ap', () => S.ap(resolve(S.add(1)))(after(5)(1)), Resolved(2)],
    ['ap, where both reject', () => S.ap(rejectAfter(5)('function'))(reject('value')), Rejected('function')],
    ['lift2', () => S.lift2(S.concat)(after(5)('a'))(resolve('b')), Resolved('ab')],
    ['alt', () => S.alt(resolve('second'))(after(5)('first')), Resolved('first')],
    ['alt, after a rejection', () => S.alt(resolve('second'))(reject('no')), Resolved('second')],
    ['bimap', () => S.bimap(S.toUpper)(S.add(1))(resolve(1)), Resolved(2)],
    ['bimap, after a rejection', () => S.bimap(S.toUpper)(S.add(1))(reject('no')), Rejected('NO')],
    ['mapLeft', () => S.mapLeft(S.toUpper)(reject('no')), Rejected('NO')],
    ['sequence', () => S.sequence(Future)({ a: resolve(1), b: after(5)(2) }), Resolved({ a: 1, b: 2 })],
    ['traverse of a Maybe', () => S.traverse(Future)(after(5))(S.Just(1)), Resolved(S.Just(1))],
    ['either', () => S.either(reject)(resolve)(S.Left('no')), Rejected('no')],
    ['pipe', () => S.pipe([S.map(S.add(1)), S.chain(after(5)), cache])(resolve(1)), Resolved(2)],
    ['pipeK', () => S.pipeK([after(5), reject, after(5)])(resolve(1)), Rejected(1)],
  ])('%s', async (_, build, state) => {
    expect(await stateAtEnd(build())).toEqual(state);
  });

  test('chainRec', () => {
    const step = (n) => resolve(n < 10 ? S.Left(n + 1) : S.Right('done'));
    expect(stateNow(S.chainRec(Future)(step)(0))).toEqual(Resolved('done'));
  });

  test('show', () => {
    expect(S.show(S.Just(after(5)([S.Left('a')])))).toBe('Just (after (5) ([Left ("a")]))');
    expect(S.show(Par(reject('no')))).toBe('Par (reject ("no"))');
  });

  test('type', () => {
    expect(S.type(never)).toEqual({ namespace: S.Just('lawful-future'), name: 'Future', version: 1 });
    expect(S.type(Par(never)).name).toBe('ConcurrentFuture');
  });

  test('traverse, which runs nothing until the fork and then one after another, in order', async () => {
    const { log, job } = logging();
    const future = S.traverse(Future)((n) => job(n, 10 - n))([1, 2, 3]);
    expect(log).toEqual([]);
    const began = Date.now();
    expect(await stateAtEnd(future)).toEqual(Resolved([1, 2, 3]));
    expect([log, Date.now() - began]).toEqual([['start 1', 'start 2', 'start 3'], 9 + 8 + 7]);
  });
});

describe('Sanctuary, with type checking on, takes a Par in', () => {
  const later = (ms, value) => Par(after(ms)(value));

  test.each([
    ['of', () => S.of(Par)(1), Resolved(1), 0],
    ['map', () => S.map(S.add(1))(later(5, 1)), Resolved(2), 5],
    ['ap', () => S.ap(later(5, S.add(1)))(later(3, 1)), Resolved(2), 5],
    ['ap, where both reject', () => S.ap(Par(rejectAfter(5)('slow')))(Par(reject('quick'))), Rejected('quick'), 0],
    ['lift2', () => S.lift2(S.concat)(later(5, 'a'))(later(3, 'b')), Resolved('ab'), 5],
    ['alt', () => S.alt(later(3, 'quick'))(later(5, 'slow')), Resolved('quick'), 3],
    ['alt, in a tie', () => S.alt(later(3, 'second'))(later(3, 'first')), Resolved('first'), 3],
    ['zero', () => S.alt(later(3, 'only'))(S.zero(Par)), Resolved('only'), 3],
  ])('%s', async (_, build, state, time) => {
    const began = Date.now();
    expect([await stateAtEnd(seq(build())), Date.now() - began]).toEqual([state, time]);
  });

  test('traverse, which starts all at once, in order', async () => {
    const { log, job } = logging();
    const end = stateAtEnd(seq(S.traverse(Par)((n) => Par(job(n, 10 - n)))([1, 2, 3])));
    expect(log).toEqual(['start 1', 'start 2', 'start 3']);
    expect(await end).toEqual(Resolved([1, 2, 3]));
  });
});

describe("Sanctuary's type checks", () => {
  test.each([
    ['Futures of two value types', () => S.alt(resolve(1))(resolve('one')), 'Type-variable constraint'],
    ['a Future with a Par', () => S.alt(Par(never))(never), 'Type-variable constraint'],
    ['a Par as a Chain', () => S.chain(resolve)(Par(never)), 'Type-class constraint'],
    ['a Future as a Semigroup', () => S.concat(never)(never), 'Type-class constraint'],
    ['a Future as a Setoid', () => S.equals(never)(never), 'Type-class constraint'],
  ])('refuse %s', (_, call, message) => {
    expect(call).toThrow(message);
  });

  test.each([
    ['Promise', Promise.resolve()],
    ['Response', new Response()],
  ])('refuse a %s that the environment has no type for', (_, value) => {
    expect(() => S.I(value)).toThrow('Unrecognized value');
    const step = S.map(String)(resolve(0).map(() => value));
    expect(stateNow(step).exception.message).toMatch(/Type-variable constraint violation[^]*\(no types\)/);
  });

  test('crash the run when a step fails them', () => {
    expect(stateNow(S.map(S.toUpper)(resolve(1).map(Number))).exception.message).toMatch('Invalid value');
  });

  test.each([
    ['FutureType', FutureType, (future) => future, Par(never)],
    ['ParType', ParType, Par, never],
    ['ConcurrentFutureType', ConcurrentFutureType, Par, never],
  ])('%s looks at what is known without a run', (_, Type, wrap, other) => {
    const fits = $.test([])(Type($.String)($.Number));
    const [good, bad] = [
      [resolve(1), reject('no'), after(5)(1), never, resolve('unseen').map(String)],
      [resolve('one'), reject(0), after(5)('one'), rejectAfter(5)(0)],
    ].map((futures) => futures.map((future) => fits(wrap(future))));
    expect([good, bad]).toEqual([Array(5).fill(true), Array(4).fill(false)]);
    const strangers = [other, null, undefined, 1, Promise.resolve(1), Future, Par, Future.prototype, Par.prototype];
    expect(strangers.filter((value) => fits(value))).toEqual([]);
  });

  test('guard a function made with def', () => {
    const def = $.create({ checkTypes: true, env: $.env.concat(env) });
    const length = def('length')({})([$.String, FutureType($.Error)($.Number)]);
    expect(stateNow(length((text) => resolve(text.length))('tea'))).toEqual(Resolved(3));
    expect(() => length(resolve)('tea')).toThrow('length :: String -> Future Error Number');
  });
});

// Unchecked, as Sanctuary's checks take a millisecond or so for each item.
describe('Sanctuary does not overflow the stack in', () => {
  const { chainRec, Left, range, Right, traverse } = S.unchecked;

  test('chainRec, for 100,000 rounds', () => {
    const step = (n) => resolve(n < 1e5 ? Left(n + 1) : Right(n));
    expect(stateNow(chainRec(Future)(step)(0))).toEqual(Resolved(1e5));
  });

  test('traverse over 5,500 items', () => {
    const items = range(0)(5500);
    expect(stateNow(traverse(Future)(resolve)(items))).toEqual(Resolved(items));
    expect(stateNow(seq(traverse(Par)((n) => Par(resolve(n)))(items)))).toEqual(Resolved(items));
  });
});

describe("Sanctuary's Either and Maybe become Futures", () => {
  test.each([[1], [null], [undefined], [S.Just(1)]])('whatever they hold: %p', (value) => {
    const futures = [
      ...[S.Right(value), S.Left(value)].map(eitherToFuture),
      ...[S.Just(value), S.Nothing].map(maybeToFuture(value)),
    ];
    expect(futures.map(stateNow)).toEqual([Resolved(value), Rejected(value), Resolved(value), Rejected(value)]);
  });

  test('in a pipeline with type checking on', () => {
    const positive = S.compose(eitherToFuture)(S.tagBy(S.gt(0)));
    const parse = S.pipe([S.parseInt(10), maybeToFuture(NaN), S.chain(positive)]);
    expect(['21', '-1', 'tea'].map((text) => stateNow(parse(text)))).toEqual([
      Resolved(21),
      Rejected(-1),
      Rejected(NaN),
    ]);
  });
});

test.each([
  ['throws at its first type', { BinaryType: () => $.BinaryType(7) }],
  ['makes types that check nothing', { test: () => () => () => true }],
])('the entry refuses, by name, a sanctuary-def that %s', (_, difference) => {
  jest.isolateModules(() => {
    jest.doMock('sanctuary-def', () => ({ ...$, ...difference }));
    expect(() => jest.requireActual('../../src/interop/sanctuary.js')).toThrow(
      /^lawful-future.sanctuary .* sanctuary-def 0\.20/,
    );
  });
  jest.dontMock('sanctuary-def');
});
