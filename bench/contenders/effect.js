import * as Effect from 'effect/Effect';
import { increment, range, soon, total } from '../workloads.js';

const later = (value) => Effect.callback((resume) => soon(value, (result) => resume(Effect.succeed(result))));
const waiting = (onCancel) => Effect.callback(() => Effect.sync(onCancel));
const next = (n) => Effect.succeed(n + 1);

function loop(n, step) {
  const from = (i) => (i < n ? Effect.flatMap(step(i), from) : Effect.succeed(i));
  return Effect.runPromise(from(0));
}

export const startWaiting = (onCancel) => Effect.runFork(Effect.map(waiting(onCancel), increment));

export const workloads = {
  forks(n) {
    let sum = 0;
    const add = (exit) => (sum += exit.value);
    for (let i = 0; i < n; i++) Effect.runFork(Effect.map(Effect.succeed(i), increment)).addObserver(add);
    return sum;
  },
  map(n) {
    let effect = Effect.succeed(0);
    for (let i = 0; i < n; i++) effect = Effect.map(effect, increment);
    return Effect.runPromise(effect);
  },
  leftChain(n) {
    let effect = Effect.succeed(0);
    for (let i = 0; i < n; i++) effect = Effect.flatMap(effect, next);
    return Effect.runPromise(effect);
  },
  recursiveChain: (n) => loop(n, next),
  wait: (n) => loop(n, (i) => later(i + 1)),
  recover: (n) => loop(n, (i) => Effect.catch(Effect.fail(i), next)),
  generator: (n) =>
    Effect.runPromise(
      Effect.gen(function* () {
        let count = 0;
        for (let i = 0; i < n; i++) count = yield* next(count);
        return count;
      }),
    ),
  pool: (n) => Effect.runPromise(Effect.map(Effect.forEach(range(n), later, { concurrency: 16 }), total)),
  async race(n) {
    let canceled = 0;
    const onCancel = () => void canceled++;
    return (await loop(n, (i) => Effect.raceFirst(later(i + 1), waiting(onCancel)))) + canceled;
  },
  async hook(n) {
    let released = 0;
    const release = () => Effect.succeed(released++);
    return (await loop(n, (i) => Effect.acquireUseRelease(Effect.succeed(i), next, release))) + released;
  },
  cancel(n) {
    let canceled = 0;
    const onCancel = () => void canceled++;
    for (const fiber of range(n).map(() => startWaiting(onCancel))) fiber.interruptUnsafe();
    return canceled;
  },
};
