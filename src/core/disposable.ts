interface Disposers {
  dispose: Disposable;
  asyncDispose: AsyncDisposable;
}

/** The key of the method that `using` calls. Where the engine lacks it, this is the one that transpilers look for. */
export function disposeKey(kind: keyof Disposers): symbol {
  return Symbol[kind] ?? Symbol.for(`Symbol.${kind}`);
}

export function disposable<T extends object, K extends keyof Disposers>(
  target: T,
  kind: K,
  dispose: Disposers[K][keyof Disposers[K]],
): T & Disposers[K] {
  // Cast: TypeScript does not follow a computed symbol.
  return Object.assign(target, { [disposeKey(kind)]: dispose }) as T & Disposers[K];
}
