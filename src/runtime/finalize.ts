import { asCrash, overtake } from '../core/crash.js';
import { Kind } from '../core/kind.js';
import { define, Node, type Op } from '../core/node.js';
import { isCanceled, isResolved, UNIT } from '../core/outcome.js';
import type { Fiber } from './fiber.js';
import { mask } from './mask.js';

/** Ends a finalizer, and goes on with the outcome that was held up for it. */
const END_FINALIZER = /*#__PURE__*/ define<Node>({
  kind: Kind.Guard,
  leave: (heldUp, outcome) =>
    isResolved(outcome) || isCanceled(outcome) ? heldUp : overtake(heldUp, asCrash(outcome)),
});

/** Makes what the fiber does next a finalizer: it cannot be canceled, and its rejection is a crash. */
export function beginFinalizer(fiber: Fiber, heldUp: Node): void {
  mask(fiber);
  fiber.push(END_FINALIZER, heldUp);
}

/** Gets the outcome of what it guards, and may return a Future to run. */
export type Finalizer = (outcome: Node) => Node | undefined;

export const FINALIZE: Op<Finalizer> = /*#__PURE__*/ define({
  kind: Kind.Guard,
  leave(finalizer, outcome, fiber: Fiber) {
    const seen = fiber.overruled(outcome);
    // A value outlasts a cancel here, as it may be a resource that an outer frame must release.
    beginFinalizer(fiber, isResolved(outcome) ? outcome : seen);
    return finalizer(seen) ?? UNIT;
  },
});

/** Runs `inner`, and then the finalizer however it ended. */
export function finalized(inner: Node, finalizer: Finalizer): Node {
  return new Node(FINALIZE, finalizer, inner);
}
