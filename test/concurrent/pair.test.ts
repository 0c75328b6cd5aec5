import { inspect } from 'node:util';
import * as F from '../../src/index.js';
import { journal, refused, useVirtualTime } from '../support/probes.js';
import { stateAtEnd, stateNow } from '../support/run.js';

const { after, both, never, pap, Par, Rejected, rejectAfter, resolve, Resolved, seq } = F;
const double = (n) => n * 2;

useVirtualTime();

/** The state that a Future ends in, and how long that took. */
async function timed(future) {
  const began = Date.now();
  return [await stateAtEnd(future), Date.now() - began];
}

describe.each([
  ['race', F.race],
  ['alt on Pars', (b) => (a) => seq(F.alt(Par(b))(Par(a)))],
  ['fantasy-land/alt on Pars', (b) => (a) => seq(Par(a)['fantasy-land/alt'](Par(b)))],
])('%s', (_, race) => {
  test('settles as the quicker side does, and clears the timer of the other', async () => {
    expect(await timed(race(after(5)('b'))(rejectAfter(9)('a')))).toEqual([Resolved('b'), 5]);
    expect(await timed(race(after(9)('b'))(rejectAfter(5)('a')))).toEqual([Rejected('a'), 5]);
    expect(stateNow(race(resolve('b'))(resolve('a')))).toEqual(Resolved('a'));
  });
});

test('both runs the two at once, and gives the values in the order written', async () => {
  expect(await timed(both(after(9)('left'))(after(5)('right')))).toEqual([Resolved(['left', 'right']), 9]);
  expect(await timed(both(after(5)('left'))(after(9)('right')))).toEqual([Resolved(['left', 'right']), 9]);
});

test('both rejects as soon as either side does', async () => {
  expect(await timed(both(rejectAfter(5)('left'))(after(9)(1)))).toEqual([Rejected('left'), 5]);
  expect(await timed(both(after(9)(1))(rejectAfter(5)('right')))).toEqual([Rejected('right'), 5]);
});

describe.each([
  ['pap', pap],
  ["a Par's ap", (argument) => (functions) => Par(functions).ap(Par(argument)).pipe(seq)],
  ['ap on Pars', (argument) => (functions) => seq(F.ap(Par(argument))(Par(functions)))],
])('%s', (_, apply) => {
  test('runs the two at once, and applies the function', async () => {
    expect(await timed(apply(after(5)(21))(after(9)(double)))).toEqual([Resolved(42), 9]);
    expect(await timed(apply(rejectAfter(5)('no'))(after(9)(double)))).toEqual([Rejected('no'), 5]);
  });

  test('crashes as soon as it has a value that is no function, and cancels the other side', async () => {
    const { log, holding } = journal();
    expect([await stateAtEnd(apply(holding('released'))(after(1)(7))), log]).toEqual([refused(/ap.*7/), ['released']]);
  });
});

describe('Par', () => {
  test('wraps a Future that seq gives back', () => {
    expect(seq(Par(never))).toBe(never);
    expect([Par(never) instanceof Par, Par(never).constructor, Par.name]).toEqual([true, Par, 'Par']);
  });

  test('has of, zero and map', () => {
    const { 'fantasy-land/of': of, 'fantasy-land/zero': zero } = Par;
    expect(stateNow(seq(F.map(double)(of(2))))).toEqual(Resolved(4));
    expect(F.isNever(seq(zero()))).toBe(true);
  });

  test('loads three things at once in plain code, and starts them in the order written', async () => {
    const started = [];
    const load = (name, ms) => Par(F.lazy(() => (started.push(name), after(ms)(name))));
    const page = (header) => (body) => (footer) => [header, body, footer].join();
    const loading = Par.of(page).ap(load('header', 9)).ap(load('body', 7)).ap(load('footer', 5)).pipe(seq);
    expect(await timed(loading)).toEqual([Resolved('header,body,footer'), 9]);
    expect(started).toEqual(['header', 'body', 'footer']);
  });

  test('has a plain of that works detached, a map that gives a Par, and a pipe that goes left to right', () => {
    const [par] = [2].map(Par.of);
    expect(par.map(double)).toBeInstanceOf(Par);
    expect(par.map(double).pipe(F.map(String), seq, stateNow)).toEqual(Resolved('4'));
    expect(par.pipe()).toBe(par);
  });

  test('refuses a Future as the argument of ap, and says to wrap it', () => {
    expect(() => Par.of(double).ap(resolve(1))).toThrow('ap expected a Par, but got resolve (1). Wrap it in Par.');
  });

  test('has an identity of its own', () => {
    const par = Par(never);
    expect([par['@@type'], par['@@show'](), inspect(par)]).toEqual([
      'lawful-future/ConcurrentFuture@1',
      'Par (never)',
      'Par (never)',
    ]);
  });

  test.each([
    [never],
    [null],
    [7],
    [{ sequential: never }],
    [{ '@@type': 'other', sequential: never }],
    [Par.prototype],
  ])('is the only thing that seq takes (%#)', (value) => expect(() => seq(value)).toThrow(/^seq .*Par/));
});
