import fc from 'fast-check';
import { cancellationLaws, functorLaws, futureSubject, parSubject } from '../../laws/index.js';
import { SEED } from './support.js';

async function failureOf(laws, name) {
  const { errorInstance } = await fc.check(laws.find((law) => law.name === name).property, { seed: SEED });
  return errorInstance;
}

function boxes(map) {
  const box = (value) => ({ value, 'fantasy-land/map': (f) => box(map(f, value)), '@@show': () => `Box(${value})` });
  return { typeRep: box, arbitrary: (values) => values.map(box), equals: (a, b) => a.value === b.value };
}

const offByOne = boxes((f, value) => f(value) + 1);

test('a failure shows the equation, its named inputs and both sides', async () => {
  expect((await failureOf(functorLaws(offByOne), 'Functor identity')).message.split('\n')).toEqual([
    'The law "Functor identity" does not hold:',
    '  map(identity, m) = m',
    '  m = Box(0)',
    '  left:  Box(1)',
    '  right: Box(0)',
  ]);
});

test('a generated function is shown by the calls that it had', async () => {
  const { message } = await failureOf(functorLaws(offByOne), 'Functor composition');
  expect(message).toMatch(/\n {2}f = {-?\d+ => -?\d+, -?\d+ => -?\d+}\n {2}g = {0 => -?\d+}\n/);
});

test("a subject's show prints the sides", async () => {
  const laws = functorLaws({ ...offByOne, show: async ({ value }) => `<${value}>` });
  expect((await failureOf(laws, 'Functor identity')).message).toMatch('left:  <1>\n  right: <0>');
});

test('a method that throws is shown with the equation, and is the cause', async () => {
  const bug = new RangeError('bug');
  const throwing = boxes(() => {
    throw bug;
  });
  const { message, cause } = await failureOf(functorLaws(throwing), 'Functor identity');
  expect(message).toMatch('map(identity, m) = m\n  m = Box(0)\n  threw: RangeError: bug');
  expect(cause).toBe(bug);
});

test.each([
  ['Future', futureSubject],
  ['Par', parSubject],
])('a %s is shown by what it does', async (_, subject) => {
  const { message } = await failureOf(functorLaws({ ...subject, equals: () => false }), 'Functor identity');
  expect(message).toMatch(/left: {2}(Resolved|Rejected) 0 at 0 \(.+\)\n/);
});

test('a law of cancellation says when the cancel came, and what each side did', async () => {
  const laws = cancellationLaws({ uncancelable: (future) => future });
  expect((await failureOf(laws, 'a finalizer cannot be canceled')).message.split('\n').slice(1)).toEqual([
    '  ensure(() => c)(resolve(x)) = uncancelable(c.map(() => x))',
    '  x = 0',
    '  c = effect(0, wait 1, {"value":null})',
    '  with a cancel at 0',
    '  left:  Canceled at 1 (start 0 at 0, settle 0 at 1)',
    '  right: Canceled at 0 (start 0 at 0, cancel 0 at 0)',
  ]);
});

test('fast-check shows the case that failed, and its path replays it', async () => {
  const skippingNull = boxes((f, value) => (value === null ? null : f(value)));
  const [, { property }] = functorLaws(skippingNull);
  const { counterexample, counterexamplePath: path, errorInstance } = await fc.check(property, { seed: SEED });
  expect(fc.stringify(counterexample)).toMatch(/^\[{"m":.*,"f":.*,"g":.*}\]$/);
  expect(errorInstance.message).toMatch(/g = {.* => null}/);
  expect((await fc.check(property, { seed: SEED, path, endOnFailure: true })).numRuns).toBe(1);
});
