import { AsyncLocalStorage } from 'node:async_hooks';
import * as F from '../../src/index.js';
import { ignore, manual } from '../support/probes.js';
import { wrappers } from '../support/wrappers.js';

const storage = new AsyncLocalStorage();
const store = () => storage.getStore();
afterAll(() => storage.disable());

/** Runs a Future as the request `name`, and gives the store that the step after it sees. */
const storeAfter = (name, future) => storage.run(name, () => F.promise(future.fold(store, store)));
const turn = () => new Promise((resolve) => setImmediate(resolve));

function behind(share, how) {
  const source = manual();
  return [share(source.future), () => source[how]('x')];
}

function ofDeferred(how) {
  const answer = F.deferred();
  return [answer.future, answer[how]];
}

function fullChannel() {
  const values = F.channel(1);
  F.start(values.put(0));
  return values;
}

const twice = (future) => () => F.start(F.and(future)(future));

/** Each gives a Future that waits on something shared, and the function that lets two such waiters go. */
const SHARED = Object.entries({
  'a cache': () => behind(F.cache, 'resolve'),
  'a cache that rejects': () => behind(F.cache, 'reject'),
  'a deferred': () => ofDeferred('resolve'),
  'a rejected deferred': () => ofDeferred('reject'),
  'a canceled deferred': () => ofDeferred('cancel'),
  "an Execution's result": () => behind((future) => F.start(future).result, 'resolve'),
  'a canceled Execution': (job = F.start(F.never)) => [job.result, job.cancel],
  'a limiter': (limit = F.limiter(1)) => [limit(F.resolve()), F.start(limit(F.never)).cancel],
  'an empty channel': (values = F.channel(1)) => [values.take, twice(values.put(1))],
  'a full channel': (values = fullChannel()) => [values.put(1), twice(values.take)],
  'a channel that closes': (values = F.channel(1)) => [values.take, values.close],
  'a channel under forEach': (values = F.channel(1)) => [F.forEach(F.reject)(values), twice(values.put(1))],
  'a Promise that an earlier run gave up on': () => {
    let release;
    const promise = new Promise((resolve) => (release = resolve));
    const future = F.attemptP(() => promise);
    storage.run('earlier', () => future.fork(ignore, ignore)());
    return [future, release];
  },
});

describe('Own context', () => {
  test.each(SHARED)('two requests that wait on %s each keep their own store', async (_, make) => {
    const [future, release] = storage.run('maker', make);
    const stores = Promise.all([storeAfter('first', future), storeAfter('second', future)]);
    await turn();
    storage.run('releaser', release);
    expect(await stores).toEqual(['first', 'second']);
  });

  test.each(wrappers())('a request keeps its store through %s', async (_, wrap) => {
    const answer = F.deferred();
    const future = wrap(answer.future);
    const stores = Promise.all([storeAfter('first', future), storeAfter('second', future)]);
    await F.promise(F.sleep(0));
    storage.run('releaser', answer.resolve);
    expect(await stores).toEqual(['first', 'second']);
  });

  test('a job that waited for a slot runs in the store of its own request', async () => {
    const job = F.limiter(1)(F.attempt(store).pipe(F.lastly(F.yieldNow)));
    const names = ['first', 'second', 'third'];
    expect(await Promise.all(names.map((name) => storage.run(name, () => F.promise(job))))).toEqual(names);
  });

  test('a computation with its cleanup beside it goes on in the store that it settles in, as any other does', async () => {
    const computation = (_, settle) => void turn().then(() => storage.run('settler', settle));
    const futures = [F.Future(computation), F.Future(computation, ignore)];
    expect(await Promise.all(futures.map((future) => storeAfter('own', future)))).toEqual(['settler', 'settler']);
  });

  test('a run with no store gets none from the request that releases it', async () => {
    const answer = F.deferred();
    const seen = F.promise(answer.future.map(store));
    storage.run('releaser', answer.resolve);
    expect(await seen).toBeUndefined();
  });

  test("a finalizer keeps its store when a cache's source crashes", async () => {
    const [future, crash] = behind(F.cache, 'crash');
    const seen = [];
    const guarded = future.pipe(F.ensure(() => seen.push(store())));
    const ended = Promise.allSettled([storeAfter('first', guarded), storeAfter('second', guarded)]);
    storage.run('releaser', crash);
    await ended;
    expect(seen).toEqual(['first', 'second']);
  });
});
