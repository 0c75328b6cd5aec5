// Starts a run from outside, and hands its outcome back.
import { crashed, errorOf, isCrashed } from '../core/crash.js';
import type { Node } from '../core/node.js';
import { canceled, isRejected, isResolved, noop, rejected, resolved, rethrow } from '../core/outcome.js';
import type { Callback } from '../core/refuse.js';
import { recovered } from '../core/steps.js';
import type { Cancel } from '../core/types.js';
import { Agenda, drive, isDeeplyNested } from './agenda.js';
import { Fiber, interrupt, STOP, type Owner } from './fiber.js';
import { raise } from './host.js';

/** One function for each ending. */
export class Handlers implements Owner {
  constructor(
    private readonly onRejected: Callback,
    private readonly onResolved: Callback,
    private readonly onCrash: (error: Error) => void = rethrow,
    private readonly onCanceled: Callback = noop,
  ) {}

  deliver(outcome: Node): void {
    // Taken out, so that none is called as a method.
    const { onRejected, onResolved, onCrash, onCanceled } = this;
    if (isResolved(outcome)) onResolved(outcome.argument);
    else if (isRejected(outcome)) onRejected(outcome.argument);
    else if (isCrashed(outcome)) onCrash(errorOf(outcome));
    else onCanceled(outcome.argument);
  }

  ended(_fiber: Fiber, outcome: Node): void {
    try {
      this.deliver(outcome);
    } catch (thrown) {
      raise(thrown);
    }
  }
}

/** Handlers that all call `onEnd`. A crash has its errors joined into one. */
export function onOutcome(onEnd: (outcome: Node) => void): Handlers {
  return new Handlers(
    (reason) => onEnd(rejected(reason)),
    (value) => onEnd(resolved(value)),
    (error) => onEnd(crashed(error)),
    (cause) => onEnd(canceled(cause)),
  );
}

/** Cancels a run, and says why. */
export type CancelWith = (cause?: unknown) => void;

/** Something else that cancels a run, perhaps at once. It returns the function that unhooks it. */
export type Trigger = (cancel: CancelWith) => Cancel;

/** Cancels a fiber that has no parent, from outside any run. */
export function cancelFiber(fiber: Fiber | undefined, cancellation: Node): void {
  const agenda = new Agenda();
  interrupt(fiber, cancellation, agenda);
  // Each run's cleanup may cancel the next run. A long row of those goes on from a new stack, so as not to overflow.
  if (isDeeplyNested()) void Promise.resolve().then(() => agenda.drain());
  else agenda.drain();
}

// `cause` has a default so that `length` is 0: Fluture refuses any other cancel function, and Ramda would wait for more.
function cancelRun(this: Fiber, cause: unknown = undefined): void {
  cancelFiber(this, canceled(cause));
}

/** Owns a run until its first wait, and keeps its outcome if it ends before that. */
class EarlyEnd implements Owner {
  outcome: Node | undefined = undefined;

  ended(_fiber: Fiber, outcome: Node): void {
    this.outcome = outcome;
  }
}

/**
 * Starts a run, and returns its cancel function. One handler is called, once, after all cleanup. What it throws is
 * thrown from here if the run never waited, and is uncaught otherwise.
 */
export function launch(node: Node, handlers: Handlers, trigger?: Trigger): CancelWith {
  const early = new EarlyEnd();
  const fiber = new Fiber(node, early);
  if (trigger !== undefined) fiber.push(STOP, trigger(cancelRun.bind(fiber)));
  drive(fiber);
  if (early.outcome !== undefined) {
    handlers.deliver(early.outcome);
    return noop;
  }
  fiber.owner = handlers;
  // A bound function takes half the memory of a closure, and every waiting run has one.
  return cancelRun.bind(fiber);
}

/** Runs cleanup that no run waits for. Its failure has no one left to tell, so it is uncaught. */
export function launchCleanup(cleanup: Node): void {
  launch(recovered(cleanup, rethrow), new Handlers(noop, noop, raise));
}

/** A cancel rejects the Promise with its cause. */
export function toPromise<A>(node: Node, trigger?: Trigger): Promise<A> {
  return new Promise((resolve, reject) => launch(node, new Handlers(reject, resolve, reject, reject), trigger));
}
