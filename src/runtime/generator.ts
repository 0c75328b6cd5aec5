import { Code, define, type Ending, type Op } from '../core/node.js';
import { resolved, UNIT } from '../core/outcome.js';
import { expectFuture, hasMethod, refuse } from '../core/refuse.js';
import type { Fiber } from './fiber.js';
import { beginFinalizer } from './finalize.js';

type Steps = Iterator<unknown, unknown, unknown>;

/** A generator that waits at a `yield`. Its second argument says that it is on its way through `finally` blocks. */
const RESUME: Op<Steps, boolean> = /*#__PURE__*/ define(
  Code.Guard,
  ({ a: steps, b: closing }, ending: Ending, value: unknown, fiber: Fiber) => {
    let step: IteratorResult<unknown, unknown>;
    if (ending === Code.Resolved && !fiber.interrupted) {
      step = steps.next(value);
    } else {
      // Recorded now, or a later `finally` block that fails too would hide this one's rejection.
      if (closing && ending === Code.Rejected) beginFinalizer(fiber, Code.Crashed, fiber.crash(value).a);
      else beginFinalizer(fiber, ending, value);
      if (!steps.return) return UNIT;
      closing = true;
      step = steps.return();
    }
    if (step?.done) return resolved(step.value);
    // Pushed before the check, so that a bad `yield` still ends the generator through its `finally` blocks.
    fiber.push(RESUME, steps, closing);
    return expectFuture('go', step?.value, 'its generator to yield a Future');
  },
);

export const GO: Op<() => Steps> = /*#__PURE__*/ define(
  Code.Enter,
  ({ a: generate }, fiber: Fiber) => {
    const steps = generate();
    if (!hasMethod(steps, 'next') || hasMethod(steps, Symbol.asyncIterator)) {
      refuse('go', 'its function to return a synchronous generator', steps);
    }
    fiber.push(RESUME, steps, false);
    return UNIT;
  },
  'go',
  1,
);
