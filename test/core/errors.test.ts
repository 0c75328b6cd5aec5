import { CancelError, ClosedError, TimeoutError } from '../../src/index.js';

const TYPES = { CancelError, ClosedError, TimeoutError };

test.each(Object.entries(TYPES))('%s is an Error of its own class and name', (name, Type) => {
  const error = new Type('message', { cause: 'cause' });
  expect([error instanceof Error, String(error), error.cause]).toEqual([true, `${name}: message`, 'cause']);
  expect(Object.values(TYPES).filter((other) => error instanceof other)).toEqual([Type]);
});
