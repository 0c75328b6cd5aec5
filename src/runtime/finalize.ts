import { lazily } from '../core/build.js';
import { Code, define, Node, nodeOf, type Ending, type Op } from '../core/node.js';
import { CANCELED, outcomeOf, UNIT } from '../core/outcome.js';
import { returnedFuture, type Callback } from '../core/refuse.js';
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
export function beginFinalizer(fiber: Fiber, ending: Ending, value: unknown): void {
  fiber.masks++;
  fiber.pushFrame(RESTORE, ending, value);
}

/** Gets the outcome of what it guards, and may return a Future to run. */
export type Finalizer = (outcome: Node) => Node | undefined;

const FINALIZE = /*#__PURE__*/ define<Finalizer>(
  Code.Guard,
  ({ a: finalizer }, ending: Ending, value: unknown, fiber: Fiber) => {
    const outcome = outcomeOf(fiber.seen(ending), value);
    beginFinalizer(fiber, ending, value);
    return finalizer(outcome) ?? UNIT;
  },
);

/** Runs `source`, and then the finalizer however it ended. */
export function finalized(source: AnyFuture, finalizer: Finalizer): Node {
  return new Node(FINALIZE, finalizer, undefined, nodeOf(source));
}

/**
 * The op of `hook`, or with `describe` that of `bracket`, whose release gets a state. The node holds the Future that
 * acquires, the release, and the use as its source. These are frames of their own, as closures would double the cost.
 */
export function holding(name: string, describe?: (outcome: Node, use: Node) => unknown): Op<Node, Callback> {
  const use = (node: Node, resource: unknown): Node =>
    returnedFuture(name, (node.source as unknown as Callback).call(undefined, resource));
  const release = define<Node<Node, Callback>>(
    Code.Guard,
    ({ a: node, b: resource }, ending: Ending, value: unknown, fiber: Fiber) => {
      const { b: f } = node;
      const state = describe?.(
        outcomeOf(fiber.seen(ending), value),
        lazily(() => use(node, resource)),
      );
      beginFinalizer(fiber, ending, value);
      return returnedFuture(name, state ? f(resource, state) : f(resource));
    },
  );
  // A Guard, so that it sees a resource that arrives together with a cancel.
  const acquired = define<Node<Node, Callback>>(
    Code.Guard,
    ({ a: node }, ending: Ending, resource: unknown, fiber: Fiber) => {
      if (ending !== Code.Resolved) return undefined;
      fiber.pushFrame(release, node, resource);
      return fiber.interrupted ? CANCELED : use(node, resource);
    },
  );
  return define(
    Code.Enter,
    (node) =>
      new Node(acquired, node, undefined, describe ? new Node(UNCANCELABLE, undefined, undefined, node.a) : node.a),
    name,
    2,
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
