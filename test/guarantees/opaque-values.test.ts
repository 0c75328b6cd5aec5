import * as F from '../../src/index.js';
import { ignore, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, stateNow } from '../support/run.js';
import { wrappers } from '../support/wrappers.js';

const { reject, resolve } = F;

useVirtualTime();

const touched = jest.fn();
const VALUES = [undefined, null, 0, -0, NaN, '', false, [], new Error('data'), { done: true }, F.Idle, F.never];
VALUES.push(touched, { then: touched }, Promise.resolve(1), resolve(1), reject(1));

async function expectUntouched(make, tag, field) {
  for (const value of VALUES) {
    const state = await stateAtEnd(make(value));
    expect(state.tag).toBe(tag);
    expect(state[field]).toBe(value);
  }
  expect(touched).not.toHaveBeenCalled();
}

describe('Opaque values', () => {
  test.each(wrappers())('%s passes any value and any reason untouched', async (_, wrap) => {
    await expectUntouched((value) => wrap(resolve(value)), 'Resolved', 'value');
    await expectUntouched((value) => wrap(F.after(1)(value)), 'Resolved', 'value');
    await expectUntouched((value) => wrap(reject(value)), 'Rejected', 'reason');
    await expectUntouched((value) => wrap(F.rejectAfter(1)(value)), 'Rejected', 'reason');
  });

  test.each([
    ['Future', (value) => F.Future((_, settle) => settle(value))],
    ['Future.of', F.Future.of],
    ['map', (value) => resolve(1).map(() => value)],
    ['attempt', (value) => F.attempt(() => value)],
    ['encase', F.encase((value) => value)],
    ['node', (value) => F.node((done) => done(null, value))],
    ['hook', (value) => F.hook(resolve(value))(() => resolve())(resolve)],
    ['reduce', (value) => F.reduce(ignore)(value)([])],
    ['an item of traverse', (value) => F.traverse(resolve)([value]).map(([item]) => item)],
    ['an Execution', (value) => F.start(F.after(1)(value)).result],
    [
      'a deferred',
      (value) => {
        const answer = F.deferred();
        setTimeout(answer.resolve, 1, value);
        return answer.future;
      },
    ],
    [
      'a channel',
      (value) => {
        const { take, put } = F.channel(1);
        return F.all([take, put(value)]).map(([taken]) => taken);
      },
    ],
    [
      'a channel that an operator pulls from',
      (value) => {
        const values = F.channel(1);
        return values.put(value).pipe(F.ensure(values.close), F.and(F.reduce((_, item) => resolve(item))(1)(values)));
      },
    ],
  ])('%s hands any value on untouched', (_, make) => expectUntouched(make, 'Resolved', 'value'));

  test('a Future is not a thenable, so await gives it back without running it', async () => {
    const computation = jest.fn();
    const future = F.Future(computation);
    expect('then' in future).toBe(false);
    expect(await future).toBe(future);
    expect(computation).not.toHaveBeenCalled();
  });

  const [yes, no] = [resolve('x'), reject('x')];

  test.each([
    ['map', (f) => yes.map(f)],
    ['chain', (f) => yes.chain(f)],
    ['bimap on a value', (f) => yes.bimap(ignore, f)],
    ['bimap on a reason', (f) => no.bimap(f, ignore)],
    ['mapRej', (f) => no.mapRej(f)],
    ['chainRej', (f) => no.chainRej(f)],
    ['orElse', (f) => no.orElse(f)],
    ['fold', (f) => no.fold(f, ignore)],
    ['coalesce', (f) => F.coalesce(ignore)(f)(yes)],
    ['bichain', (f) => F.bichain(f)(ignore)(no)],
    ['ap', (f) => resolve(f).ap(yes)],
    ['pap', (f) => F.pap(yes)(resolve(f))],
    ['tap', (f) => F.tap(f)(yes)],
    ['tapRej', (f) => F.tapRej(f)(no)],
    ['encase', (f) => F.encase(f)('x')],
    ['traverse', (f) => F.traverse(f)(['x'])],
    ['forEach', (f) => F.forEach(f)(['x'])],
    ["hook's use", (f) => F.hook(yes)(resolve)(f)],
    ["hook's release", (f) => F.hook(yes)(f)(resolve)],
    ["bracket's use", (f) => F.bracket(yes)(resolve)(f)],
  ])('the function of %s gets exactly one argument, and no `this`', (_, make) => {
    const f = jest.fn(() => resolve());
    stateNow(make(f));
    expect(f.mock.calls).toStrictEqual([['x']]);
    expect(f.mock.contexts).toEqual([undefined]);
  });

  test("fork's handlers get exactly one argument, whatever the computation passed", () => {
    const handler = jest.fn();
    F.Future((_, settle) => settle(1, 2)).fork(ignore, handler);
    F.Future((fail) => fail(3, 4)).fork(handler, ignore);
    expect(handler.mock.calls).toStrictEqual([[1], [3]]);
  });
});
