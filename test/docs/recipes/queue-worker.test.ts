import { after, race, reject, sleep, start } from '../../../dist/index.cjs';
import { cancelAtEveryWait } from '../../../dist/testing.cjs';
import { worker } from '../../../examples/recipes/queue-worker.js';
import { GRACE_RAN_OUT, linesAfterSigterm, LONG, ON_FAKE_TIME, range, sorted } from './support.js';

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
      return { future: race(sleep(30))(worker(queue, handle, grace)), check };
    }, ON_FAKE_TIME);
    // At the earliest cancel four claims are under way, and a long grace sees those jobs through.
    expect([Math.min(...counts.done), Math.max(...counts.done)]).toEqual([givesBack ? 0 : 4, 5]);
    expect(counts.givenBack > 0).toBe(givesBack);
  });

  test('the worker gives back a job that fails, and rejects with its reason', async () => {
    const { queue, givenBack } = queueOf([1]);
    const running = start(worker(queue, () => reject('no'), LONG));
    await jest.advanceTimersByTimeAsync(1000);
    expect([running.state, givenBack]).toMatchObject([{ tag: 'Rejected', reason: 'no' }, [1]]);
  });

  test.each([
    ['as it works', LONG],
    ['during the grace', 6],
  ])('an acknowledgement that fails %s is a crash, and its job is not given back', async (_, stopAt) => {
    const { queue, givenBack } = queueOf([1]);
    const working = worker({ ...queue, acknowledge: () => reject('down') }, () => sleep(5), LONG);
    const running = start(race(sleep(stopAt))(working));
    await jest.advanceTimersByTimeAsync(1000);
    expect([running.state, givenBack]).toMatchObject([{ tag: 'Crashed' }, []]);
  });
});

describe('on SIGTERM, under runMain', () => {
  const workerWith = (grace, handle, acknowledgement) => `
    import { worker } from './queue-worker.mjs';
    let next = 0;
    const queue = {
      claim: F.attempt(() => next++).chain((job) => say('claimed ' + job).map(() => job)),
      acknowledge: (job) => ${acknowledgement}.chain(() => say('acknowledged ' + job)),
      giveBack: (job) => say('gave back ' + job),
    };
    runMain(worker(queue, (job) => ${handle}.chain(() => say('did ' + job)), ${grace}));`;
  const forFourJobs = (...verbs) => verbs.flatMap((verb) => range(4).map((job) => `${verb} ${job}`)).sort();

  test('the worker takes no new job, and cuts off no running one', async () => {
    const lines = await linesAfterSigterm(workerWith(LONG, 'afterSignal', 'F.sleep(1)'), /claimed 3/);
    expect(lines.sort()).toEqual(forFourJobs('claimed', 'did', 'acknowledged'));
  });

  test('the worker gives back the jobs that outlast the grace', async () => {
    const lines = await linesAfterSigterm(workerWith(10, 'F.never', 'F.sleep(1)'), /claimed 3/, GRACE_RAN_OUT);
    expect(lines.sort()).toEqual(forFourJobs('claimed', 'gave back'));
  });

  test('the worker does not give back a job whose acknowledgement outlasts the grace', async () => {
    const program = workerWith(0, 'F.sleep(1)', 'afterSignal.chain(() => F.sleep(50))');
    const lines = await linesAfterSigterm(program, /did 3/, GRACE_RAN_OUT);
    expect(lines.sort()).toEqual(forFourJobs('claimed', 'did', 'acknowledged'));
  });
});
