// A context is a snapshot of every AsyncLocalStorage store. On a host without Node's async hooks there are none.
import { builtin } from './host.js';

interface AsyncResource {
  runInAsyncScope(action: (...args: never[]) => void, self: unknown, ...args: unknown[]): void;
}

interface AsyncHooks {
  AsyncResource: new (type: string, options: object) => AsyncResource;
  executionAsyncId: () => number;
}

let hooks: Partial<AsyncHooks> | undefined;

export function captureContext(): Context | undefined {
  hooks ??= builtin<AsyncHooks>('node:async_hooks') ?? {};
  if (hooks.AsyncResource === undefined) return undefined;
  // These are the defaults. Node takes twice as long if it has to find them itself.
  const options = { triggerAsyncId: hooks.executionAsyncId?.(), requireManualDestroy: false };
  return new Context(new hooks.AsyncResource('Future', options));
}

export class Context {
  private isEntered = false;
  /**
   * A copy, for a fiber that is woken while another runs in this context. Before Node 24, `storage.run` writes its store
   * on the current resource for as long as it lasts, and the woken fiber would see that one.
   */
  private spare: Context | undefined = undefined;

  constructor(private readonly resource: AsyncResource) {}

  run<A>(action: (argument: A) => void, argument: A): void {
    if (this.isEntered && this.spare !== undefined) return this.spare.run(action, argument);
    // eslint-disable-next-line @typescript-eslint/unbound-method -- it is given its `this`
    this.resource.runInAsyncScope(this.runInside, this, action, argument);
  }

  private runInside<A>(action: (argument: A) => void, argument: A): void {
    this.spare ??= captureContext();
    this.isEntered = true;
    try {
      action(argument);
    } finally {
      this.isEntered = false;
    }
  }
}

export function runInContext<A>(context: Context | undefined, action: (argument: A) => void, argument: A): void {
  if (context === undefined) action(argument);
  else context.run(action, argument);
}
