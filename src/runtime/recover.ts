import { errorOf, isCrashed } from '../core/crash.js';
import { Kind } from '../core/kind.js';
import { define, oneArgument, type Op } from '../core/node.js';
import { returnedFuture, type Callback } from '../core/refuse.js';
import type { Fiber } from './fiber.js';

/** A crash carries all its errors with it, so once this frame has taken it, nothing else will report them. */
export const CHAIN_CRASH: Op<Callback> = /*#__PURE__*/ define<Callback>({
  kind: Kind.Guard,
  name: 'chainCrash',
  printed: oneArgument,
  leave: (f, outcome, fiber: Fiber) =>
    isCrashed(outcome) && !fiber.interrupted ? returnedFuture('chainCrash', f(errorOf(outcome))) : outcome,
});
