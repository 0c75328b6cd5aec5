// A short pass over the main entry that itself needs only ES2022. It loads as a script or as a module.
// It resolves with 'works'. A caller checks for that, as a host may also end quietly on a Promise that never settles.
globalThis.useOnAnyHost = async function useOnAnyHost(F) {
  const same = (actual, expected) => {
    const [got, wanted] = [actual, expected].map((value) => JSON.stringify(value));
    if (got !== wanted) throw new Error(`Expected ${wanted}, but got ${got}.`);
  };
  const { after, all, ensure, never, promise, resolve, sleep, start } = F;
  const nameOf = (error) => error.name;

  const sum = F.go(function* () {
    yield* F.yieldNow;
    return (yield* after(1)(1)) + (yield* F.attemptP(async () => 2));
  });
  same(await promise(all({ sum, first: F.race(never)(after(1)('tea')) })), { sum: 3, first: 'tea' });

  const log = [];
  const holding = F.bracket(resolve('file'))((_, { tag }) => sleep(1).map(() => log.push(tag)));
  same(await promise(holding(() => never).pipe(F.timeout(1))).catch(nameOf), 'TimeoutError');
  same(await promise(holding(() => null.bug)).catch(nameOf), 'TypeError');
  await start(holding(() => never)).cancel();
  same(log, ['Canceled', 'Crashed', 'Canceled']);
  same(start(resolve('{').map(JSON.parse)).state.tag, 'Crashed');

  let tries = 0;
  const flaky = F.lazy(() => (++tries < 3 ? F.reject('busy') : resolve(tries)));
  same(await promise(F.limiter(1)(flaky).pipe(F.retry({ times: 2, delay: F.backoff({ base: 1 }) }), F.cache)), 3);

  const aborted = [];
  const hanging = F.abortable(
    (signal) => new Promise(() => signal.addEventListener('abort', () => aborted.push(signal.reason.name))),
  );
  await start(all([hanging, F.yieldNow])).cancel();
  same(aborted, ['AbortError']);
  same(await promise(F.traverse(F.rateLimiter({ count: 1, per: 1 }))([resolve(1), resolve(2)])), [1, 2]);

  async function* letters() {
    yield* 'ab';
  }
  const queue = F.channel(1);
  const sent = F.forEach(queue.put)(letters()).pipe(ensure(queue.close));
  same((await promise(all([F.traverse(resolve)(queue), sent])))[0], ['a', 'b']);

  const tags = [];
  for await (const { tag } of F.completions([after(1)('late'), F.reject('early')])) tags.push(tag);
  same(tags, ['Rejected', 'Resolved']);
  return 'works';
};
