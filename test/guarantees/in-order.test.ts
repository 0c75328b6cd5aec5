import R from 'ramda';
import S from 'sanctuary';
import * as F from '../../src/index.js';
import { journal, tick, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, stateNow, watch } from '../support/run.js';
import { COMBINATORS, wrappers } from '../support/wrappers.js';

const { never, race, reject, resolve, Resolved } = F;

useVirtualTime();

describe('In order', () => {
  test.each(COMBINATORS)('%s runs each child up to its first wait before it starts the next', (_, combine) => {
    const { log, note } = journal();
    watch(combine(['a', 'b', 'c'].map((name) => note(`${name}1`, F.all([note(`${name}2`), note(`${name}3`, never)])))));
    expect(log).toEqual(['a1', 'a2', 'a3', 'b1', 'b2', 'b3', 'c1', 'c2', 'c3']);
  });

  test.each(COMBINATORS)('%s cancels its children in input order', (_, combine) => {
    const { log, holding } = journal();
    watch(combine([holding('a'), F.all([holding('b'), holding('c')]), holding('d')])).cancel();
    expect(log).toEqual(['a', 'b', 'c', 'd']);
  });

  test.each(wrappers('waits'))('of two that need no wait the first wins, however deep in %s it is', (_, wrap) => {
    expect(stateNow(race(resolve('b'))(wrap(wrap(resolve('a')))))).toEqual(Resolved('a'));
    expect(stateNow(F.raceAll([wrap(reject('a')), reject('b')]))).toEqual(F.Rejected('a'));
  });

  test('nested races are won by the first that needs no wait', () => {
    expect(stateNow(race(resolve('c'))(race(resolve('b'))(never)))).toEqual(Resolved('b'));
    expect(stateNow(race(race(resolve('c'))(resolve('b')))(never))).toEqual(Resolved('b'));
  });

  test('of two timers of one length, the first wins', async () => {
    expect(await stateAtEnd(race(F.after(5)('b'))(F.after(5)('a')))).toEqual(Resolved('a'));
  });

  test('completions starts its Futures in input order', async () => {
    const { log, note } = journal();
    watch(F.forEach(resolve)(F.completions([1, 2, 3].map((n) => note(n, never)))));
    await tick();
    expect(log).toEqual([1, 2, 3]);
  });

  test.each([
    ['Sanctuary', (f) => S.unchecked.traverse(F.Future)(f)([1, 2, 3])],
    ['Ramda', (f) => R.traverse(F.Future, f, [1, 2, 3])],
    ['Sanctuary with Par', (f) => F.seq(S.unchecked.traverse(F.Par)((n) => F.Par(f(n)))([1, 2, 3]))],
  ])('the traverse of %s runs its Futures first to last', (_, traverse) => {
    const { log, note } = journal();
    expect(stateNow(traverse(note))).toEqual(Resolved([1, 2, 3]));
    expect(log).toEqual([1, 2, 3]);
  });
});
