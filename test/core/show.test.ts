import * as F from '../../src/index.js';
import { BUG, range, throwing } from '../support/probes.js';

const { never, resolve } = F;

const f = Object.assign(() => never, { toString: () => 'f' });

test.each([
  ['resolve (undefined)', resolve(undefined)],
  ['reject ("tea")', F.reject('tea')],
  ['resolve ([1, null, [true]])', resolve([1, null, [true]])],
  ['resolve ({"cups": 2})', resolve({ cups: 2 })],
  ['resolve (Symbol(tea))', resolve(Symbol('tea'))],
  ['reject (Error: bug)', F.reject(BUG)],
  ['resolve (Just (1))', resolve({ '@@show': () => 'Just (1)' })],
  ['resolve (resolve (1))', resolve(resolve(1))],
  ['never', never],
  ['after (5) ("tea")', F.after(5)('tea')],
  ['race (resolve (1)) (never)', F.race(resolve(1))(never)],
  ['timeout (5) (never)', F.timeout(5)(never)],
  ['cache (never)', F.cache(never)],
  ['uncancelable (never)', F.uncancelable(never)],
  ['all ([never])', F.all([never])],
  ['limiter (never)', F.limiter(1)(never)],
  ['reduce (f) ([1])', F.reduce(f)(0)([1])],
  ['take', F.channel(1).take],
  ['put ("tea")', F.channel(1).put('tea')],
  ['Future', F.deferred().future],
  ['Future (f)', F.Future(f, () => {})],
  ['uncancelable (f)', F.uncancelable(f)],
  ['writeTo (f) (["tea"])', F.writeTo(f)(['tea'])],
  ['graceful (5) (f)', F.graceful(5)(f)],
  ['Par (never)', F.Par(never)],
])('a Future prints as it was built: %s', (text, future) => {
  expect(String(future)).toBe(text);
});

test.each(
  Object.entries({
    'a long string': () => resolve('x'.repeat(1e6)),
    'a long array': () => resolve(range(1e6)),
    'a cycle': (cycle = []) => (cycle.push(cycle, cycle), resolve(cycle)),
    'a cycle through @@show': (future = resolve({ '@@show': () => `${future}${future}` })) => future,
    'a deep Future': () => range(1e5).reduce((future) => F.both(future)(future), never),
  }),
)('%s prints short, and does not spoil the next print', (_, make) => {
  const text = String(make());
  expect([text.length < 300, text.includes('...')]).toEqual([true, true]);
  expect(String(resolve([1]))).toBe('resolve ([1])');
});

test('the Futures that a body is given print by their names', () => {
  const printed = [];
  const print = (future) => resolve(printed.push(String(future)));
  F.start(F.uncancelable((cancelable) => print(cancelable(never))));
  F.start(F.graceful(5)(print));
  expect(printed).toEqual(['cancelable (never)', 'stopping']);
});

test('a value that throws at being looked at still prints', () => {
  expect(String(resolve({ '@@show': throwing(BUG) }))).toMatch(/^resolve \(.+\)$/);
});

test("a request's headers are not printed", () => {
  const future = F.request((response) => response.text())('data:,tea', { headers: { authorization: 'secret' } });
  expect(String(future)).toMatch(/^request /);
  expect(String(future)).not.toContain('secret');
});
