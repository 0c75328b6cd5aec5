import S from 'sanctuary';
import * as F from '../../src/index.js';
import { BUG, crashing, journal, refused, tick, useVirtualTime } from '../support/probes.js';
import { stateNow, watch } from '../support/run.js';

const { reject, Rejected, resolve, Resolved } = F;
const double = (n) => n * 2;
const negate = (n) => -n;

useVirtualTime();

test.each([
  ['map', F.map(double), Resolved(6), Rejected(3)],
  ['chain', F.chain((n) => reject(-n)), Rejected(-3), Rejected(3)],
  ['bimap', F.bimap(negate)(double), Resolved(6), Rejected(-3)],
  ['mapRej', F.mapRej(double), Resolved(3), Rejected(6)],
  ['chainRej', F.chainRej((n) => resolve(-n)), Resolved(3), Resolved(-3)],
  ['bichain', F.bichain((n) => resolve(-n))((n) => reject(n * 2)), Rejected(6), Resolved(-3)],
  ['coalesce', F.coalesce(negate)(double), Resolved(6), Resolved(-3)],
  ['swap', F.swap, Rejected(3), Resolved(3)],
  ['and', F.and(resolve(9)), Resolved(9), Rejected(3)],
  ['alt', F.alt(reject(9)), Resolved(3), Rejected(9)],
  ['ap', (future) => F.ap(future)(resolve(double)), Resolved(6), Rejected(3)],
  ['lastly', F.lastly(resolve(9)), Resolved(3), Rejected(3)],
  ['lastly with a step that rejects', F.lastly(reject(9)), Rejected(9), Rejected(9)],
  ['tap', F.tap(double), Resolved(3), Rejected(3)],
  ['tap with a Future that rejects', F.tap((n) => reject(-n)), Rejected(-3), Rejected(3)],
  ['tapRej', F.tapRej(double), Resolved(3), Rejected(3)],
  ['tapRej with a Future that rejects', F.tapRej((n) => reject(-n)), Resolved(3), Rejected(-3)],
])('%s gives the right state for a value and for a reason, and passes a crash on', (_, operator, onValue, onReason) => {
  const states = [resolve(3), reject(3), crashing(BUG)].map((future) => stateNow(operator(future)));
  expect(states).toEqual([onValue, onReason, F.Crashed(BUG)]);
});

test.each([
  ['tap', F.tap, resolve],
  ['tapRej', F.tapRej, reject],
])('%s waits for a Future that its function returns, and refuses a Promise', async (name, tapping, settled) => {
  const run = watch(tapping(() => F.after(5)('other'))(settled(1)));
  expect(run.state.tag).toBe('Pending');
  await tick(5);
  expect(run.state).toEqual(stateNow(settled(1)));
  expect(stateNow(tapping(async () => {})(settled(1)))).toEqual(refused(new RegExp(`^${name} .*attemptP`)));
});

test('lastly is no finalizer: it does not run after a crash or a cancel, and can be canceled', () => {
  const { log, note, holding } = journal();
  watch(F.lastly(note('after a crash'))(crashing(BUG)));
  watch(F.lastly(note('after a cancel'))(F.never)).cancel();
  watch(F.lastly(holding('canceled'))(resolve())).cancel();
  expect(log).toEqual(['canceled']);
});

test.each([
  ['map', F.map(double)(S.Just(2)), S.Just(4)],
  ['chain', F.chain((n) => S.Left(n))(S.Right(2)), S.Left(2)],
  ['bimap', F.bimap(negate)(double)(S.Pair(1)(2)), S.Pair(-1)(4)],
  ['ap', F.ap(S.Just(2))(S.Just(double)), S.Just(4)],
  ['alt', F.alt(S.Just(2))(S.Nothing), S.Just(2)],
])('%s takes any Fantasy Land value', (_, actual, expected) => {
  expect(S.show(actual)).toBe(S.show(expected));
});
