// Work that is given a signal, and work in another context.
import { race } from './concurrent.js';
import { ensure, unattended } from './resource.js';
import { and, attemptP, bichain, lazy, resolve } from './sequence.js';
import { Future, Model } from './task.js';

function awaited(returned) {
  if (returned instanceof Model) return returned;
  return returned?.then ? attemptP(() => returned) : resolve();
}

export const abortable = (f, { wait, discard } = {}) =>
  lazy(() => {
    const controller = new AbortController();
    let promise;
    const late = bichain(resolve)((value) => awaited(discard?.(value)))(attemptP(() => promise));
    return ensure((state) => {
      if (state.tag !== 'Canceled') return undefined;
      controller.abort();
      if (wait) return late;
      return discard && unattended(late);
    })(attemptP(() => (promise = f(controller.signal))));
  });

/** The model has no contexts. What is left is that the Future starts when `enter` says, and that `enter` may throw. */
export const within = (enter) => (future) =>
  lazy(() => {
    let go;
    const entered = Future((_, resume) => void (go = () => resume()));
    return race(Future(() => void enter(go)))(and(future)(entered));
  });
