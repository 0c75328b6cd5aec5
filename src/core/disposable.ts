interface Disposers {
  dispose: Disposable;
  asyncDispose: AsyncDisposable;
}

/** Adds the method that `using` calls. Where the engine lacks the symbol, it takes the one that transpilers look for. */
export function disposable<T extends object, K extends keyof Disposers>(
  target: T,
  kind: K,
  dispose: Disposers[K][keyof Disposers[K]],
): T & Disposers[K] {
  // Cast: TypeScript does not follow a computed symbol.
  return Object.assign(target, { [Symbol[kind] ?? Symbol.for('Symbol.' + kind)]: dispose }) as T & Disposers[K];
}
