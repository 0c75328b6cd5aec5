import { Code, define, entered, Node, nodeOf, type Ending, type Op } from '../core/node.js';
import { isCrash, outcomeOf, UNIT } from '../core/outcome.js';
import type { AnyFuture } from '../core/types.js';
import type { Fiber } from './fiber.js';

/** Ends a finalizer, and goes on with the outcome that it interrupted, unless it failed. */
const RESTORE = /*#__PURE__*/ define<Node>(Code.Guard, 'restore', 0, ({ a: saved }, ending, value, fiber: Fiber) => {
  fiber.masks--;
  if (ending === Code.Resolved) return saved;
  const crash = fiber.crash(value);
  return isCrash(saved) ? saved : crash;
});

/** Makes what the fiber does next a finalizer: it cannot be canceled, and its rejection is a crash. */
export function beginFinalizer(fiber: Fiber, ending: Ending, value: unknown): void {
  fiber.masks++;
  fiber.stack.push(new Node(RESTORE, outcomeOf(ending, value)));
}

/** Gets the outcome of what it guards, and may return a Future to run. */
export type Finalizer = (outcome: Node) => Node | undefined;

const FINALIZE = /*#__PURE__*/ define<Finalizer>(Code.Guard, 'finalize', 0, (frame, ending, value, fiber: Fiber) => {
  const outcome = fiber.outcome(ending, value);
  beginFinalizer(fiber, ending, value);
  return frame.a(outcome) ?? UNIT;
});

/** Runs `source`, and then the finalizer however it ended. */
export function finalized(source: AnyFuture, finalizer: Finalizer): Node {
  return new Node(FINALIZE, finalizer, undefined, nodeOf(source));
}

/** What to do with a resource once it exists. */
export type Acquired = (resource: unknown) => [use: Node, release: Finalizer];

// A Guard, so that it sees a resource that arrives together with a cancel. It pushes the finalizer itself, because
// after a cancel the loop would not.
const ACQUIRED = /*#__PURE__*/ define<Acquired>(Code.Guard, 'acquired', 0, (frame, ending, resource, fiber: Fiber) => {
  if (ending !== Code.Resolved) return undefined;
  const [use, release] = frame.a(resource);
  fiber.stack.push(finalized(use, release));
  return use;
});

/** Runs `acquire`. No cancel can come between its resolving and the release's being in place. */
export function acquiring(acquire: Node, acquired: Acquired): Node {
  return new Node(ACQUIRED, acquired, undefined, acquire);
}

const UNMASK = /*#__PURE__*/ define(Code.Guard, 'unmask', 0, (_frame, _ending, _value, fiber: Fiber) => {
  fiber.masks--;
  return undefined;
});

export const UNCANCELABLE: Op = /*#__PURE__*/ entered('uncancelable', 0, ({ source }, fiber: Fiber) => {
  // One mask is as good as two, and a loop that masks each round inside the last stays flat.
  if (fiber.masks) return source;
  fiber.masks++;
  return new Node(UNMASK, undefined, undefined, source);
});
