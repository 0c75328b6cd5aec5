// A destination for `writeTo`. It is open in the ledger until it has finished or is destroyed.
import { EventEmitter } from 'node:events';
import { EFFECT } from './effects.js';
import { noting } from './watched.js';

export const WRITING = {
  isEnded: [true, true, false],
  flushes: ['now', 1, 'parked'],
  breaksAt: ['never', 'never', 0, 1],
  open: EFFECT,
  write: EFFECT,
};

export function writable(at, { isEnded, flushes, breaksAt }, onItem) {
  const { world } = at;
  at.during('open');
  // As an unheard 'error' would throw, and this one may come after the run.
  const stream = new EventEmitter().on('error', () => {});
  let close = isEnded ? at.hold('destination') : undefined;
  let written = 0;
  return Object.assign(stream, {
    write(item, onFlushed) {
      onItem(item);
      // A failed write is a rejection, which the ledger does not follow.
      noting(
        () => at.during('write', item),
        (thrown) => world.ledger.mayDrop(thrown),
      );
      const breaks = written++ === breaksAt;
      at.when(flushes, () => {
        if (breaks) return stream.emit('error', new Error(world.fresh('broken')));
        onFlushed?.();
        stream.emit('drain');
      });
      return flushes === 'now';
    },
    end() {
      at.during('end');
      at.when(flushes, () => ((close = void close?.()), stream.emit('finish')));
    },
    destroy() {
      at.during('destroy');
      close = void close?.();
    },
  });
}
