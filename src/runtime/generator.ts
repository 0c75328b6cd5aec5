// Runs a generator as a frame: each Future that it yields runs inside that frame, and its outcome resumes it.
import { asCrash, crashed, isCrashed } from '../core/crash.js';
import { Kind } from '../core/kind.js';
import { define, isNode, type Node, type Op } from '../core/node.js';
import { isCanceled, isResolved, resolved, UNIT } from '../core/outcome.js';
import { addPlace } from '../core/places.js';
import { advisers, expectFuture, expectStep, refuse } from '../core/refuse.js';
import type { Fiber } from './fiber.js';
import { beginFinalizer } from './finalize.js';

type Steps = Iterator<unknown, unknown, unknown>;

/** Who runs a generator. */
export interface Runner {
  /** The operator's name, for refusals. */
  readonly name: string;
  /** What a crash that passes through gets added to its stack. */
  readonly place: string | undefined;
}

interface Running {
  readonly steps: Steps;
  readonly runner: Runner;
  /** Whether the generator is on its way out, through its `finally` blocks. */
  isClosing: boolean;
}

function withPlace({ runner: { place } }: Running, outcome: Node): Node {
  if (place !== undefined && isCrashed(outcome)) addPlace(outcome.argument.error, place);
  return outcome;
}

/** Makes the generator leave through its `finally` blocks, which run as a finalizer. */
function close(running: Running, outcome: Node, fiber: Fiber): IteratorResult<unknown, unknown> {
  // What was yielded is not the generator's value, so unlike a resource it must not outlast a cancel.
  const heldUp = running.isClosing && !isCanceled(outcome) ? asCrash(outcome) : fiber.overruled(outcome);
  beginFinalizer(fiber, withPlace(running, heldUp));
  running.isClosing = true;
  return running.steps.return ? running.steps.return() : { done: true, value: undefined };
}

function advance(running: Running, first: Node, fiber: Fiber): Node {
  const { steps, runner } = running;
  for (let outcome = first; ;) {
    const goesOn = isResolved(outcome) && !fiber.interrupted;
    const step = goesOn ? steps.next(outcome.argument) : close(running, outcome, fiber);
    const { done, value } = expectStep(runner.name, step);
    if (done) return resolved(value);
    if (!isNode(value)) {
      // Pushed before the check, so that a bad `yield` still ends the generator through its `finally` blocks.
      fiber.push(RESUME, running);
      return expectFuture(runner.name, value, 'its generator to yield a Future');
    }
    if (!isResolved(value)) {
      fiber.push(RESUME, running);
      return value;
    }
    // A value that is already there goes straight back: a trip through the loop would take as long as the step.
    outcome = value;
  }
}

function resume(running: Running, outcome: Node, fiber: Fiber): Node {
  try {
    return advance(running, outcome, fiber);
  } catch (thrown) {
    return withPlace(running, crashed(thrown));
  }
}

const RESUME: Op<Running> = /*#__PURE__*/ define({ kind: Kind.Guard, leave: resume });

export function isGenerator(value: unknown): value is Steps {
  // Cast: any value can be asked for a property.
  const candidate = value as Partial<Steps & AsyncIterable<unknown>> | null | undefined;
  return typeof candidate?.next === 'function' && candidate[Symbol.asyncIterator] === undefined;
}

/** For where a generator was due. */
export function refuseAsGenerator(name: string, expected: string, got: unknown): never {
  const isAsync = Symbol.asyncIterator in Object(got);
  const advice = isAsync ? 'Leave out async, and yield* a Future in place of await.' : undefined;
  return refuse(name, expected, got, advisers.onSource?.(name, got) ?? advice);
}

/** Runs what a user's generator function has returned, up to its first Future that is not resolved already. */
export function runGenerator(steps: unknown, runner: Runner, fiber: Fiber): Node {
  if (!isGenerator(steps)) return refuseAsGenerator(runner.name, 'its function to return a generator', steps);
  return resume({ steps, runner, isClosing: false }, UNIT, fiber);
}
