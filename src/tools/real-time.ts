// The tester's own limits go by the real clock, also while a test has fake timers on.
import { builtin } from '../runtime/host.js';

// Taken as the module loads, and from Node's own modules where there are any: fake timers replace the globals.
const { setTimeout: setRealTimeout = globalThis.setTimeout, clearTimeout: clearRealTimeout = globalThis.clearTimeout } =
  builtin<typeof globalThis>('node:timers') ?? {};
const clock = builtin<typeof globalThis>('node:perf_hooks')?.performance ?? globalThis.performance ?? Date;

export const realNow: () => number = clock.now.bind(clock);

/** Resolves in a later turn of the event loop, or as soon as `sooner` does. */
export async function realTurn(sooner?: Promise<unknown>): Promise<void> {
  let timer: ReturnType<typeof setRealTimeout> | undefined;
  await new Promise((resolve) => {
    timer = setRealTimeout(resolve, 1);
    void sooner?.then(resolve);
  });
  clearRealTimeout(timer);
}
