// Waiting on a Promise.
import type { Node } from '../core/node.js';
import { isPromise, isThenable } from '../core/probe.js';
import { refuse } from '../core/refuse.js';
import type { Agenda } from '../runtime/agenda.js';
import { Latch } from '../runtime/latch.js';
import { lazily } from '../runtime/lazily.js';
import { Wait, type Waiter } from '../runtime/wait.js';

// A Promise's callbacks cannot be removed. So those that a canceled wait leaves behind serve every later wait on the
// same Promise, and a loop that races against a long-lived Promise stays flat in memory.
const abandoned = /*#__PURE__*/ new WeakMap<object, Latch>();

class PromiseWait extends Wait {
  private forLaterWaits: Latch | undefined = undefined;
  private readonly isReusable: boolean;

  constructor(private readonly promise: PromiseLike<unknown>) {
    // Any other `then` may call back from any context.
    const hasNativeThen = promise.then === Promise.prototype.then;
    super(hasNativeThen ? 'fromOwnPromise' : 'inOwnContext');
    this.mayArriveLate = true;
    this.isReusable = hasNativeThen || isPromise(promise);
  }

  override settle(next: Node): void {
    super.settle(next);
    this.forLaterWaits?.settle(next);
  }

  override abandon(): void {
    super.abandon();
    if (!this.isReusable) return;
    this.forLaterWaits = new Latch();
    abandoned.set(this.promise, this.forLaterWaits);
  }
}

export function expectPromise(name: string, value: unknown): PromiseLike<unknown> {
  return isThenable(value) ? value : refuse(name, 'its function to return a Promise', value);
}

/** Makes the fiber wait. Call it in the step that made the Promise, so that no cancel leaves a rejection unhandled. */
export function awaitPromise(promise: PromiseLike<unknown>, fiber: Waiter, agenda: Agenda): Node | undefined {
  const latch = abandoned.get(promise);
  if (latch !== undefined && latch.outcome === undefined) return latch.awaited;
  const wait = new PromiseWait(promise);
  promise.then(wait.resolve.bind(wait), wait.reject.bind(wait));
  return fiber.suspend(wait, agenda);
}

/** A Future that waits on the Promise that `make` returns. */
export function awaiting(make: () => PromiseLike<unknown>): Node {
  return lazily((fiber, agenda) => awaitPromise(expectPromise('Future', make()), fiber, agenda));
}
