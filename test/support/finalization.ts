// In a Jest worker that has run other files, V8 sometimes calls no finalization callback at all. So a file that waits for
// one imports this first. What is collected is still the collector's choice: only the calls come from `collectGarbage`.
export {};

const entries = new Set();

globalThis.FinalizationRegistry = class {
  constructor(private readonly callback) {}

  register(target, held, token?) {
    entries.add({ registry: this, target: new WeakRef(target), held, token: token && new WeakRef(token) });
  }

  unregister(token) {
    for (const entry of entries) if (entry.registry === this && entry.token?.deref() === token) entries.delete(entry);
  }
};

globalThis.finalizeCollected = () => {
  for (const entry of entries) {
    if (entry.target.deref() !== undefined) continue;
    entries.delete(entry);
    entry.registry.callback(entry.held);
  }
};
