import S from 'sanctuary';
import { alt, ap, bimap, chain, map, never, Par } from '../../src/index.js';
import { Fluture, forked, Ours, thrownBy } from './support.js';

const { Just, Left, Nothing, Pair, Right } = S;
const increment = (n) => n + 1;

test.each([
  ['map takes a Just', (F) => F.map(increment)(Just(1)), Just(2)],
  ['map takes Nothing', (F) => F.map(increment)(Nothing), Nothing],
  ['map takes a Pair', (F) => F.map(increment)(Pair('a')(1)), Pair('a')(2)],
  ['chain takes a Maybe', (F) => F.chain(S.head)(Just([1, 2])), Just(1)],
  ['chain takes an Either', (F) => F.chain(Left)(Right(1)), Left(1)],
  ['ap takes a Maybe', (F) => F.ap(Just(1))(Just(increment)), Just(2)],
  ["ap keeps the function's Left", (F) => F.ap(Left('value'))(Left('function')), Left('function')],
  ['alt takes a Maybe', (F) => F.alt(Just(1))(Nothing), Just(1)],
  ['alt prefers the first Just that it was given', (F) => F.alt(Just(1))(Just(2)), Just(1)],
  ['bimap takes an Either', (F) => F.bimap(increment)(String)(Left(1)), Left(2)],
  ['bimap takes a Pair', (F) => F.bimap(increment)(String)(Pair(1)(2)), Pair(2)('2')],
])("%s, with Fluture's result", (_, call, expected) => {
  expect([S.show(call(Ours)), S.show(call(Fluture))]).toEqual([S.show(expected), S.show(expected)]);
});

test("Fluture's own Futures are Fantasy Land values like any other", () => {
  const future = chain(Fluture.reject)(map(increment)(Fluture.resolve(1)));
  expect(forked(Fluture, bimap(increment)(String)(future)).endings).toEqual([['rejected', 3]]);
});

test.each([
  ['map', () => map(increment)([1]), '[1]'],
  ['map', () => map(increment)(null), 'null'],
  ['map', () => map(increment)(Promise.resolve(1)), 'attemptP'],
  ['chain', () => chain(Just)(Par(never)), 'Par (never)'],
  ['bimap', () => bimap(String)(String)(Just(1)), 'Just (1)'],
  ['ap', () => ap(7), '7'],
  ['ap', () => ap(never)(Just(increment)), 'Just'],
  ['ap', () => ap(Par(never))(never), 'never'],
  ['alt', () => alt(Just(1))(Pair(1)(2)), 'Pair (1) (2)'],
  ['alt', () => alt(Par(never))(Just(1)), 'Just (1)'],
])('%s refuses a value without the method, or of another type (%#)', (name, call, view) => {
  const error = thrownBy(call);
  expect(error).toBeInstanceOf(TypeError);
  expect(error.message).toContain(name);
  expect(error.message).toContain(view);
});
