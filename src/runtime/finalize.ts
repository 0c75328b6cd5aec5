import { Code, define, Node, nodeOf, type Ending, type Op } from '../core/node.js';
import { CANCELED, outcomeOf, UNIT } from '../core/outcome.js';
import type { AnyFuture } from '../core/types.js';
import type { Fiber } from './fiber.js';

/** Ends a finalizer, and goes on with the ending and value that it interrupted, unless it failed. */
const RESTORE = /*#__PURE__*/ define<Ending>(
  Code.Guard,
  ({ a: saved, b: savedValue }, ending: Ending, value: unknown, fiber: Fiber) => {
    fiber.masks--;
    const crash = ending !== Code.Resolved && fiber.crash(value);
    return crash && saved !== Code.Crashed ? crash : outcomeOf(saved, savedValue);
  },
);

/** Makes what the fiber does next a finalizer: it cannot be canceled, and its rejection is a crash. */
export function beginFinalizer(fiber: Fiber, ending: Code, value: unknown): void {
  fiber.masks++;
  fiber.pushFrame<Code, unknown>(RESTORE, ending, value);
}

/** Gets the outcome of what it guards, and the resource if there is one. It may return a Future to run. */
export type Finalizer = (outcome: Node, resource: unknown) => Node | undefined;

const FINALIZE = /*#__PURE__*/ define<Finalizer>(Code.Guard, (frame, ending: Ending, value: unknown, fiber: Fiber) => {
  const outcome = fiber.outcome(ending, value);
  beginFinalizer(fiber, ending, value);
  return frame.a(outcome, frame.b) ?? UNIT;
});

/** Runs `source`, and then the finalizer however it ended. */
export function finalized(source: AnyFuture, finalizer: Finalizer): Node {
  return new Node(FINALIZE, finalizer, undefined, nodeOf(source));
}

// A Guard, so that it sees a resource that arrives together with a cancel. It pushes the finalizer itself, because
// after a cancel the loop would not.
const ACQUIRED = /*#__PURE__*/ define<Finalizer, (resource: unknown) => Node>(
  Code.Guard,
  (frame, ending: Ending, resource: unknown, fiber: Fiber) => {
    if (ending !== Code.Resolved) return undefined;
    fiber.pushFrame(FINALIZE, frame.a, resource);
    return fiber.interrupted ? CANCELED : frame.b(resource);
  },
);

/** Runs `acquire` and then `use`. No cancel can come between the one's resolving and the release's being in place. */
export function acquiring(acquire: Node, release: Finalizer, use: (resource: unknown) => Node): Node {
  return new Node(ACQUIRED, release, use, acquire);
}

const UNMASK = /*#__PURE__*/ define(Code.Guard, (_frame, _ending, _value, fiber: Fiber) => void fiber.masks--);

export const UNCANCELABLE: Op = /*#__PURE__*/ define(
  Code.Enter,
  ({ source }, fiber: Fiber) => {
    // One mask is as good as two, and a loop that masks each round inside the last stays flat.
    if (!fiber.masks) {
      fiber.masks++;
      fiber.pushFrame(UNMASK);
    }
    return source;
  },
  'uncancelable',
);
