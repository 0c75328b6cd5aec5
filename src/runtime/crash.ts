import { rethrow } from '../core/outcome.js';
import { isError, show } from '../core/show.js';

export function toError(thrown: unknown): Error {
  try {
    if (isError(thrown)) return thrown;
  } catch {
    // A proxy may throw at being looked at, and this function must not.
  }
  return new Error('A Future crashed with ' + show(thrown), { cause: thrown });
}

/** Makes an error uncaught. Thrown from here instead, it could be swallowed by whoever settled or canceled the run. */
export function raise(error: unknown): void {
  queueMicrotask(() => rethrow(error));
}

/** The one Error for a list of crashes. The same Error may have been met more than once. */
export function oneError(crashes: Iterable<Error>): Error {
  const errors = [...new Set(crashes)];
  return errors.length > 1 ? new AggregateError(errors, 'A Future crashed more than once') : errors[0]!;
}

/** Calls a listener, and makes what it throws uncaught. */
export function raising(call: () => void): void {
  try {
    call();
  } catch (thrown) {
    raise(thrown);
  }
}
