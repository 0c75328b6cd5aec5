import { ignore, increment, range, soon, total } from './workloads.js';

/** One program for Fluture and for this package's curried functions: it moves by changing its import. */
export function curriedContender(library) {
  const { chain, chainRej, fork, Future, go, hook, map, parallel, promise, race, reject, resolve } = library;

  const later = (value) =>
    Future((_, succeed) => {
      soon(value, succeed);
      return ignore;
    });
  const next = (n) => resolve(n + 1);

  function loop(n, step) {
    const from = (i) => (i < n ? chain(from)(step(i)) : resolve(i));
    return promise(from(0));
  }

  const startWaiting = (onCancel) => fork(ignore)(ignore)(map(increment)(Future(() => onCancel)));

  const workloads = {
    forks(n) {
      let sum = 0;
      const add = (value) => (sum += value);
      for (let i = 0; i < n; i++) fork(ignore)(add)(map(increment)(resolve(i)));
      return sum;
    },
    map(n) {
      let future = resolve(0);
      for (let i = 0; i < n; i++) future = map(increment)(future);
      return promise(future);
    },
    leftChain(n) {
      let future = resolve(0);
      for (let i = 0; i < n; i++) future = chain(next)(future);
      return promise(future);
    },
    recursiveChain: (n) => loop(n, next),
    wait: (n) => loop(n, (i) => later(i + 1)),
    recover: (n) => loop(n, (i) => chainRej(next)(reject(i))),
    generator: (n) =>
      promise(
        go(function* () {
          let count = 0;
          for (let i = 0; i < n; i++) count = yield next(count);
          return count;
        }),
      ),
    pool: (n) => promise(map(total)(parallel(16)(range(n).map((i) => later(i))))),
    async race(n) {
      let canceled = 0;
      const onCancel = () => void canceled++;
      return (await loop(n, (i) => race(Future(() => onCancel))(later(i + 1)))) + canceled;
    },
    async hook(n) {
      let released = 0;
      const release = () => resolve(released++);
      return (await loop(n, (i) => hook(resolve(i))(release)(next))) + released;
    },
    cancel(n) {
      let canceled = 0;
      const onCancel = () => void canceled++;
      for (const cancel of range(n).map(() => startWaiting(onCancel))) cancel();
      return canceled;
    },
  };

  return { startWaiting, workloads };
}
