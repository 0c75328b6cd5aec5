// Runs the recipes of docs/services.md from the page's own text.
import { once } from 'node:events';
import { createServer, get } from 'node:http';
import {
  after,
  channel,
  lazy,
  never,
  race,
  reject,
  resolve,
  scoped,
  sleep,
  start,
  uncancelable,
} from '../../src/index.js';
import * as source from '../../src/index.js';
import { cancelAtEveryWait } from '../../src/tools/testing.js';
import { eventually, run } from '../examples/support.js';
import { recipeExports, recipeText } from '../service/manual.js';

const PAGE = 'docs/services.md';
const WRITER = 'export function writer';
const recipe = (name) =>
  recipeExports(PAGE, name === 'writer' ? WRITER : `export const ${name} `, { require: () => source })[name];
const range = (length) => Array.from({ length }, (_, n) => n);
const sorted = (numbers) => [...numbers].sort((a, b) => a - b);

/** Limits for a hung test, not speed targets. */
const LONG = 3_600_000;
const ON_FAKE_TIME = { timeout: 60_000, advance: () => jest.advanceTimersToNextTimer() };

describe('on fake time', () => {
  beforeEach(() => jest.useFakeTimers());
  afterEach(() => jest.useRealTimers());

  /** Like a remote queue, it acts half-way between a request and the answer. */
  function queueOf(jobs) {
    const [waiting, acknowledged, givenBack] = [[...jobs], [], []];
    const remote = (act) => sleep(2).map(act).chain(after(2));
    const queue = {
      claim: remote(() => waiting.shift()),
      acknowledge: (job) => remote(() => acknowledged.push(job)),
      giveBack: (job) => remote(() => givenBack.push(job)),
    };
    return { queue, waiting, acknowledged, givenBack };
  }

  test.each([
    ['gives back none within the grace', LONG, false],
    ['gives back those that outlast the grace', 3, true],
    ['gives back those that have no grace', 0, true],
  ])('canceled at any wait, the worker loses and repeats no job, and %s', async (_, grace, givesBack) => {
    const [jobs, counts] = [range(5), { done: new Set(), givenBack: 0 }];
    await cancelAtEveryWait(() => {
      const { queue, waiting, acknowledged, givenBack } = queueOf(jobs);
      const done = [];
      const handle = (job) => sleep(5).map(() => done.push(job));
      const check = () => {
        expect(sorted(acknowledged)).toEqual(sorted(done));
        expect(sorted([...done, ...waiting, ...givenBack])).toEqual(jobs);
        counts.done.add(done.length);
        counts.givenBack += givenBack.length;
      };
      // The worker has no end of its own.
      return { future: race(sleep(30))(recipe('worker')(queue, handle, grace)), check };
    }, ON_FAKE_TIME);
    // At the earliest cancel four claims are under way, and a long grace sees those jobs through.
    expect([Math.min(...counts.done), Math.max(...counts.done)]).toEqual([givesBack ? 0 : 4, 5]);
    expect(counts.givenBack > 0).toBe(givesBack);
  });

  test('the worker gives back a job that fails, and rejects with its reason', async () => {
    const { queue, givenBack } = queueOf([1]);
    const running = start(recipe('worker')(queue, () => reject('no'), LONG));
    await jest.advanceTimersByTimeAsync(1000);
    expect([running.state, givenBack]).toMatchObject([{ tag: 'Rejected', reason: 'no' }, [1]]);
  });

  test('canceled at any wait, the writer saves each row that it accepted, once and in order', async () => {
    const counts = new Set();
    await cancelAtEveryWait(() => {
      const [rows, accepted, saved] = [channel(500), [], []];
      let next = 0;
      const burst = (size) => range(size).forEach(() => rows.offer(++next) && accepted.push(next));
      // From outside the run, so rows also come during the drain: a part batch, a backlog, and one that goes out late.
      const bursts = Object.entries({ 1: 2, 5: 250, 12: 3, 2000: 1 });
      const timers = bursts.map(([ms, size]) => setTimeout(burst, Number(ms), size));
      timers.push(setTimeout(rows.close, 2500));
      const save = (batch) => sleep(10).map(() => saved.push(...batch));
      const check = () => {
        timers.forEach(clearTimeout);
        expect(saved).toEqual(accepted);
        counts.add(saved.length);
      };
      return { future: recipe('writer')(rows, save, LONG), check };
    }, ON_FAKE_TIME);
    expect([...counts]).toEqual(expect.arrayContaining([2, 252, 255, 256]));
  });

  test("a spawned writer's failure ends the scope, though an uncancelable put waits on its full channel", async () => {
    const [rows, failure] = [channel(2), new Error('The disk is full')];
    const save = () => sleep(10).chain(() => reject(failure));
    const running = start(
      scoped(function* (scope) {
        yield* scope.spawn(recipe('writer')(rows, save, LONG));
        for (;;) yield* uncancelable(rows.put('row'));
      }),
    );
    await jest.advanceTimersByTimeAsync(100);
    expect(running.state).toMatchObject({ tag: 'Crashed', exception: failure });
  });

  describe('retry outside scope.acquire', () => {
    test('lets a cancel in between two tries', async () => {
      let tries = 0;
      const connect = lazy(() => reject(new Error(`Refused ${++tries} times`)));
      const running = start(recipe('withConnection')(connect, () => never));
      await jest.advanceTimersByTimeAsync(1500);
      void running.cancel();
      await jest.advanceTimersByTimeAsync(0);
      expect([running.state.tag, tries]).toEqual(['Canceled', 2]);
    });

    test('with a scoped for each try, closes what a failed try had acquired before the next', async () => {
      const log = [];
      const opened = (name, more = {}) =>
        lazy(() => {
          log.push(`open ${name}`);
          return resolve({ close: lazy(() => resolve(log.push(`close ${name}`))), ...more });
        });
      const subscribe = lazy(() => (log.length === 1 ? reject(new Error('Not ready')) : opened('subscription')));
      const running = start(recipe('withSubscription')(opened('connection', { subscribe }), () => never));
      await jest.advanceTimersByTimeAsync(1000);
      await running.cancel();
      expect(log.join(', ')).toBe(
        'open connection, close connection, open connection, open subscription, close subscription, close connection',
      );
    });
  });
});

test.each([
  ['lets a request finish', LONG, 200],
  ['cuts a request that outlasts the grace', 0, 'ECONNRESET'],
])('a draining server %s', async (_, grace, expected) => {
  const server = createServer();
  const running = start(recipe('serve')(server, 0, grace));
  await once(server, 'listening');
  const request = get({ host: '127.0.0.1', port: server.address().port, agent: false });
  const answer = once(request, 'response').then(
    ([response]) => response.resume().statusCode,
    (error) => error.code,
  );
  const [, response] = await once(server, 'request');
  const stopped = running.cancel();
  await eventually(() => expect(server.listening).toBe(false));
  if (grace > 0) response.end();
  await stopped;
  expect([await answer, running.state.tag]).toEqual([expected, 'Canceled']);
});

describe('on SIGTERM, under runMain', () => {
  /** `afterSignal` resolves only once the signal has come, so work that waits for it is under way until then. */
  const PRELUDE = `
    import * as F from 'lawful-future';
    import { runMain } from 'lawful-future/node';
    const say = (line) => F.attempt(() => console.log(line));
    const signal = new Promise((heard) => process.once('SIGTERM', () => setImmediate(heard)));
    const afterSignal = F.attemptP(() => signal);
    setInterval(() => {}, 1000);`;

  /** Sends the signal once the program has printed `ready`, and gives all its lines. */
  async function linesOf(program, ready) {
    const { child, printed, exited } = run(['--input-type=module', '--eval', PRELUDE + program]);
    await printed(ready);
    child.kill('SIGTERM');
    const { code, stdout, stderr } = await exited;
    expect({ code, stderr }).toEqual({ code: 143, stderr: '' });
    return stdout.trimEnd().split('\n');
  }

  const workerWith = (grace, handle, acknowledgement) => `${recipeText(PAGE, 'export const worker ')}
    let next = 0;
    const queue = {
      claim: F.attempt(() => next++).chain((job) => say('claimed ' + job).map(() => job)),
      acknowledge: (job) => ${acknowledgement}.chain(() => say('acknowledged ' + job)),
      giveBack: (job) => say('gave back ' + job),
    };
    runMain(worker(queue, (job) => ${handle}.chain(() => say('did ' + job)), ${grace}));`;
  const forFourJobs = (...verbs) => verbs.flatMap((verb) => range(4).map((job) => `${verb} ${job}`)).sort();

  test('the worker takes no new job, and cuts off no running one', async () => {
    const lines = await linesOf(workerWith(LONG, 'afterSignal', 'F.sleep(1)'), /claimed 3/);
    expect(lines.sort()).toEqual(forFourJobs('claimed', 'did', 'acknowledged'));
  });

  test('the worker gives back the jobs that outlast the grace', async () => {
    const lines = await linesOf(workerWith(10, 'F.never', 'F.sleep(1)'), /claimed 3/);
    expect(lines.sort()).toEqual(forFourJobs('claimed', 'gave back'));
  });

  test('the worker does not give back a job whose acknowledgement outlasts the grace', async () => {
    const lines = await linesOf(workerWith(0, 'F.sleep(1)', 'afterSignal.chain(() => F.sleep(50))'), /did 3/);
    expect(lines.sort()).toEqual(forFourJobs('claimed', 'did', 'acknowledged'));
  });

  test('the writer saves its backlog and its part batch', async () => {
    const program = `${recipeText(PAGE, WRITER)}
      const rows = F.channel(500);
      for (let row = 0; row < 202; row++) rows.offer(row);
      const save = (batch) => say('saving').chain(() => afterSignal).chain(() => say(batch.length));
      runMain(writer(rows, save, ${LONG}));`;
    expect(await linesOf(program, /saving/)).toEqual(['saving', '100', 'saving', '100', 'saving', '2']);
  });

  test('with takeUntil, a batch that has 2 of its 3 rows is written', async () => {
    const program = `
      const rows = F.produce((emit) => F.forEach(emit)(['a', 'b']).chain(() => say('idle')).chain(() => F.never));
      const save = (batch) => F.sleep(1).chain(() => say(batch.join()));
      runMain(F.graceful(${LONG})((stopping) => F.forEach(save)(F.batches(3)(F.takeUntil(stopping)(rows)))));`;
    expect(await linesOf(program, /idle/)).toEqual(['idle', 'a,b']);
  });

  test("with produce, a page's 300 ms cleanup ends before the database closes", async () => {
    const program = `
      const cleanUp = () => F.sleep(300).chain(() => say('page cleaned up'));
      const page = say('reading').chain(() => F.never).pipe(F.ensure(cleanUp));
      const rows = F.produce(function* (emit) {
        yield* F.forEach(emit)(yield* page);
      });
      runMain(F.scoped(function* (scope) {
        yield* scope.acquire(F.resolve('database'), () => say('database closed'));
        yield* F.forEach(say)(rows);
      }));`;
    expect(await linesOf(program, /reading/)).toEqual(['reading', 'page cleaned up', 'database closed']);
  });
});
