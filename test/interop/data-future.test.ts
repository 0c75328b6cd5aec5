import DataFuture from 'data.future';
import fc from 'fast-check';
import { differences, escapeOf, tried } from './differences.js';
import { Ours, throwing, withFakeTimers } from './support.js';

const noop = () => {};
const Other = { Future: DataFuture };

function endingsOf(future, endings = []) {
  future.fork(
    (reason) => void endings.push(['rejected', reason]),
    (value) => void endings.push(['resolved', value]),
  );
  return endings;
}

describe('data.future programs', () => {
  withFakeTimers();

  const LEAVES = {
    of: ({ Future, label }) => Future.of(label),
    rejected: ({ Future, label }) => Future.rejected(label),
    empty: ({ Future }) => Future.empty(),
    later: ({ Future, label, wait, step }) =>
      new Future((reject, resolve) => void setTimeout(label % 3 ? resolve : reject, wait, step('start'))),
  };
  const METHODS = {
    map: (m, { step }) => m.map(step),
    chain: (m, { step }, other) => m.chain((x) => (step(x), other)),
    ap: (m, { step }, other) => m.map((x) => (y) => step([x, y])).ap(other),
    orElse: (m, { step }, other) => m.orElse((x) => (step(x), other)),
    fold: (m, { step }) => m.fold(step, (x) => [step(x)]),
    cata: (m, { step }) => m.cata({ Rejected: step, Resolved: (x) => [step(x)] }),
    bimap: (m, { step }) => m.bimap(step, (x) => [step(x)]),
    rejectedMap: (m, { step }) => m.rejectedMap(step),
    swap: (m) => m.swap(),
    of: (m, { label }) => m.of(label),
    rejected: (m, { label }) => m.rejected(label),
    empty: (m) => m.empty(),
  };
  const { program } = fc.letrec((tie) => ({
    program: fc.record({
      leaf: fc.constantFrom(...Object.keys(LEAVES), 'later', 'later', 'later'),
      wait: fc.nat(3),
      calls: fc.oneof(
        { maxDepth: 3 },
        fc.constant([]),
        fc.array(fc.tuple(fc.constantFrom(...Object.keys(METHODS)), tie('program')), { minLength: 1, maxLength: 5 }),
      ),
    }),
  }));

  function run({ Future }, root) {
    const log = [];
    const began = Date.now();
    let labels = 0;
    const tools = (wait?, label = ++labels) => ({
      ...{ Future, wait, label },
      step: (x) => (log.push([Date.now() - began, label, x]), [label, x]),
    });
    const build = ({ leaf, wait, calls }) =>
      calls.reduce((m, [name, other]) => METHODS[name](m, tools(), build(other)), LEAVES[leaf](tools(wait)));
    const future = build(root);
    for (const round of ['first fork', 'second fork']) {
      log.push(round);
      endingsOf(future, log).push('returned');
      jest.runAllTimers();
    }
    return log;
  }

  test('have the same effects and results at the same times on both packages', () => {
    const agrees = fc.property(program, (root) => expect(run(Ours, root)).toEqual(run(Other, root)));
    fc.assert(agrees, { seed: 23, numRuns: 1000 });
  });

  test.each([
    ['data.future', Other],
    ['this package', Ours],
  ])('race with concat, which cleans up the loser, on %s', (_, { Future }) => {
    const log = [];
    function delay(ms, settle) {
      let timer;
      const cleanup = () => (clearTimeout(timer), log.push(`cleared ${ms}`));
      return new Future((...callbacks) => void (timer = setTimeout(callbacks[settle], ms, ms)), cleanup);
    }
    endingsOf(delay(5, 1).concat(delay(2, 0)), log);
    endingsOf(delay(3, 1).concat(Future.empty()), log);
    jest.runAllTimers();
    expect(log).toEqual(['cleared 5', ['rejected', 2], ['resolved', 3]]);
  });
});

differences('From data.future', Other, {
  'What fork returns': [({ Future }) => typeof new Future(() => 'handle').fork(noop, noop), 'string', 'function'],
  'fork on its own': [({ Future }) => tried(() => endingsOf({ fork: Future.of(1).fork }).length) === 1, true, false],
  'Settling twice': [({ Future }) => endingsOf(new Future((reject, resolve) => (resolve(1), reject(2)))).length, 2, 1],
  'Settling inside the computation': [
    ({ Future }) => {
      const log = [];
      new Future((_, resolve) => (resolve(), log.push('computation'))).fork(noop, () => log.push('handler'));
      return log;
    },
    ['handler', 'computation'],
    ['computation', 'handler'],
  ],
  'A throw after a wait': [
    ({ Future }) => {
      let settle;
      endingsOf(new Future((_, resolve) => void (settle = resolve)).map(throwing(new Error('bug'))));
      return escapeOf(settle);
    },
    'thrown',
    'uncaught',
  ],
  'A throw of something other than an Error': [
    ({ Future }) => tried(() => endingsOf(Future.of(1).map(throwing({ name: 'itself' })))),
    'itself',
    'Error',
  ],
  'The cleanup property': [({ Future }) => typeof new Future(noop, noop).cleanup, 'function', 'undefined'],
  'Which cleanup runs': [
    ({ Future }) => {
      const log = [];
      const first = new Future(
        (_, resolve) => resolve(),
        () => log.push('settled'),
      );
      const loser = first.chain(() => new Future(noop, () => log.push('waiting')));
      endingsOf(loser.concat(Future.of(1)));
      return log;
    },
    ['settled'],
    ['waiting'],
  ],
  'A computation that returns a function': [
    ({ Future }) => {
      const log = [];
      const loser = new Future(
        () => () => log.push('returned'),
        () => log.push('cleanup'),
      );
      endingsOf(new Future((_, resolve) => void setTimeout(resolve, 1)).concat(loser));
      jest.runAllTimers();
      return log;
    },
    ['cleanup'],
    ['returned'],
  ],
  'When a.concat(b) starts b': [
    ({ Future }) =>
      [Future.of(1), new Future(() => 'handle')].map((a) => {
        const b = jest.fn();
        endingsOf(a.concat(new Future(b)));
        return b.mock.calls.length;
      }),
    [1, 0],
    [0, 1],
  ],
  'Forking a concat again': [
    ({ Future }) => {
      const raced = Future.of(1).concat(Future.empty());
      return endingsOf(raced, endingsOf(raced)).length;
    },
    1,
    2,
  ],
  'Long chains': [
    ({ Future }) => {
      let future = Future.of(0);
      for (let step = 0; step < 50_000; step++) future = future.map((n) => n + 1);
      return tried(() => endingsOf(future));
    },
    'RangeError',
    [['resolved', 50_000]],
  ],
  'Other objects with a fork method': [
    ({ Future }) => tried(() => endingsOf(Future.of(1).chain(() => ({ fork: (_, resolve) => resolve(2) })))),
    [['resolved', 2]],
    'TypeError',
  ],
  'Missing functions': [
    ({ Future }) =>
      [() => new Future(), () => Future.of(1).cata({ Resolved: noop }), () => Future.of(1).fork(null, noop)].map(
        (call) => tried(() => void call()),
      ),
    [undefined, undefined, undefined],
    ['TypeError', 'TypeError', 'TypeError'],
  ],
  memoise: [({ Future }) => typeof Future.memoise, 'function', 'undefined'],
  toString: [({ Future }) => String(Future.of(1)), 'Future', 'resolve (1)'],
});
