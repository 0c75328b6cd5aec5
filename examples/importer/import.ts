import { backoff, batches, forEach, retry, routine, source, type Future } from 'lawful-future';
import { Interrupted, isBadContent, type ReadError } from './errors.ts';
import { inputAt } from './input.ts';
import { entriesOf, type Entry, type Position, type Row } from './rows.ts';

export interface Progress extends Position {
  readonly rows: number;
}

export interface Job<E> {
  readonly location: string;
  readonly batchSize: number;
  readonly save: (rows: Row[]) => Future<E, unknown>;
  readonly onProgress: (saved: Progress) => void;
  readonly onRetry: (reason: Interrupted, saved: Progress) => void;
}

/** Saves every row of the input once, in order. It rejects with a `ReadError`, or with the reason of `save`. */
export const importRows = routine(function* importRows<E>(job: Job<E>) {
  const input = inputAt(job.location);
  let saved: Progress = { rows: 0, line: 0, offset: 0 };

  // Each try opens the input anew, just after the last row that was saved.
  const entries = source(
    (signal) => entriesOf(input.bytesFrom(saved.offset, signal), saved),
    (thrown): ReadError => (isBadContent(thrown) ? thrown : input.toError(thrown)),
  );

  const saveBatch = routine(function* saveBatch(batch: Entry[]) {
    yield* job.save(batch.map(({ row }) => row));
    saved = { rows: saved.rows + batch.length, ...batch.at(-1)!.end };
    job.onProgress(saved);
  });

  yield* entries.pipe(
    batches(job.batchSize, { maxWait: 1000 }),
    // One batch at a time, so that a failure to read never cancels a save halfway.
    forEach(saveBatch),
    retry({
      times: 5,
      while: (reason) => reason instanceof Interrupted,
      delay: backoff({ base: 100, max: 5000, jitter: 0.5 }),
      onRetry: (_, reason) => reason instanceof Interrupted && job.onRetry(reason, saved),
    }),
  );
  return saved;
});
