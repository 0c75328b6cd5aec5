// Asking an unknown value what it is.

export function hasMethod<K extends PropertyKey>(
  value: unknown,
  key: K,
): value is Record<K, (...args: unknown[]) => unknown> {
  return typeof fieldOf(value, key) === 'function';
}

export function fieldOf<T = unknown>(value: unknown, key: PropertyKey): T | undefined {
  // Cast: any value can be asked for a property.
  return (value as Record<PropertyKey, T> | undefined)?.[key];
}

/** `hasMethod(value, 'then')`, for the hot paths: a read by a fixed name is several times as fast. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  // Cast: any value can be asked for a property.
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === 'function';
}

/** Whether the arguments after a function's first are what `array.map` and its like add: a key, and the collection. */
export function isFromCollection(rest: readonly unknown[]): boolean {
  const [key, collection] = rest;
  return rest.length === 2 && (Array.isArray(collection) ? typeof key === 'number' : hasMethod(collection, 'forEach'));
}

export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** A Promise from any realm. Another kind of thenable may start its work anew at each `then`. */
export function isPromise(value: unknown): value is Promise<unknown> {
  if (value instanceof Promise) return true;
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is only printed
  return isThenable(value) && tagOf(value) === 'Promise' && String(value.then).includes('[native code]');
}
