import { pipeline } from 'node:stream/promises';
import { source, start, writeTo } from 'lawful-future';

/** Each starts a run, whose `ended` gives a state. */
export const WRITERS = {
  writeTo(items, destination, end) {
    const run = start(writeTo(() => destination, { end })(source(() => items)));
    const ended = new Promise((resolve) => run.subscribe((state) => state.tag !== 'Pending' && resolve(state)));
    return { ended, cancel: () => void run.cancel() };
  },
  pipeline(items, destination, end) {
    const stop = new AbortController();
    const ended = pipeline(items, destination, { end, signal: stop.signal }).then(
      () => ({ tag: 'Resolved' }),
      (reason) => ({ tag: stop.signal.aborted ? 'Canceled' : 'Rejected', reason }),
    );
    return { ended, cancel: () => stop.abort() };
  },
};
