import * as F from 'lawful-future';
import { range, total } from '../workloads.js';
import { api, CLIENTS, RETRIES, rows, TIMEOUT_MS } from './shapes.js';

const { all, attemptP, bracket, promise, resolve, retry, routine, timeout } = F;

const call = (n) => attemptP(() => api(n));

const loop = routine(function* (step, from, to, stride) {
  let sum = 0;
  for (let i = from; i < to; i += stride) sum += yield* step(i);
  return sum;
});
const repeat = (step) => (n) => promise(loop(step, 0, n, 1));

const helper = routine(function* (n) {
  return yield* call(n);
});

const serve = routine(function* (n) {
  const user = yield* call(n);
  const [orders, prices] = yield* all([call(n), call(n).pipe(retry({ times: RETRIES }))]);
  const saved = yield* bracket(call(n))(call)(() => call(n));
  return user + orders + prices + saved;
});
const handle = (n) => serve(n).pipe(timeout(TIMEOUT_MS));

export const workloads = {
  call: repeat(call),
  helper: repeat(helper),
  all: repeat((n) => all([call(n), call(n), call(n)]).map(total)),
  timeout: repeat((n) => call(n).pipe(timeout(TIMEOUT_MS))),
  retry: repeat((n) => call(n).pipe(retry({ times: RETRIES }))),
  traverse: (n) => promise(F.traverse(call, { concurrency: 16 })(range(n)).map(total)),
  limiter(n) {
    const limit = F.limiter(16);
    return promise(all(range(n).map((i) => limit(call(i)))).map(total));
  },
  channel(n) {
    const { put, take } = F.channel(16);
    const producer = loop((i) => put(i + 1), 0, n, 1);
    const consumer = loop(() => take, 0, n, 1);
    return promise(all([producer, consumer]).map(([, sum]) => sum));
  },
  reduce: (n) => promise(F.reduce((sum, row) => resolve(sum + row))(0)(rows(n))),
  handler: (n) => promise(all(range(CLIENTS).map((client) => loop(handle, client, n, CLIENTS))).map(total)),
};
