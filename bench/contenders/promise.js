import { ignore, increment, range, soon, total } from '../workloads.js';

const later = (value) => new Promise((resolve) => soon(value, resolve));
const next = (n) => Promise.resolve(n + 1);

/** A Promise cannot be canceled, so a function does it by hand. An AbortController would be many times slower. */
function waiting(onCancel) {
  let cancel;
  const promise = new Promise((_, reject) => {
    cancel = () => {
      onCancel();
      reject('canceled');
    };
  });
  return { promise, cancel };
}

export function startWaiting(onCancel) {
  const { promise, cancel } = waiting(onCancel);
  return { ended: promise.then(increment).then(ignore, ignore), cancel };
}

export const workloads = {
  async forks(n) {
    let sum = 0;
    const add = (value) => (sum += value);
    let last;
    for (let i = 0; i < n; i++) last = Promise.resolve(i).then(increment).then(add, ignore);
    await last;
    return sum;
  },
  map(n) {
    let promise = Promise.resolve(0);
    for (let i = 0; i < n; i++) promise = promise.then(increment);
    return promise;
  },
  leftChain(n) {
    let promise = Promise.resolve(0);
    for (let i = 0; i < n; i++) promise = promise.then(next);
    return promise;
  },
  recursiveChain(n) {
    const from = (i) => (i < n ? next(i).then(from) : i);
    return from(0);
  },
  async wait(n) {
    let i = 0;
    while (i < n) i = await later(i + 1);
    return i;
  },
  async recover(n) {
    let i = 0;
    while (i < n) i = await Promise.reject(i).catch(increment);
    return i;
  },
  async generator(n) {
    let count = 0;
    for (let i = 0; i < n; i++) count = await next(count);
    return count;
  },
  async pool(n) {
    const items = range(n);
    const results = [];
    let taken = 0;
    const work = async () => {
      while (taken < n) {
        const index = taken++;
        results[index] = await later(items[index]);
      }
    };
    await Promise.all(range(16).map(work));
    return total(results);
  },
  async race(n) {
    let canceled = 0;
    const onCancel = () => void canceled++;
    let i = 0;
    while (i < n) {
      const loser = waiting(onCancel);
      i = await Promise.race([later(i + 1), loser.promise]);
      loser.cancel();
    }
    return i + canceled;
  },
  async hook(n) {
    let released = 0;
    let i = 0;
    while (i < n) {
      const resource = await Promise.resolve(i);
      try {
        i = await next(resource);
      } finally {
        await Promise.resolve(released++);
      }
    }
    return i + released;
  },
  async cancel(n) {
    let canceled = 0;
    const onCancel = () => void canceled++;
    const runs = range(n).map(() => startWaiting(onCancel));
    for (const { cancel } of runs) cancel();
    await runs.at(-1).ended;
    return canceled;
  },
};
