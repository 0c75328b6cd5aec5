import * as Effect from 'effect/Effect';
import * as Queue from 'effect/Queue';
import * as Semaphore from 'effect/Semaphore';
import * as Stream from 'effect/Stream';
import { range, total } from '../workloads.js';
import { api, CLIENTS, RETRIES, rows, TIMEOUT_MS } from './shapes.js';

const { runPromise } = Effect;

const call = (n) => Effect.tryPromise(() => api(n));
const all = (effects) => Effect.all(effects, { concurrency: 'unbounded' });

const loop = Effect.fnUntraced(function* (step, from, to, stride) {
  let sum = 0;
  for (let i = from; i < to; i += stride) sum += yield* step(i);
  return sum;
});
const repeat = (step) => (n) => runPromise(loop(step, 0, n, 1));

const helper = Effect.fnUntraced(function* (n) {
  return yield* call(n);
});

const serve = Effect.fnUntraced(function* (n) {
  const user = yield* call(n);
  const [orders, prices] = yield* all([call(n), Effect.retry(call(n), { times: RETRIES })]);
  const saved = yield* Effect.acquireUseRelease(call(n), () => call(n), call);
  return user + orders + prices + saved;
});
const handle = (n) => Effect.timeout(serve(n), TIMEOUT_MS);

export const workloads = {
  call: repeat(call),
  helper: repeat(helper),
  all: repeat((n) => Effect.map(all([call(n), call(n), call(n)]), total)),
  timeout: repeat((n) => Effect.timeout(call(n), TIMEOUT_MS)),
  retry: repeat((n) => Effect.retry(call(n), { times: RETRIES })),
  traverse: (n) => runPromise(Effect.map(Effect.forEach(range(n), call, { concurrency: 16 }), total)),
  limiter(n) {
    const limit = Semaphore.makeUnsafe(16).withPermits(1);
    return runPromise(Effect.map(all(range(n).map((i) => limit(call(i)))), total));
  },
  channel: (n) =>
    runPromise(
      Effect.flatMap(Queue.bounded(16), (queue) => {
        const producer = loop((i) => Queue.offer(queue, i + 1), 0, n, 1);
        const consumer = loop(() => Queue.take(queue), 0, n, 1);
        return Effect.map(all([producer, consumer]), ([, sum]) => sum);
      }),
    ),
  reduce: (n) =>
    runPromise(
      Stream.runFoldEffect(
        Stream.fromAsyncIterable(rows(n), (error) => error),
        () => 0,
        (sum, row) => Effect.succeed(sum + row),
      ),
    ),
  handler: (n) => runPromise(Effect.map(all(range(CLIENTS).map((client) => loop(handle, client, n, CLIENTS))), total)),
};
