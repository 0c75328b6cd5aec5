import { Code, define, isNode, type Ending, type Op } from '../core/node.js';
import { resolved, UNIT } from '../core/outcome.js';
import { expectFuture, expectStep, hasMethod, refuse } from '../core/refuse.js';
import type { Fiber } from './fiber.js';
import { beginFinalizer } from './finalize.js';

type Steps = Iterator<unknown, unknown, unknown>;

/** A generator that waits at a `yield`. Its second argument says that it is on its way through `finally` blocks. */
const RESUME: Op<Steps, boolean> = /*#__PURE__*/ define(
  Code.Guard,
  ({ a: steps, b: closing }, ending: Ending, value: unknown, fiber: Fiber) => {
    for (;;) {
      let step: IteratorResult<unknown, unknown>;
      if (ending === Code.Resolved && !fiber.interrupted) {
        step = steps.next(value);
      } else {
        // A `finally` block's rejection is recorded now, or a later one that fails too would hide it. And what was
        // yielded is not the generator's value, so unlike a resource it must not pass a cancel.
        if (closing && ending === Code.Rejected) beginFinalizer(fiber, Code.Crashed, fiber.crash(value).a);
        else beginFinalizer(fiber, fiber.seen(ending), value);
        if (!steps.return) return UNIT;
        closing = true;
        step = steps.return();
      }
      const { done, value: yielded } = expectStep('go', step);
      if (done) return resolved(yielded);
      if (!isNode(yielded) || yielded.op.code !== Code.Resolved) {
        // Pushed before the check, so that a bad `yield` still ends the generator through its `finally` blocks.
        fiber.pushFrame(RESUME, steps, closing);
        return expectFuture('go', yielded, 'its generator to yield a Future');
      }
      // A value that is already there goes straight back: a trip through the loop would take as long as the step itself.
      ending = Code.Resolved;
      value = yielded.a;
    }
  },
);

export const GO: Op<() => Steps> = /*#__PURE__*/ define(
  Code.Enter,
  ({ a: generate }, fiber: Fiber) => {
    const steps = generate();
    if (!hasMethod(steps, 'next') || hasMethod(steps, Symbol.asyncIterator)) {
      refuse('go', 'its function to return a generator', steps);
    }
    fiber.pushFrame(RESUME, steps, false);
    return UNIT;
  },
  'go',
  1,
);
