import { ensure, never, reject, rejectAfter, Rejected, rescue, resolve, Resolved, start } from '../../src/index.js';
import { stateAtEnd, stateNow } from '../support/run.js';

class NotFound extends Error {
  override readonly name = 'NotFound';
}
class Tagged extends Error {
  readonly _tag = 'NotFound';
}

const handled = (reason) => resolve(['handled', reason]);

test.each([
  ['name', new NotFound()],
  ['_tag', { _tag: 'NotFound' }],
  ['_tag, though it has the name of any Error', new Tagged()],
  ['the string that it is', 'NotFound'],
])('rescue handles a reason by %s', (_, reason) => {
  expect(stateNow(reject(reason).pipe(rescue({ NotFound: handled })))).toEqual(Resolved(['handled', reason]));
});

test.each([new Error('NotFound'), 'Busy', 'toString', { name: 'constructor' }, '__proto__', 404, null, undefined])(
  'rescue lets %p pass',
  (reason) => {
    const handlers = { NotFound: handled, 404: handled, undefined: handled };
    expect(stateNow(reject(reason).pipe(rescue(handlers)))).toEqual(Rejected(reason));
  },
);

test('a name counts before a _tag, whatever the order of the handlers', () => {
  const rescued = rescue({ Tag: () => resolve('tag'), Name: () => resolve('name') });
  expect(stateNow(rescued(reject({ name: 'Name', _tag: 'Tag' })))).toEqual(Resolved('name'));
});

test('the rejection of a handler is not handled again', () => {
  expect(stateNow(reject('A').pipe(rescue({ A: () => reject('B'), B: handled })))).toEqual(Rejected('B'));
});

test('rescue does not see a value or a crash of that name', () => {
  const rescued = rescue({ NotFound: handled, SyntaxError: handled });
  expect(stateNow(rescued(resolve('NotFound')))).toEqual(Resolved('NotFound'));
  expect(stateNow(rescued(resolve('{').map(JSON.parse))).tag).toBe('Crashed');
});

test('a later change to the handlers does not change the Future', async () => {
  jest.useFakeTimers();
  const handlers = { Busy: () => resolve('first') };
  const future = rejectAfter(5)('Busy').pipe(rescue(handlers));
  handlers.Busy = () => resolve('second');
  expect(await stateAtEnd(future)).toEqual(Resolved('first'));
  jest.useRealTimers();
});

test('a cancel reaches the Future of a handler', async () => {
  const endings = [];
  await start(reject('Busy').pipe(rescue({ Busy: () => never.pipe(ensure(({ tag }) => endings.push(tag))) }))).cancel();
  expect(endings).toEqual(['Canceled']);
});
