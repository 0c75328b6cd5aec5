// What the runtime needs of its host beyond ES2022. All of it is looked up when needed, and may be missing.
import { rethrow } from '../core/outcome.js';

/** One of Node's own modules, where the host has them. No import, so that the main entry loads anywhere. */
export function builtin<T>(name: string): Partial<T> | undefined {
  return globalThis.process?.getBuiltinModule?.(name);
}

/** Makes an error uncaught. Thrown from here instead, it could be swallowed by whoever settled or canceled the run. */
export function raise(error: unknown): void {
  if (typeof queueMicrotask === 'function') queueMicrotask(() => rethrow(error));
  else setTimeout(() => rethrow(error));
}

/** Calls a listener, and makes what it throws uncaught. */
export function raising(call: () => void): void {
  try {
    call();
  } catch (thrown) {
    raise(thrown);
  }
}
