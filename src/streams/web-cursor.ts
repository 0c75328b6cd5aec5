// How a web stream is read and told to stop.
import { hasMethod } from '../core/probe.js';
import type { Cursor } from './cursors.js';

/** A web stream stops at once, and may take its time to clean up. But its cancel may also wait on an idle generator. */
const WEB_STREAM_PATIENCE = 5000;

export function isWebStream(value: unknown): value is ReadableStream<unknown> {
  return hasMethod(value, 'getReader') && hasMethod(value, 'cancel');
}

/** Through a reader, which unlike the stream's own iterator can cancel while a read is unanswered. */
export function webCursor(stream: ReadableStream<unknown>): Cursor {
  const reader = stream.getReader();
  // Asked for now: once the lock is released, `closed` always rejects.
  const hadFailed = reader.closed.then(
    () => false,
    () => true,
  );
  let isReleased = false;
  const release = (): void => {
    isReleased = true;
    reader.releaseLock();
  };
  return {
    async next() {
      try {
        const step = await reader.read();
        if (step.done) release();
        return step;
      } catch (thrown) {
        release();
        throw thrown;
      }
    },
    async close() {
      // The stream has ended, and that answer is on its way.
      if (isReleased) return;
      const canceling = reader.cancel();
      release();
      try {
        await canceling;
      } catch (thrown) {
        // Canceling a stream that has failed only repeats that failure, which is a read's and not the cleanup's.
        if (!(await hadFailed)) throw thrown;
      }
    },
    stopsWhileIdle: true,
    patience: WEB_STREAM_PATIENCE,
  };
}
