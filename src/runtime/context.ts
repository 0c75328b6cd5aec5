// A context is a snapshot of every AsyncLocalStorage store. On a host without Node's async hooks there are none.
import { builtin } from './host.js';

export interface Context {
  runInAsyncScope<A>(action: (argument: A) => void, self: undefined, argument: A): void;
}

interface AsyncHooks {
  AsyncResource: new (type: string) => Context;
}

let hooks: Partial<AsyncHooks> | undefined;

export function captureContext(): Context | undefined {
  hooks ??= builtin<AsyncHooks>('node:async_hooks') ?? {};
  return hooks.AsyncResource === undefined ? undefined : new hooks.AsyncResource('Future');
}

/**
 * Calls `action` in a copy of the context. Before Node 24, `storage.run` writes its store on the current context for as
 * long as it lasts: on the original, another fiber that is woken meanwhile would see it.
 */
export function runInContext<A>(context: Context | undefined, action: (argument: A) => void, argument: A): void {
  if (context === undefined) return action(argument);
  context.runInAsyncScope(
    () => (captureContext() ?? context).runInAsyncScope(action, undefined, argument),
    undefined,
    0,
  );
}
