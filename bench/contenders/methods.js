import { Future, go, hook, parallel, promise } from 'lawful-future';
import { ignore, increment, range, soon, total } from '../workloads.js';

const later = (value) => Future((_, resolve) => soon(value, resolve));
const next = (n) => Future.of(n + 1);

/** Runs `step` on 0, then on its value, and so on up to `n`. */
function loop(n, step) {
  const from = (i) => (i < n ? step(i).chain(from) : Future.of(i));
  return promise(from(0));
}

export const startWaiting = (onCancel) =>
  Future(() => onCancel)
    .map(increment)
    .fork(ignore, ignore);

export const workloads = {
  forks(n) {
    let sum = 0;
    const add = (value) => (sum += value);
    for (let i = 0; i < n; i++) Future.of(i).map(increment).fork(ignore, add);
    return sum;
  },
  map(n) {
    let future = Future.of(0);
    for (let i = 0; i < n; i++) future = future.map(increment);
    return promise(future);
  },
  leftChain(n) {
    let future = Future.of(0);
    for (let i = 0; i < n; i++) future = future.chain(next);
    return promise(future);
  },
  recursiveChain: (n) => loop(n, next),
  wait: (n) => loop(n, (i) => later(i + 1)),
  recover: (n) => loop(n, (i) => Future.rejected(i).chainRej(next)),
  generator: (n) =>
    promise(
      go(function* () {
        let count = 0;
        for (let i = 0; i < n; i++) count = yield* next(count);
        return count;
      }),
    ),
  pool: (n) => promise(parallel(16)(range(n).map(later)).map(total)),
  async race(n) {
    let canceled = 0;
    const onCancel = () => void canceled++;
    return (await loop(n, (i) => later(i + 1).concat(Future(() => onCancel)))) + canceled;
  },
  async hook(n) {
    let released = 0;
    const release = () => Future.of(released++);
    return (await loop(n, (i) => hook(Future.of(i))(release)(next))) + released;
  },
  cancel(n) {
    let canceled = 0;
    const onCancel = () => void canceled++;
    for (const cancel of range(n).map(() => startWaiting(onCancel))) cancel();
    return canceled;
  },
};
