// What the runtime needs of its host beyond ES2022. All of it is looked up when needed, and may be missing.
import { rethrow } from '../core/outcome.js';

/**
 * What `use` gives, or nothing if it throws. A host may lack a function, or have one that only throws, as Next.js
 * middleware does, and the two count the same. So `use` must call the host alone, and none of the user's code.
 */
export function fromHost<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** As `fromHost`, for a call that has no result. It says whether the host did it. */
export function hostDid(call: () => unknown): boolean {
  try {
    call();
    return true;
  } catch {
    return false;
  }
}

/** One of Node's own modules, where the host has them. No import, so that the main entry loads anywhere. */
export function builtin<T>(name: string): Partial<T> | undefined {
  return fromHost(() => globalThis.process?.getBuiltinModule?.(name));
}

/** Makes an error uncaught. Thrown from here instead, it could be swallowed by whoever settled or canceled the run. */
export function raise(error: unknown): void {
  const throwIt = (): never => rethrow(error);
  if (!hostDid(() => queueMicrotask(throwIt))) setTimeout(throwIt);
}

/** Calls a listener, and makes what it throws uncaught. */
export function raising(call: () => void): void {
  try {
    call();
  } catch (thrown) {
    raise(thrown);
  }
}
