// The iterables that concurrent operators are given. Each pass over one is open in the ledger until it ends or is closed.

function pass(at, items) {
  let index = 0;
  let close;
  const finish = () => void (close = void close?.());
  return {
    next() {
      if (!index) close = at.hold('iterator');
      try {
        at.during('next');
      } catch (thrown) {
        finish();
        throw thrown;
      }
      if (index < items.length) return { done: false, value: items[index++] };
      finish();
      return { done: true, value: undefined };
    },
    return() {
      finish();
      at.call('return');
      return { done: true, value: undefined };
    },
  };
}

export const iterable = (at, items) => ({ [Symbol.iterator]: () => pass(at, items) });

/** Answers `next` after `answers` and `return` after `closes`: 'now', or milliseconds. */
export const asyncIterable = (at, items, { answers, closes }) => ({
  [Symbol.asyncIterator]() {
    const iterator = pass(at, items);
    const slowly = (time, call, onThrow?) => () =>
      at.world.side.promised((resolve, reject) => {
        try {
          const step = call();
          at.when(time, () => resolve(step));
        } catch (thrown) {
          onThrow?.(thrown);
          at.when(time, () => reject(thrown));
        }
      });
    return {
      next: slowly(answers, iterator.next, (thrown) => at.world.ledger.mayDrop(thrown)),
      return: slowly(closes, iterator.return),
    };
  },
});
