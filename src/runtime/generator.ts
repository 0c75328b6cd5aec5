import { Code, define, entered, Node, type Op } from '../core/node.js';
import { resolved, UNIT } from '../core/outcome.js';
import { expectFuture, hasMethod, refuse } from '../core/refuse.js';
import type { Fiber } from './fiber.js';
import { beginFinalizer } from './finalize.js';

type Steps = Iterator<unknown, unknown, unknown>;

/** A generator that waits at a `yield`. Its second argument says that it is on its way through `finally` blocks. */
const RESUME: Op<Steps, boolean> = /*#__PURE__*/ define(
  Code.Guard,
  'resume',
  0,
  (frame, ending, value, fiber: Fiber) => {
    const { a: steps, b: closing } = frame;
    if (ending === Code.Resolved && !fiber.interrupted) return advance(frame, steps.next(value), fiber);
    // Recorded now, or a later `finally` block that fails too would hide this one's rejection.
    if (closing && ending === Code.Rejected) beginFinalizer(fiber, Code.Crashed, fiber.crash(value).a);
    else beginFinalizer(fiber, ending, value);
    return steps.return ? advance(new Node(RESUME, steps, true), steps.return(), fiber) : UNIT;
  },
);

function advance(frame: Node, step: IteratorResult<unknown, unknown>, fiber: Fiber): Node {
  if (step?.done) return resolved(step.value);
  // Pushed before the check, so that a bad `yield` still ends the generator through its `finally` blocks.
  fiber.stack.push(frame);
  return expectFuture('go', step?.value, 'its generator to yield a Future');
}

export const GO: Op<() => Steps> = /*#__PURE__*/ entered('go', 1, ({ a: generate }, fiber: Fiber) => {
  const steps = generate();
  if (!hasMethod(steps, 'next') || hasMethod(steps, Symbol.asyncIterator)) {
    refuse('go', 'its function to return a generator', steps, ' Write function*, with no async.');
  }
  fiber.stack.push(new Node(RESUME, steps, false));
  return UNIT;
});
