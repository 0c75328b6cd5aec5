// Finalizers, and the regions that a cancel has to wait for.
import { asCrash, overtake } from '../core/crash.js';
import { Kind } from '../core/kind.js';
import { define, Node, type Op } from '../core/node.js';
import { isResolved, UNIT } from '../core/outcome.js';
import type { Fiber } from './fiber.js';

/** Ends a finalizer, and goes on with the outcome that was held up for it. */
const END_FINALIZER = /*#__PURE__*/ define<Node>({
  kind: Kind.Guard,
  leave(heldUp, outcome, fiber: Fiber) {
    fiber.masks--;
    return isResolved(outcome) ? heldUp : overtake(heldUp, asCrash(outcome));
  },
});

/** Makes what the fiber does next a finalizer: it cannot be canceled, and its rejection is a crash. */
export function beginFinalizer(fiber: Fiber, heldUp: Node): void {
  fiber.masks++;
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

/** Runs `source`, and then the finalizer however it ended. */
export function finalized(source: Node, finalizer: Finalizer): Node {
  return new Node(FINALIZE, finalizer, source);
}

const UNMASK = /*#__PURE__*/ define({
  kind: Kind.Guard,
  leave(_, outcome, fiber: Fiber) {
    fiber.masks--;
    return outcome;
  },
});

/** Makes what the fiber does next uncancelable. */
export function mask(fiber: Fiber): void {
  // One mask is as good as two, and a loop that masks each round inside the last stays flat.
  if (fiber.masks > 0) return;
  fiber.masks++;
  fiber.push(UNMASK);
}

export const UNCANCELABLE: Op = /*#__PURE__*/ define({
  kind: Kind.Enter,
  name: 'uncancelable',
  enter({ source }, fiber: Fiber) {
    mask(fiber);
    return source;
  },
});
