import { Arity, Code, define, isNode, Node, type Ending, type Op } from '../core/node.js';
import { outcomeOf, resolved, UNIT } from '../core/outcome.js';
import { expectFuture, expectStep, hasMethod, refuse } from '../core/refuse.js';
import type { Fiber } from './fiber.js';
import { beginFinalizer } from './finalize.js';

type Steps = Iterator<unknown, unknown, unknown>;

/** A frame for a generator that waits at a `yield`. */
function resuming(steps: Steps): Op {
  /** Whether the generator is on its way out, through its `finally` blocks. */
  let closing = false;
  const resume: Op = define(Code.Guard, (_, ending: Ending, value: unknown, fiber: Fiber) => {
    for (;;) {
      let step: IteratorResult<unknown, unknown>;
      if (ending === Code.Resolved && !fiber.interrupted) {
        step = steps.next(value);
      } else {
        // A `finally` block's failure is recorded now, or a later one that fails too would hide it. And what was
        // yielded is not the generator's value, so unlike a resource it must not pass a cancel.
        beginFinalizer(fiber, closing ? fiber.crash(value) : outcomeOf(fiber.seen(ending), value));
        if (!steps.return) return UNIT;
        closing = true;
        step = steps.return();
      }
      const { done, value: yielded } = expectStep('go', step);
      if (done) return resolved(yielded);
      if (!isNode(yielded) || yielded.op.code !== Code.Resolved) {
        // Pushed before the check, so that a bad `yield` still ends the generator through its `finally` blocks.
        fiber.pushFrame(resume);
        return expectFuture('go', yielded, 'its generator to yield a Future');
      }
      // A value that is already there goes straight back: a trip through the loop would take as long as the step.
      ending = Code.Resolved;
      value = yielded.a;
    }
  });
  return resume;
}

export const GO: Op<() => Steps> = /*#__PURE__*/ define(
  Code.Enter,
  ({ a: generate }) => {
    const steps = generate();
    const isGenerator = hasMethod(steps, 'next') && !hasMethod(steps, Symbol.asyncIterator);
    return isGenerator
      ? new Node(resuming(steps), undefined, UNIT)
      : refuse('go', 'its function to return a generator', steps);
  },
  'go',
  Arity.One,
);
