import * as R from 'ramda';
import { after, Future, isFuture, mapRej, never, Par, promise, reject } from '../../src/index.js';
import { Rejected, resolve, Resolved, seq, Source, swap, take, traverse } from '../../src/index.js';
import { stateAtEnd, stateNow } from '../support/run.js';
import { logging, withFakeTimers } from './support.js';

withFakeTimers();

test.each([
  ['of', () => R.of(Future, 1), Resolved(1)],
  ['map', () => R.map(R.inc, after(5)(1)), Resolved(2)],
  ['chain', () => R.chain(reject, after(5)(1)), Rejected(1)],
  ['unnest', () => R.unnest(resolve(resolve(1))), Resolved(1)],
  ['ap', () => R.ap(resolve(R.inc), after(5)(1)), Resolved(2)],
  ['lift', () => R.lift(R.subtract)(after(5)(3), resolve(1)), Resolved(2)],
  ['sequence', () => R.sequence(Future, [after(5)(1), resolve(2)]), Resolved([1, 2])],
  ['sequence, given resolve', () => R.sequence(resolve, [reject(1), reject(2)]), Rejected(1)],
  ['pipe', () => R.pipe(R.chain(reject), mapRej(R.inc))(resolve(1)), Rejected(2)],
  ['pipeWith', () => R.pipeWith(R.chain, [after(5), (n) => resolve(n + 1)])(1), Resolved(2)],
  ['concat, as a race', () => R.concat(after(5)('slow'), after(1)('quick')), Resolved('quick')],
  ['map, as a Par', () => seq(R.map(R.inc, R.of(Par, 1))), Resolved(2)],
  ['lift, as a Par', () => seq(R.lift(R.add)(Par(never), Par(reject('no')))), Rejected('no')],
])('Ramda takes a Future in %s', async (_, build, state) => {
  expect(await stateAtEnd(build())).toEqual(state);
});

test.each([
  ['ifElse', () => R.ifElse(isFuture, promise, R.identity)(resolve(1))],
  ['curry', () => R.curry(promise)(R.curry(resolve)(1))],
  ['tryCatch', () => R.tryCatch(promise, R.identity)(resolve(1))],
  ['converge', () => R.converge(R.identity, [promise])(resolve(1))],
  ['useWith', () => R.useWith(promise, [swap])(reject(1))],
  ['curry of a pipe', () => R.curry(R.pipe(Future, promise))((_, resolve) => resolve(1))],
])("Ramda's %s, which goes by a function's length, waits for no more arguments", async (_, run) => {
  await expect(run()).resolves.toBe(1);
});

test('R.traverse runs Futures one after another, in order', async () => {
  const { log, job } = logging();
  const end = stateAtEnd(R.traverse(Future, (n) => job(n, 10 - n), [1, 2, 3]));
  expect(log).toEqual(['start 1']);
  expect([await end, log]).toEqual([Resolved([1, 2, 3]), ['start 1', 'start 2', 'start 3']]);
});

test('R.traverse starts Pars at once, in order', async () => {
  const { log, job } = logging();
  const end = stateAtEnd(seq(R.traverse(Par, (n) => Par(job(n, 10 - n)), [1, 2, 3])));
  expect(log).toEqual(['start 1', 'start 2', 'start 3']);
  expect(await end).toEqual(Resolved([1, 2, 3]));
});

test('R.traverse over 5,500 items does not overflow the stack', () => {
  const items = R.range(0, 5500);
  expect(stateNow(R.traverse(Future, resolve, items))).toEqual(Resolved(items));
  expect(stateNow(seq(R.traverse(Par, (n) => R.of(Par, n), items)))).toEqual(Resolved(items));
});

test('R.toString shows a Future', () => {
  expect(R.toString([resolve(1), Par(never)])).toBe('[resolve (1), Par (never)]');
});

test('R.take of a Source is empty, as the manual warns, and take is not', async () => {
  const numbers = Source.from([1, 2, 3]);
  expect(R.take(2, numbers)).toEqual([]);
  expect(await promise(traverse(resolve)(take(2)(numbers)))).toEqual([1, 2]);
});
