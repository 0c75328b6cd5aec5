// What other libraries ask of the functions that the package gives them.
import * as R from 'ramda';
import sanctuary from 'sanctuary';
import Z13 from 'sanctuary-type-classes';
import Z12 from 'sanctuary-type-classes-12';
import { env } from '../../src/interop/sanctuary.js';
import { ignore } from '../support/probes.js';
import { stateAtEnd } from '../support/run.js';
import { Fluture, logging, Ours as F, withFakeTimers } from './support.js';

withFakeTimers();

function pendingCancel(future) {
  let cancel;
  F.observe((state) => (cancel ??= state.cancel))(future);
  return cancel;
}

describe.each([
  ['the fork method', (future) => future.fork(ignore, ignore)],
  ['fork', F.fork(ignore)(ignore)],
  ['forkCatch', F.forkCatch(ignore)(ignore)(ignore)],
  ['value', F.value(ignore)],
  ['done', F.done(ignore)],
  ['observe', F.observe(ignore)],
  ["observe's Pending", pendingCancel],
  ["an Execution's Pending", (future) => F.start(future).state.cancel],
])('the cancel function of %s', (_, run) => {
  test('is one that Fluture takes, and cancels through', () => {
    const { log, job } = logging();
    Fluture.fork(ignore)(ignore)(Fluture.Future(() => run(job('tea', 5))))();
    expect(log).toEqual(['start tea', 'cancel tea']);
  });

  test('is one for which Ramda waits for no argument', () => {
    const { log, job } = logging();
    R.curry(run(job('tea', 5)))();
    expect(log).toEqual(['start tea', 'cancel tea']);
  });
});

test("an argument to fork's cancel function is the cause of the AbortError", () => {
  const work = jest.fn(() => new Promise(ignore));
  F.abortable(work).fork(ignore, ignore)('left');
  expect(work.mock.calls[0][0].reason).toMatchObject({ name: 'AbortError', cause: 'left' });
});

describe('Sanctuary, with type checks on, takes', () => {
  const S = sanctuary.create({ checkTypes: true, env: sanctuary.env.concat(env) });

  test('Par as a function and as a type rep in one call', async () => {
    const par = S.traverse(F.Par)(S.compose(F.Par)(F.after(1)))([1, 2]);
    expect(await stateAtEnd(F.seq(par))).toEqual(F.Resolved([1, 2]));
  });

  test('Future as a function', async () => {
    const [future] = S.map(F.Future)([(_, resolve) => resolve(1)]);
    expect(await stateAtEnd(future)).toEqual(F.Resolved(1));
  });

  test.each(['Future', 'Par'])('%s for a function in every type class, though it has a @@type', (name) => {
    const classesOf = (value) => Object.keys(Z12).filter((key) => /^[A-Z]/.test(key) && Z12[key].test?.(value));
    expect([S.type(F[name]).name, typeof F[name]['@@type']]).toEqual(['Function', 'string']);
    expect(classesOf(F[name])).toEqual(classesOf(ignore));
  });
});

test('sanctuary-type-classes 13 composes and maps Par as a function', () => {
  const made = [Z13.compose(F.Par, F.resolve)(1), Z13.map(F.seq, F.Par)(F.never)];
  expect(made.map(String)).toEqual(['Par (resolve (1))', 'never']);
});
