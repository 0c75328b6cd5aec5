// A batching writer that flushes at shutdown.
//
// - Write `yield* scope.spawn(writer(rows, save, 5000))` before whatever feeds it, so that it stops after that.
// - A failed `save` is fatal, and the unsaved rows are lost. So put any `retry` inside `save`, and acknowledge a row's
//   job there too. An append to a file can fail halfway, so such a `save` must truncate the file when it fails.
// - Rows from a stream or from `on` need no channel: write `rows.pipe(takeUntil(stopping), batches(100))`, in that order,
//   so that the last batch goes out though it is not full. On a channel, `takeUntil` would leave the unread rows there.
//   It also drops what a stream has buffered. To keep that too, stop the stream's writer instead, and read to the end.
import { batches, ensure, forEach, graceful, never, race, type Channel, type Future } from 'lawful-future';

/**
 * Saves the rows of a channel 100 at a time, or after a second. A cancel closes the channel, so `put` and `offer` refuse
 * new rows. Those that it has accepted are all saved, unless that takes longer than `grace` milliseconds.
 */
export function writer<Row>(
  rows: Channel<Row>,
  save: (batch: Row[]) => Future<unknown, unknown>,
  grace: number,
): Future<never, void> {
  return graceful(grace)(function* (stopping) {
    const closeOnStop = stopping.map(rows.close).chain(() => never);
    yield* race(closeOnStop)(forEach(save)(batches(100, { maxWait: 1000 })(rows)));
  })
    .pipe(ensure(rows.close)) // However it ends, or an uncancelable `put` would wait on a full channel for good.
    .mapRej((reason) => {
      throw reason; // A crash, which ends the scope.
    });
}
