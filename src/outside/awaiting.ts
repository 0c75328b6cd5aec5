// Waiting on a Promise.
import { Kind } from '../core/kind.js';
import { define, Node, oneArgument, type Op } from '../core/node.js';
import { isPromise, isThenable } from '../core/probe.js';
import { refuse } from '../core/refuse.js';
import type { Agenda } from '../runtime/agenda.js';
import { Latch } from '../runtime/latch.js';
import { Wait, type Waiter } from '../runtime/wait.js';

// A Promise's callbacks cannot be removed. So those that a canceled wait leaves behind serve every later wait on the
// same Promise, and a loop that races against a long-lived Promise stays flat in memory.
const abandoned = /*#__PURE__*/ new WeakMap<object, Latch>();

export class PromiseWait extends Wait {
  private heir: Latch | undefined = undefined;
  private readonly isReusable: boolean;

  constructor(readonly promise: PromiseLike<unknown>) {
    // Any other `then` may call back from any context.
    const hasNativeThen = promise.then === Promise.prototype.then;
    super(hasNativeThen ? 'fromOwnPromise' : 'inOwnContext');
    this.isReusable = hasNativeThen || isPromise(promise);
  }

  override settle(next: Node): void {
    if (this.heir === undefined) super.settle(next);
    else this.heir.settle(next);
  }

  override abandon(): void {
    super.abandon();
    if (!this.isReusable) return;
    this.heir = new Latch();
    abandoned.set(this.promise, this.heir);
  }
}

export function expectPromise(name: string, value: unknown): PromiseLike<unknown> {
  return isThenable(value) ? value : refuse(name, 'its function to return a Promise', value);
}

/** An op that calls `make` and waits on its Promise. It is one step, so no cancel leaves a rejection unhandled. */
export function promiseOp<X>(
  name: string,
  make: (argument: X) => unknown,
  printed: (argument: X) => readonly unknown[] = oneArgument,
): Op<X> {
  const enter = ({ argument }: Node<X>, fiber: Waiter, agenda: Agenda): Node | undefined => {
    const promise = expectPromise(name, make(argument));
    const latch = abandoned.get(promise);
    if (latch !== undefined && latch.outcome === undefined) return latch.awaited;
    const wait = new PromiseWait(promise);
    promise.then(wait.resolve.bind(wait), wait.reject.bind(wait));
    return fiber.suspend(wait, agenda);
  };
  return define({ kind: Kind.Enter, name, printed, enter });
}

const AWAIT = /*#__PURE__*/ promiseOp<() => PromiseLike<unknown>>('Future', (make) => make());

/** A wait of an operator's own, on the Promise that `make` returns. */
export function awaiting(make: () => PromiseLike<unknown>): Node {
  return new Node(AWAIT, make);
}
