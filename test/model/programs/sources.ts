// The items that concurrent operators are given. Each pass over some is open in the ledger until it ends or is closed.
import { noting } from './watched.js';

/** How long the package waits for `return` while a `next` is unanswered. */
const PATIENCE_MS = 100;

/** `failsAt` is the position of a read that throws. `onFailure` and `onCloseFailure` are shown what is thrown. */
function pass(at, items, { failsAt, onOpen, onFailure, onCloseFailure }) {
  const { world } = at;
  let index = 0;
  let close = at.hold('iterator');
  const finish = () => void (close = void close?.());
  onOpen?.();
  function read() {
    at.during('next');
    if (index === failsAt) throw world.ledger.raise(new Error(world.fresh('unreadable')));
    if (index < items.length) return { done: false, value: items[index++] };
    finish();
    return { done: true, value: undefined };
  }
  return {
    next: () => noting(read, (thrown) => (finish(), onFailure?.(thrown))),
    return() {
      finish();
      noting(
        () => at.call('return'),
        (thrown) => onCloseFailure?.(thrown),
      );
      return { done: true, value: undefined };
    },
  };
}

export const iterable = (at, items, options = {}) => ({ [Symbol.iterator]: () => pass(at, items, options) });

/** Answers `next` after `answers` and `return` after `closes`: 'now', or milliseconds. */
export const asyncIterable = (at, items, options) => ({
  [Symbol.asyncIterator]() {
    const { clock, ledger } = at.world;
    const { answers, closes } = options;
    let askedAt = -Infinity;
    const outlastsPatience = () => closes > PATIENCE_MS && askedAt + answers >= clock.now + PATIENCE_MS;
    const iterator = pass(at, items, {
      ...options,
      onFailure(thrown) {
        ledger.mayDrop(thrown);
        options.onFailure(thrown);
      },
      onCloseFailure(thrown) {
        if (outlastsPatience()) ledger.mayBeUncaught(thrown);
        options.onCloseFailure?.(thrown);
      },
    });
    return {
      next: () => ((askedAt = clock.now), at.promising(answers, iterator.next)),
      return: () => at.promising(closes, iterator.return),
    };
  },
});

/** A `source` of what `itemsAt(site, options)` gives. It opens at once, or by a Promise that settles at `opens`. */
export function opening(F, at, itemsAt, options) {
  const { ledger } = at.world;
  const { opens, isMissing, namesReason } = options;
  // A failure to open or to read is a rejection, which the ledger does not follow.
  const onFailure = (thrown) => (ledger.mayDrop(thrown), options.onFailure(thrown));

  function open(signal) {
    signal.addEventListener('abort', () => at.during('abort'));
    at.during('open');
    if (isMissing) throw at.world.fresh('missing');
    const inTime = itemsAt(at, { ...options, onFailure });
    // Items that arrive when the run has left are still closed, and there is no one to tell if that fails.
    const late = itemsAt(at.detached(), { ...options, onCloseFailure: (thrown) => ledger.mayBeUncaught(thrown) });
    const key = Symbol.iterator in inTime ? Symbol.iterator : Symbol.asyncIterator;
    return { [key]: () => (signal.aborted ? late : inTime)[key]() };
  }

  const opened = (signal) => noting(() => open(signal), onFailure);
  return F.source(
    opens === 'at once' ? opened : (signal) => at.promising(opens, () => opened(signal)),
    namesReason ? (thrown) => at.during('toReason', thrown) : undefined,
  );
}
