import { AsyncLocalStorage } from 'node:async_hooks';
import { differences, escapeOf, tried } from './differences.js';
import { Fluture, forked, logging, throwing } from './support.js';

const noop = () => {};
const bug = new Error('bug');
const crashing = (F, thrown = bug) => F.map(throwing(thrown))(F.resolve(1));
const crashOf = (F, future) => forked(F, future).endings[0][1];

/** A resource whose release takes `ms`, and is then logged. */
const holding = (F, log, name, ms) => F.hook(F.resolve(name))(() => F.map(() => log.push(name))(F.after(ms)(0)));

/** A Future that waits, and the function that resolves it. */
function manual(F) {
  let settle;
  return [F.Future((_, resolve) => ((settle = resolve), noop)), (value?) => settle(value)];
}

differences('Order and cleanup', Fluture, {
  'Nested race, both and pap': [
    (F) => {
      const { log, job } = logging(F);
      const { endings } = forked(F, F.race(job('c', 1))(F.race(job('b', 1))(job('a', 2))));
      jest.runAllTimers();
      return [log.slice(0, 3).join(), endings[0][1]];
    },
    ['start a,start c,start b', 'c'],
    ['start a,start b,start c', 'b'],
  ],
  "Par's fantasy-land/alt": [
    (F) => forked(F, F.seq(F.Par(F.resolve('x'))['fantasy-land/alt'](F.Par(F.resolve('y'))))).endings,
    [['resolved', 'y']],
    [['resolved', 'x']],
  ],
  'Cleanup of losers and siblings': [
    (F) => {
      const log = [];
      const loser = holding(F, log, 'released', 5)(() => F.never);
      forked(F, F.map(() => log.push('next'))(F.race(F.after(1)(0))(loser)));
      jest.runAllTimers();
      return log;
    },
    ['next', 'released'],
    ['released', 'next'],
  ],
  'Canceling nested hooks': [
    (F) => {
      const log = [];
      forked(
        F,
        holding(F, log, 'outer', 1)(() => holding(F, log, 'inner', 5)(() => F.never)),
      ).cancel();
      jest.runAllTimers();
      return log;
    },
    ['outer', 'inner'],
    ['inner', 'outer'],
  ],
  'finally in go': [
    (F) => {
      const log = [];
      for (const future of [F.reject(1), crashing(F), F.never]) {
        const guarded = F.go(function* () {
          try {
            yield future;
          } finally {
            log.push('finally');
          }
        });
        forked(F, guarded).cancel();
      }
      return log.length;
    },
    0,
    3,
  ],
  'A cancel from inside the run': [
    (F) => {
      const { log, job } = logging(F);
      const run = forked(F, F.chain(() => (run.cancel(), job('next')))(F.after(1)(0)));
      jest.runAllTimers();
      return log;
    },
    ['start next'],
    [],
  ],
  'Settling twice at once': [
    (F) =>
      [
        F.Future((_, resolve) => (resolve('first'), resolve('last'), noop)),
        F.node((done) => (done(null, 'first'), done(null, 'last'))),
      ].map((future) => forked(F, future).endings[0][1]),
    ['last', 'last'],
    ['first', 'first'],
  ],
  'Deep nesting': [
    (F) =>
      [
        (inner) => F.parallel(1)([inner]),
        (inner) => F.hook(inner)(F.resolve)(F.resolve),
        (inner) => F.cache(inner),
        (inner) =>
          F.go(function* () {
            yield inner;
          }),
      ].map((wrap) => {
        let future = F.resolve(1);
        for (let level = 0; level < 20_000; level++) future = wrap(future);
        return tried(() => forked(F, future).endings[0][0]) === 'resolved';
      }),
    Array(4).fill(false),
    Array(4).fill(true),
  ],
  'Runs that settle one another': [
    (F) => {
      const links = Array.from({ length: 150 }, () => manual(F));
      const runs = links.map(([future], i) => forked(F, F.map(() => links[i + 1]?.[1]())(future)));
      links[0][1]();
      return runs.every((run) => run.endings.length);
    },
    true,
    false,
  ],
  'Waiting on a cache': [
    async (F) => {
      const store = new AsyncLocalStorage();
      const [source, settle] = manual(F);
      const cached = F.map(() => store.getStore())(F.cache(source));
      const { endings } = store.run('waiter', () => forked(F, cached));
      store.run('settler', settle);
      const atOnce = endings.length;
      await jest.runAllTimersAsync();
      return [atOnce, endings[0][1]];
    },
    [1, 'settler'],
    [0, 'waiter'],
  ],
  "Canceling a cache's waiter twice": [
    async (F) => {
      const cached = F.cache(F.after(1)('tea'));
      const [leaving, staying] = [forked(F, cached), forked(F, cached)];
      leaving.cancel();
      leaving.cancel();
      await jest.runAllTimersAsync();
      return staying.endings;
    },
    [],
    [['resolved', 'tea']],
  ],
});

differences('Crashes', Fluture, {
  'A thrown Error': [
    (F) => {
      const crash = crashOf(F, crashing(F));
      return [crash === bug, crash.reason === bug, 'future' in crash, 'context' in crash];
    },
    [false, true, true, true],
    [true, false, false, false],
  ],
  'Any other thrown value': [(F) => crashOf(F, crashing(F, 42)).cause, undefined, 42],
  'A crash before the first wait, with no handler': [
    (F) => escapeOf(() => F.fork(noop)(noop)(crashing(F))),
    'uncaught',
    'thrown',
  ],
  'value of a Future that rejects at once': [(F) => escapeOf(() => F.value(noop)(F.reject(1))), 'uncaught', 'thrown'],
  'A handler of fork throws after a wait': [
    (F) => {
      const [future, settle] = manual(F);
      F.fork(noop)(throwing(bug))(future);
      return escapeOf(settle);
    },
    'thrown',
    'uncaught',
  ],
  'A cancel function throws': [
    (F) => {
      const { endings, cancel } = forked(
        F,
        F.Future(() => throwing(bug)),
      );
      return [escapeOf(cancel), endings];
    },
    ['thrown', []],
    ['nowhere', [['crashed', bug]]],
  ],
  "A thenable's then throws": [
    (F) =>
      tried(
        () =>
          forked(
            F,
            F.attemptP(() => ({ then: throwing(bug) })),
          ).endings,
      ),
    'Error',
    [['crashed', bug]],
  ],
  'A release rejects': [(F) => crashOf(F, F.hook(F.resolve(1))(() => F.reject(bug))(F.resolve)) === bug, false, true],
  'A release fails after a cancel': [
    (F) => {
      const { endings, cancel } = forked(
        F,
        F.hook(F.resolve(1))(throwing(bug))(() => F.never),
      );
      return [escapeOf(cancel), endings];
    },
    ['uncaught', []],
    ['nowhere', [['crashed', bug]]],
  ],
  'Several crashes in one run': [
    (F) => {
      const crash = crashOf(F, F.hook(F.resolve(1))(throwing(new Error('release')))(throwing(new Error('use'))));
      return (crash.errors ?? [crash]).map((error) => error.message);
    },
    ['release'],
    ['use', 'release'],
  ],
  debugMode: [
    (F) => {
      F.debugMode(true);
      const future = F.Future(throwing(new Error('traced')));
      F.debugMode(false);
      return [/from first application of Future/.test(crashOf(F, future).stack), tried(() => F.debugMode(0))];
    },
    [true, undefined],
    [false, 'TypeError'],
  ],
});
