import { Arity, Code, define, Node, nodeOf, type Ending, type Op } from '../core/node.js';
import { CANCELED, isCrash, outcomeOf, resolved, UNIT } from '../core/outcome.js';
import { returnedFuture, type Callback } from '../core/refuse.js';
import { chained } from '../core/steps.js';
import type { AnyFuture } from '../core/types.js';
import type { Fiber } from './fiber.js';

/** Ends a finalizer, and goes on with the outcome that it interrupted, unless it failed. */
const RESTORE = /*#__PURE__*/ define<Node>(Code.Guard, ({ a: saved }, ending: Ending, value: unknown, fiber: Fiber) => {
  fiber.masks--;
  const crash = ending !== Code.Resolved && fiber.crash(value);
  return crash && !isCrash(saved) ? crash : saved;
});

/** Makes what the fiber does next a finalizer: it cannot be canceled, and its rejection is a crash. */
export function beginFinalizer(fiber: Fiber, outcome: Node): void {
  fiber.masks++;
  fiber.pushFrame(RESTORE, outcome);
}

/** Gets the outcome of what it guards, and may return a Future to run. */
export type Finalizer = (outcome: Node) => Node | undefined;

const FINALIZE = /*#__PURE__*/ define<Finalizer>(
  Code.Guard,
  ({ a: finalizer }, ending: Ending, value: unknown, fiber: Fiber) => {
    const outcome = outcomeOf(ending, value);
    const seen = fiber.seen(ending) === ending ? outcome : CANCELED;
    beginFinalizer(fiber, outcome);
    return finalizer(seen) ?? UNIT;
  },
);

/** Runs `source`, and then the finalizer however it ended. */
export function finalized(source: AnyFuture, finalizer: Finalizer): Node {
  return new Node(FINALIZE, finalizer, nodeOf(source));
}

/** The Future that acquires, the user's release, and the user's use. */
export type Resource = readonly [acquire: Node, release: Callback, use: Callback];

/** The op of `hook` or, given how to describe an outcome to the release, that of `bracket`. */
export function holding(name: string, describe?: (outcome: Node, use: Node) => unknown): Op<Resource> {
  // A Guard, so that it sees a resource that arrives together with a cancel.
  const acquired = define<Resource>(
    Code.Guard,
    ({ a: { 1: release, 2: use } }, ending: Ending, resource: unknown, fiber: Fiber) => {
      if (ending !== Code.Resolved) return undefined;
      fiber.pushFrame(FINALIZE, (outcome) =>
        returnedFuture(
          name,
          describe ? release(resource, describe(outcome, chained(resolved(resource), use))) : release(resource),
        ),
      );
      return fiber.interrupted ? CANCELED : returnedFuture(name, use(resource));
    },
  );
  return define(
    Code.Enter,
    ({ a }) => new Node(acquired, a, describe ? new Node(UNCANCELABLE, undefined, a[0]) : a[0]),
    name,
    Arity.Many,
  );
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
