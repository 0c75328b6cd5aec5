/**
 * The reason of a Future that `timeout` gave up on.
 *
 * @example
 * await promise(never.pipe(timeout(5), mapRej((error) => error instanceof TimeoutError), swap)); // => true
 */
export class TimeoutError extends Error {
  override readonly name = 'TimeoutError';
}

/**
 * The reason that waiters get when the `Execution` or `deferred` they wait on is canceled, with the reason given to
 * `cancel` as its `cause`. It is also the reason of a run that `latest` has replaced.
 *
 * @example
 * const job = start(never);
 * await job.cancel('closing');
 * const error = await promise(swap(job.result));
 * [error instanceof CancelError, error.cause]; // => [true, 'closing']
 */
export class CancelError extends Error {
  override readonly name = 'CancelError';
}

/**
 * The reason of a `put` on a closed channel, and of a `take` on one that is closed and empty.
 *
 * @example
 * const jobs = channel<string>(1);
 * jobs.close();
 * (await promise(swap(jobs.take))) instanceof ClosedError; // => true
 */
export class ClosedError extends Error {
  override readonly name = 'ClosedError';
}

/**
 * The reason of an `on` whose reader has fallen behind by more events than its `capacity`.
 *
 * @example
 * const bell = new EventTarget();
 * const slowly = promise(swap(forEach(() => sleep(5))(on('ring', { capacity: 1 })(bell))));
 * for (let times = 0; times < 3; times++) bell.dispatchEvent(new Event('ring'));
 * (await slowly) instanceof OverflowError; // => true
 */
export class OverflowError extends Error {
  override readonly name = 'OverflowError';
}

export function cancelError(reason: unknown): CancelError {
  return new CancelError('The work was canceled.', { cause: reason });
}
