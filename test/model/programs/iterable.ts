import { noting } from './watched.js';

/** An iterable of the items. Each pass over it is open in the ledger until it ends or is closed. */
export const iterable = (at, items) => ({
  [Symbol.iterator]() {
    let index = 0;
    let close = at.hold('iterator');
    const finish = () => void (close = void close?.());
    function read() {
      at.during('next');
      if (index < items.length) return { done: false, value: items[index++] };
      finish();
      return { done: true, value: undefined };
    }
    return {
      next: () => noting(read, finish),
      return() {
        finish();
        at.call('return');
        return { done: true, value: undefined };
      },
    };
  },
});
