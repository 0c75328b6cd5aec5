import { EventEmitter } from 'node:events';
import { Writable } from 'node:stream';
import { ensure, forEach, graceful, mapEach, on, produce, sleep } from '../../src/index.js';
import {
  generate,
  idleTimeout,
  merge,
  resumeWith,
  take,
  takeUntil,
  takeWhile,
  uncancelable,
  writeTo,
} from '../../src/index.js';
import { cancelAtEveryWait } from '../../src/tools/testing.js';

beforeEach(() => jest.useFakeTimers({ doNotFake: ['nextTick'] }));
afterEach(() => jest.useRealTimers());

const cancelAll = (setup) =>
  cancelAtEveryWait(setup, { timeout: 60_000, grace: 60_000, advance: () => jest.advanceTimersToNextTimer() });

const ITEMS = [1, 2, 3, 4];

/** A Source with slow cleanup, and a record of the items whose `emit` resolved and of those that reached `receive`. */
function ledger(make = produce) {
  const [sent, received] = [[], []];
  let isOpen = false;
  const items = make((emit) => {
    isOpen = true;
    const send = (item) => sleep(2).chain(() => emit(item).map(() => sent.push(item)));
    return forEach(send)(ITEMS).pipe(ensure(() => sleep(1).map(() => (isOpen = false))));
  });
  const receive = (item) => {
    received.push(item);
    return sleep(3).map(() => item);
  };
  const balance = () => expect({ received, isOpen }).toEqual({ received: sent, isOpen: false });
  return { items, receive, sent, received, balance, isOpen: () => isOpen };
}

const PIPELINES = {
  forEach: [(items, f) => forEach(f)(items), ITEMS],
  'forEach, two at once': [(items, f) => forEach(f, { concurrency: 2 })(items), ITEMS],
  'map and filter': [(items, f) => forEach(f)(items.map((n) => n).filter(() => true)), ITEMS],
  mapEach: [(items, f) => forEach(() => sleep(4))(mapEach(f, { concurrency: 2 })(items)), ITEMS],
  take: [(items, f) => forEach(f)(take(2)(items)), [1, 2]],
  takeUntil: [(items, f) => forEach(f)(takeUntil(sleep(7))(items)), [1, 2]],
  graceful: [(items, f) => graceful(100)((stopping) => forEach(f)(takeUntil(stopping)(items))), ITEMS],
  'graceful, out of time': [(items, f) => graceful(1)(() => forEach(f)(items)), ITEMS],
};

test.each(Object.keys(PIPELINES))('no item is lost or repeated between an emit and %s', async (name) => {
  const [read, whole] = PIPELINES[name];
  const counts = new Set();
  await cancelAll(() => {
    const { items, receive, received, balance } = ledger();
    const check = (state) => {
      balance();
      counts.add(received.length);
      if (state.tag !== 'Canceled') expect([state.tag, received]).toEqual(['Resolved', whole]);
    };
    return { future: read(items, receive), check };
  });
  // The cancels came before the first item, and after each one.
  expect([...counts].sort()).toEqual([0, ...whole]);
});

test('no job of generate is acknowledged before it is done, through the operators of a live feed', async () => {
  const counts = new Set();
  await cancelAll(() => {
    const { items, sent, received, isOpen } = ledger(generate);
    const feed = merge([items, []]).pipe(
      idleTimeout(100),
      resumeWith(() => []),
      takeWhile(() => true),
    );
    const check = () => {
      expect([sent, isOpen()]).toEqual([received, false]);
      counts.add(sent.length);
    };
    return { future: forEach((item) => sleep(3).map(() => received.push(item)))(feed), check };
  });
  expect([...counts].sort()).toEqual([0, ...ITEMS]);
});

test('writeTo writes each item that was emitted once, and leaves no destination open', async () => {
  const runs = await cancelAll(() => {
    const { items, received, balance } = ledger();
    const write = (item, _, done) => {
      received.push(item);
      setTimeout(done, 3);
    };
    const destination = new Writable({ objectMode: true, highWaterMark: 1, write });
    const check = () => {
      balance();
      expect(destination.destroyed).toBe(true);
    };
    return { future: writeTo(() => destination)(items), check };
  });
  expect(runs).toBeGreaterThan(ITEMS.length);
});

test('on gives its events once and in order, and leaves no listener', async () => {
  const runs = await cancelAll(() => {
    const { receive, received } = ledger();
    const emitter = new EventEmitter();
    jest.clearAllTimers();
    for (const item of ITEMS) setTimeout(() => emitter.emit('item', item), 2 * item);
    setTimeout(() => emitter.emit('done'), 20);
    const check = (state) => {
      expect(received).toEqual(state.tag === 'Canceled' ? ITEMS.slice(0, received.length) : ITEMS);
      expect(emitter.eventNames()).toEqual([]);
    };
    return { future: forEach(receive)(on('item', { end: 'done' })(emitter)), check };
  });
  expect(runs).toBeGreaterThan(ITEMS.length);
});

/** A queue's worker. Wherever the cancel lands, each job must be done or back in the queue, and not both. */
function worker(handOver) {
  const [queue, done] = [[...ITEMS], []];
  const claim = sleep(1).map(() => queue.shift());
  const giveBack = (job) => sleep(1).map(() => queue.push(job));
  const jobs = produce((emit) => forEach(() => handOver({ claim, emit, giveBack }))(ITEMS));
  const finish = (job) => sleep(5).map(() => done.push(job));
  return {
    future: graceful(100)((stopping) => forEach(finish, { concurrency: 2 })(takeUntil(stopping)(jobs))),
    check: () => expect([...done, ...queue].sort()).toEqual(ITEMS),
  };
}

test('a worker that gives back the job of a canceled emit loses and repeats none', async () => {
  const careful = ({ claim, emit, giveBack }) =>
    uncancelable(function* (cancelable) {
      const job = yield* claim;
      yield* cancelable(emit(job)).pipe(ensure((state) => (state.tag === 'Canceled' ? giveBack(job) : undefined)));
    });
  expect(await cancelAll(() => worker(careful))).toBeGreaterThan(ITEMS.length);
});

test('a worker that drops the job of a canceled emit is found out', async () => {
  const careless = ({ claim, emit }) => claim.chain(emit);
  const error = await cancelAll(() => worker(careless)).catch((thrown) => thrown);
  expect(error.message).toMatch(/^cancelAtEveryWait: after a cancel at wait \d+ of \d+, the check failed/);
  expect(error.message).toMatch(/testing-sources\.test\.ts:\d+/);
  expect(error.cause.matcherResult.actual).toEqual([1, 2, 4]);
});
