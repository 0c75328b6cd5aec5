// `abortable` with its options. The one part is what `discard` may return.
import { EFFECT } from './effects.js';
import { ENDS, TIME } from './leaves.js';
import { noting } from './watched.js';

function discarding(at, { wait, discards }) {
  if (wait && discards === 'by a Future') return at.running('discard', 0);
  // With no `wait` the run has gone on, so there is no one to tell of a failure.
  const discard = (value) =>
    noting(
      () => at.during('discard', value),
      (thrown) => wait || at.world.ledger.mayBeUncaught(thrown),
    );
  return discards === 'at once' ? discard : (value) => at.promising(1, () => discard(value));
}

function make(F, at, options) {
  const { time, ends, wait, discards } = options;
  const discard = discards === 'not' ? undefined : discarding(at, options);
  // A value that has been made is open until it is either taken or discarded.
  let account;

  function work(signal) {
    signal.addEventListener('abort', () => at.call('abort'));
    const value = at.call('start');
    const finish = wait ? at.hold('work') : undefined;
    return at.world.side.promised((resolve, reject) =>
      at.when(time, () => {
        finish?.();
        if (ends === 'rejects') return reject(value);
        if (discard) account = (wait ? at : at.detached()).hold('value');
        resolve(value);
      }),
    );
  }

  const future = F.abortable(work, { wait, discard: discard && ((value) => (account(), discard(value))) });
  return future.map((value) => (account?.(), value));
}

export const ABORTABLE = {
  parts: 1,
  options: {
    time: TIME,
    ends: ENDS,
    wait: [true, false],
    discards: ['not', 'at once', 'by a Promise', 'by a Future'],
    start: EFFECT,
    discard: EFFECT,
  },
  make: (F, at, options) => F.lazy(() => make(F, at, options)),
};
