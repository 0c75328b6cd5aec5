// A context is a snapshot of every AsyncLocalStorage store. On a host without Node's async hooks there are none.
import { noop } from '../core/outcome.js';
import { builtin, hostDid } from './host.js';

interface AsyncResource {
  runInAsyncScope(action: (...args: never[]) => void, self: unknown, ...args: unknown[]): void;
}

interface AsyncHooks {
  AsyncResource: new (type: string, options?: object) => AsyncResource;
  executionAsyncId: () => number;
}

/** Makes a resource that holds the current stores, on a host that has them. */
type Capture = () => AsyncResource | undefined;

function findCapture(): Capture {
  const { AsyncResource, executionAsyncId } = builtin<AsyncHooks>('node:async_hooks') ?? {};
  if (AsyncResource === undefined) return noop;
  // The options are the defaults. Node takes twice as long if it has to find them itself, but workerd refuses them.
  const quickly: Capture = () =>
    new AsyncResource('Future', { triggerAsyncId: executionAsyncId?.(), requireManualDestroy: false });
  const plainly: Capture = () => new AsyncResource('Future');
  const works = (candidate: Capture): boolean => hostDid(() => candidate()?.runInAsyncScope(noop, undefined));
  return [quickly, plainly].find(works) ?? noop;
}

let capture: Capture | undefined;

export function captureContext(): Context | undefined {
  capture ??= findCapture();
  const resource = capture();
  return resource === undefined ? undefined : new Context(resource);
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
