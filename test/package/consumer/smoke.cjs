// A short pass over the main entry, however it was loaded and on whatever runtime.
const { deepStrictEqual: same, throws } = require('node:assert');
const { AsyncLocalStorage } = require('node:async_hooks');
const { EventEmitter } = require('node:events');

async function sequencing({ Future, after, attemptP, chain, encase, go, map, node, promise, reject, resolve, swap }) {
  const seen = [];
  new Future((_, succeed) => succeed(20)).map((n) => n + 1).fork(String, (n) => seen.push(n));
  same(seen, [21]);
  same(await promise(Future.of(1).pipe(map(String), chain(after(1)))), '1');
  same(await promise(reject('no').chainRej(resolve)), 'no');
  same((await promise(swap(encase(JSON.parse)('{')))).name, 'SyntaxError');
  const sum = go(function* () {
    return (yield* attemptP(async () => 1)) + (yield* node((done) => done(null, 2)));
  });
  same(await promise(sum), 3);
  throws(() => chain(resolve)(Promise.resolve(1)), /attemptP/);
}

async function depth({ never, promise, race, resolve }) {
  let nested = resolve(0);
  for (let level = 0; level < 100_000; level++) nested = race(never)(nested.map((n) => n + 1));
  same(await promise(nested), 100_000);
}

async function concurrency({ after, all, any, ap, completions, never, Par, promise, reject, select, seq, traverse }) {
  same(await promise(all({ a: after(2)(1), b: after(1)(2) })), { a: 1, b: 2 });
  same(await promise(any([reject('no'), after(1)('tea')])), 'tea');
  same(await promise(select({ idle: never, busy: after(1)(1) })), { key: 'busy', value: 1 });
  same(await promise(traverse(after(1), { concurrency: 2 })(new Set([1, 2, 3]))), [1, 2, 3]);
  same(await promise(seq(ap(Par(after(1)(1)))(Par(after(1)(String))))), '1');
  const states = [];
  for await (const state of completions([after(1)('late'), reject('early')])) states.push(state.tag);
  same(states, ['Rejected', 'Resolved']);
}

async function cleanup({ abortable, bracket, never, observe, promise, resolve, sleep, start, timeout }) {
  const log = [];
  const holding = bracket(resolve('file'))((file, { tag }) => sleep(1).map(() => log.push([file, tag])));
  same(await promise(holding(() => never).pipe(timeout(1))).catch((error) => error.name), 'TimeoutError');
  same(await promise(holding(() => null.bug)).catch((error) => error.name), 'TypeError');
  await start(holding(() => never))[Symbol.asyncDispose ?? Symbol.for('Symbol.asyncDispose')]();
  same(log.join(' '), 'file,Canceled file,Crashed file,Canceled');

  const stop = new AbortController();
  let inner;
  const aborted = promise(
    abortable((signal) => new Promise(() => (inner = signal))),
    { signal: stop.signal },
  );
  stop.abort('enough');
  same([await aborted.catch(String), inner.aborted], ['enough', true]);

  const tags = [];
  observe(({ tag }) => tags.push(tag))(never)();
  same(tags, ['Idle', 'Pending', 'Canceled']);
}

async function platform({ backoff, lazy, once, promise, reject, request, resolve, retry, runOn, yieldNow }) {
  let tries = 0;
  const flaky = lazy(() => (++tries < 3 ? reject('busy') : resolve(tries)));
  same(await promise(flaky.pipe(retry({ times: 2, delay: backoff({ base: 1 }) }))), 3);
  same(await promise(yieldNow.map(() => 'turn').pipe(runOn(queueMicrotask))), 'turn');
  same(await promise(request((response) => response.text())('data:,tea')), 'tea');
  const bell = new EventEmitter();
  const rung = promise(once('ring')(bell));
  bell.emit('ring', 'twice');
  same([await rung, bell.listenerCount('ring')], ['twice', 0]);
}

async function sharing({ after, all, cache, channel, deferred, ensure, forEach, limiter, promise, resolve, traverse }) {
  let runs = 0;
  const config = cache(after(1)(1).map(() => ++runs));
  const storage = new AsyncLocalStorage();
  const asking = (name) => storage.run(name, () => promise(config.map(() => storage.getStore())));
  same([await Promise.all([asking('a'), asking('b')]), runs], [['a', 'b'], 1]);

  const limit = limiter(1);
  const answer = deferred();
  const jobs = promise(all([limit(answer.future), limit(resolve(2))]));
  same([limit.active, limit.waiting], [1, 1]);
  answer.resolve(1);
  same(await jobs, [1, 2]);

  const queue = channel(1);
  const [taken] = await promise(all([traverse(resolve)(queue), forEach(queue.put)('ab').pipe(ensure(queue.close))]));
  same(taken, ['a', 'b']);
}

/** Resolves with 'works'. A caller checks for that, as a process also exits with 0 on a Promise that never settles. */
module.exports = async function smoke(api) {
  for (const check of [sequencing, depth, concurrency, cleanup, platform, sharing]) await check(api);
  return 'works';
};
